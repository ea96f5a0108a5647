Optimal - objective value 45.33333333
      0 link(1)                0                      -0
      1 link(2)       -1.6666667                      -0
      2 link(3)                0                      -0
      3 room                  46               1.3333333
      0 open(1)                1              -8.6666667
      1 open(2)                1                     -14
      2 open(3)                0                     -21
      3 make(1)               10              0.33333333
      4 make(2)        8.3333333                       0
      5 make(3)                0             -0.33333333
      6 mix(1)                 0              -1.6666667
      7 mix(2)                 0             -0.66666667
      8 mix(3)                 1              0.33333333
      9 constant               1                       3
