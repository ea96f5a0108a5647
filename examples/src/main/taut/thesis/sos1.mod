# Ahmed (1986), section 5.3, example 1, with an objective added.
# Only x[2] can meet the row alone, so the other members are dead, and rounding fixes it at 2.

var x{1..4} integer, >= 0, <= 2;

maximize z: sum{j in 1..4} x[j];
s.t. row: x[1] - 2 * x[2] + 2 * x[3] - x[4] <= -3;
sos1 one: {j in 1..4} x[j];
end;
