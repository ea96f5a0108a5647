# A bakery plans four weeks of production, with stock carried from week to week.
# Shows tables that are read from CSV files and written to one.

set PRODUCTS;
set ORDERS dimen 2;
param ovenHours{PRODUCTS} > 0;            # per pallet
param holdingCost{PRODUCTS} >= 0;         # per pallet and week
param ordered{ORDERS} >= 0;
table products IN "CSV" "production-products.csv": PRODUCTS <- [product], ovenHours, holdingCost;
table orders IN "CSV" "production-orders.csv": ORDERS <- [product, week], ordered ~ pallets;

param weeks := max{(p, w) in ORDERS} w;
param regularHours := 80;
param overtimeCost := 45;

var bake{PRODUCTS, 1..weeks} >= 0;
var stock{PRODUCTS, 1..weeks} >= 0;
var overtime{1..weeks} >= 0, <= 20;

minimize cost: sum{w in 1..weeks} (overtimeCost * overtime[w] + sum{p in PRODUCTS} holdingCost[p] * stock[p, w]);
s.t. oven{w in 1..weeks}: sum{p in PRODUCTS} ovenHours[p] * bake[p, w] <= regularHours + overtime[w];
s.t. balance{p in PRODUCTS, w in 1..weeks}:
    stock[p, w] = (if w > 1 then stock[p, w - 1]) + bake[p, w] - (if (p, w) in ORDERS then ordered[p, w]);

solve;
table plan{p in PRODUCTS, w in 1..weeks} OUT "CSV" "production-plan.csv":
    p ~ product, w ~ week, bake[p, w], stock[p, w];
end;
