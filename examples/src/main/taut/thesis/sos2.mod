# Ahmed (1986), section 5.3, example 2, with an objective added.
# x[2] must be nonzero, which rules out x[4]; and x[1] would break the row.

var x{1..4} integer, >= 0, <= 2;

maximize z: sum{j in 1..4} x[j];
s.t. row: 4 * x[1] - 2 * x[2] + x[3] + x[4] <= -1;
sos2 pair: {j in 1..4} x[j];
end;
