# Ahmed (1986), section 5.1: an integer program that preprocessing reduces.

var x{1..4} integer, >= 0, <= 10;

maximize z: 2 * x[1] + 3 * x[2] - x[3] - x[4];
s.t. r1: x[1] + x[2] + x[3] - 2 * x[4] <= 4;
s.t. r2: -x[1] - x[2] + x[3] - x[4] <= 1;
s.t. r3: x[1] + x[4] <= 3;
s.t. r4: 2 * x[1] + x[3] - 2 * x[4] <= 1;
end;
