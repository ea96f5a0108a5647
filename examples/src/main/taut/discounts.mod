# Buying 900 tonnes of steel from mills that give discounts on volume.
# Shows piecewise-linear costs with SOS2: without the set, a discount would apply from the first tonne.

set MILLS;
param points integer, >= 2;
param tonnes{MILLS, 1..points};
param bill{MILLS, 1..points};
param needed;

var mix{MILLS, 1..points} >= 0;           # where on each mill's price curve the order lies
var order{MILLS} >= 0;

minimize cost: sum{m in MILLS, k in 1..points} bill[m, k] * mix[m, k];
s.t. on_curve{m in MILLS}: sum{k in 1..points} mix[m, k] = 1;
s.t. amount{m in MILLS}: order[m] = sum{k in 1..points} tonnes[m, k] * mix[m, k];
s.t. enough: sum{m in MILLS} order[m] >= needed;
sos2 curve{m in MILLS}: {k in 1..points} mix[m, k] weight tonnes[m, k];

data;
set MILLS := east west;
param points := 4;
param needed := 900;
param tonnes: 1   2   3   4 :=
  east        0 200 500 700
  west        0 300 450 600;
param bill:   1      2      3      4 :=
  east        0 140000 320000 420000
  west        0 195000 285000 366000;
end;
