Optimal - objective value 160.50000000
      0 count(north)                  -10.5                       0
      1 count(south)                    -25                       1
      2 meet(Z__rich)                    19                       3
      3 twice                            43                     1.5
      0 ship(north,Bern)                  0                       1
      1 ship(north,Z__rich)              19                       0
      2 ship(south,Bern)               21.5                       0
      3 ship(south,Ulm)                   6                     4.5
      4 ship(south,Z__rich)               0                     1.5
      5 hire(2)                        1.25                       0
      6 constant                          1                      37
