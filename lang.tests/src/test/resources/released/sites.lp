Maximize
 gain: - 7 open(1) - 14 open(2) - 21 open(3) + 3 rival + 3 make(1) + 4 make(2) + 5 make(3) + mix(1) + 2 mix(2)
  + 3 mix(3)
Subject To
 link(1): + make(1) - 10 open(1) <= 0
 link(2): + make(2) - 10 open(2) <= 0
 link(3): + make(3) - 10 open(3) <= 0
 either: + open(1) + rival <= 1
 one: + 2 open(1) + 3 rival >= 1
 room: + 2 make(1) + 3 make(2) + 4 make(3) + 2 mix(1) + 2 mix(2) + 2 mix(3) + rival <= 47
Bounds
 0 <= open(1) <= 1
 0 <= open(2) <= 1
 0 <= open(3) <= 1
 0 <= rival <= 1
 0 <= make(1) <= 10
 0 <= make(2) <= 10
 0 <= make(3) <= 10
 0 <= mix(1) <= 1
 0 <= mix(2) <= 1
 0 <= mix(3) <= 1
Generals
 open(1)
 open(2)
 open(3)
 rival
SOS
 blend(1): S2:: mix(1):1
 blend(2): S2:: mix(2):1
 blend(3): S2:: mix(3):1
End
