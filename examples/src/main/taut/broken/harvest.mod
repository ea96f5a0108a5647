# Three orchards have promised the markets more apples than they grow.
# Shows the cause of infeasibility, with its numbers.

set ORCHARDS;
set MARKETS;
param crop{ORCHARDS};
param promised{MARKETS};

var send{ORCHARDS, MARKETS} >= 0;

minimize moved: sum{o in ORCHARDS, m in MARKETS} send[o, m];
s.t. supply{o in ORCHARDS}: sum{m in MARKETS} send[o, m] <= crop[o];
s.t. demand{m in MARKETS}: sum{o in ORCHARDS} send[o, m] >= promised[m];

data;
param: ORCHARDS: crop := hill 350  river 300  plain 250;
param: MARKETS: promised := city 500  coast 450;
end;
