# The cheapest tonne of cattle feed that meets a nutritionist's limits.
# Shows the plain use of sets, parameters and a data section, and duals read after `solve`.

set FEEDS;
set NUTRIENTS;
param price{FEEDS} > 0;                   # per tonne
param available{FEEDS} default 1;         # as a share of the mix
param content{FEEDS, NUTRIENTS} >= 0;     # in per cent
param least{NUTRIENTS} default 0;
param most{n in NUTRIENTS} >= least[n], default 100;

var share{f in FEEDS} >= 0, <= available[f];

minimize cost: sum{f in FEEDS} price[f] * share[f];
s.t. whole: sum{f in FEEDS} share[f] = 1;
s.t. limits{n in NUTRIENTS}: least[n] <= sum{f in FEEDS} content[f, n] * share[f] <= most[n];

solve;
printf{f in FEEDS: share[f] > 0} "%-10s %5.1f%%\n", f, 100 * share[f];
printf{n in NUTRIENTS: limits[n].dual <> 0} "One more point of %s changes the cost by %.2f\n", n, limits[n].dual;

data;
param: FEEDS: price available :=
  barley      190   .
  soymeal     410   0.3
  beetpulp    150   0.25
  molasses    120   0.08;
set NUTRIENTS := protein fibre sugar;
param content: protein fibre sugar :=
  barley       11      5     2
  soymeal      46      4     9
  beetpulp      9     18     7
  molasses      4      0    48;
param: least most :=
  protein 17  .
  fibre    6  7.5
  sugar    .  7;
end;
