var open{1..3} binary; var rival binary; var make{1..3} >= 0, <= 10; var mix{1..3} >= 0, <= 1;
maximize gain: sum{i in 1..3} ((2 + i) * make[i] - 7 * i * open[i] + i * mix[i]) + 3 * rival;
s.t. link{i in 1..3}: make[i] <= 10 * open[i];
s.t. either: open[1] + rival <= 1;
s.t. one: 2 * open[1] + 3 * rival >= 1;
s.t. room: 2 * make[1] + 3 * make[2] + 4 * make[3] + 2 * sum{i in 1..3} mix[i] + rival <= 47;
sos2 blend{i in 1..3}: mix[i];
end;
