# Ahmed (1986), section 2.1, with an objective added.
# Rows 3 and 7 are strongly redundant. Row 2 is weakly so: it touches the feasible set in one point.

var x1;
var x2;

maximize z: x1 + 2 * x2;
s.t. r1: x1 + x2 <= 4;
s.t. r2: 2 * x1 + x2 <= 6;
s.t. r3: x1 - x2 <= 3;
s.t. r4: x1 <= 2;
s.t. r5: -x2 <= -1;
s.t. r6: x1 >= 0;
s.t. r7: x2 >= 0;
end;
