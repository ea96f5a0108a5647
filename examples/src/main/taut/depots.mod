# Which depots to open, when each town must be served from a single one.
# Shows an SOS1 set, and a constraint that Taut proves redundant.

set DEPOTS;
set TOWNS;
param rent{DEPOTS};
param capacity{DEPOTS};
param demand{TOWNS};
param freight{DEPOTS, TOWNS};

var open{DEPOTS} binary;
var ship{DEPOTS, TOWNS} >= 0;

minimize cost: sum{d in DEPOTS} (rent[d] * open[d] + sum{t in TOWNS} freight[d, t] * ship[d, t]);
s.t. served{t in TOWNS}: sum{d in DEPOTS} ship[d, t] = demand[t];
s.t. room{d in DEPOTS}: sum{t in TOWNS} ship[d, t] <= capacity[d] * open[d];
s.t. truck{d in DEPOTS, t in TOWNS}: ship[d, t] <= 60;
sos1 one_depot{t in TOWNS}: {d in DEPOTS} ship[d, t];

data;
param: DEPOTS: rent capacity := north 300 70  centre 450 90  south 280 65;
param: TOWNS: demand := Ash 35  Birch 40  Cedar 30  Dell 25;
param freight: Ash Birch Cedar Dell :=
  north         2    4     8    9
  centre        5    3     3    5
  south         9    7     4    2;
end;
