# Which power stations run in which part of the day, which then repeats.
# Shows a curve through points, an implication, abs, max, a defined variable and a circular set.

set UNITS;
set PERIODS circular;
param hours{PERIODS} > 0;
param demand{PERIODS} >= 0;               # MW
param points integer, >= 2;
param load{UNITS, 1..points} >= 0;        # MW, from standstill to full load
param burn{UNITS, 1..points} >= 0;        # MWh of fuel an hour, at that load
param least{UNITS} > 0;                   # the lowest load at which a unit runs stably
param ramp{UNITS} > 0;                    # MW from one period to the next
param price{UNITS} >= 0;                  # of a MWh of fuel
param start_cost{UNITS} >= 0;

var on{UNITS, PERIODS} binary;
var power{UNITS, PERIODS} >= 0;
var fuel{g in UNITS, t in PERIODS} = piecewise({k in 1..points} (load[g, k], burn[g, k])) power[g, t];

minimize cost: sum{g in UNITS, t in PERIODS}
  (hours[t] * price[g] * fuel[g, t] + start_cost[g] * max(on[g, t] - on[g, prev(t)], 0));
s.t. supply{t in PERIODS}: sum{g in UNITS} power[g, t] = demand[t];
s.t. mode{g in UNITS, t in PERIODS}: on[g, t] = 1 ==> power[g, t] >= least[g] else power[g, t] = 0;
s.t. smooth{g in UNITS, t in PERIODS}: abs(power[g, t] - power[g, prev(t)]) <= ramp[g];

data;
param: PERIODS: hours demand :=
  night   6 390
  morning 4 540
  noon    6 480
  evening 4 660
  late    4 430;
param: UNITS: least ramp price start_cost :=
  coal    150 160 14 9000
  gas      90 220 30 2500
  wood     60 110 22 4000
  peaker   20 110 34  300;
param points := 4;
param load: 1   2   3   4 :=
  coal      0 150 280 380
  gas       0  90 200 320
  wood      0  60 150 240
  peaker    0  20  70 120;
param burn: 1   2   3   4 :=
  coal      0 460 740 990
  gas       0 220 380 600
  wood      0 230 450 700
  peaker    0  90 220 360;
end;
