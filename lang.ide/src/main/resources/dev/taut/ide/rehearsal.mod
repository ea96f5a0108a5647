# Uses the common parts of the language, so that the classes for them are archived.
set PLANTS;
set MARKETS := {'north', 'south'} union setof{k in 1..2} ('depot' & k);
set LANES within PLANTS cross MARKETS := {p in PLANTS, m in MARKETS: p <> 'west' or length(m) > 5};
param periods integer, > 0, default 3;
param capacity{PLANTS} >= 0;
param price{PLANTS, 1..periods} default 1;
param cost{(p, m) in LANES} := if m in {'north'} then 2.5 else round(length(p & m) / 3, 1) ^ 2;
param spare symbolic;
check{p in PLANTS}: capacity[p] <= max{q in PLANTS} capacity[q] and not card(LANES) = 0;

var ship{LANES, 1..periods} >= 0;
var open{PLANTS} binary;
minimize total: sum{(p, m) in LANES, t in 1..periods} price[p, t] * cost[p, m] * ship[p, m, t]
  + sum{p in PLANTS} 7 * open[p];
s.t. supply{p in PLANTS, t in 1..periods}: sum{(p, m) in LANES} ship[p, m, t] - capacity[p] * open[p] <= 0;
s.t. demand{m in MARKETS, t in 1..periods}: sum{(p, m) in LANES} ship[p, m, t] / 2 >= t;
s.t. slack{p in PLANTS}: -open[p] <= 5;
solve;
for{p in PLANTS: open[p] > 0} printf "%s %d %.2f %g\n", p, open[p], total, supply[p, 1].dual;
display PLANTS, capacity, open;

data;
param: PLANTS: capacity := east 20 west 15.5 mid 17;
param price: 1 2 := east 1.5 . west 2 3;
end;
