# The fewest nurses who cover a ward's week, if each works five days in a row.
# Shows integer variables, a computed set, and a printed report.

set DAYS := 0..6;
param name{DAYS} symbolic;
param needed{DAYS} integer, >= 0;
set STARTS_COVERING{d in DAYS} := setof{back in 0..4} (d - back) mod 7;

var starting{DAYS} integer, >= 0;

minimize nurses: sum{d in DAYS} starting[d];
s.t. cover{d in DAYS}: sum{s in STARTS_COVERING[d]} starting[s] >= needed[d];

solve;
printf{d in DAYS} "%s: %d start, %d on duty, %d needed\n", name[d], starting[d], cover[d], needed[d];

data;
param: name needed := 0 Mon 14  1 Tue 12  2 Wed 13  3 Thu 16  4 Fri 15  5 Sat 9  6 Sun 8;
end;
