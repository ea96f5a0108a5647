Minimize
 cost: + 4 ship(north,Bern) + 1.5 ship(north,Ulm) + 3 ship(north,Z__rich) + 2 ship(south,Bern) + 5 ship(south,Ulm)
  + 3.5 ship(south,Z__rich) + 0 inflow(north) + 0 inflow(south) + 2 hire(2) + hire(1) + 0 spare(north)
  + 0 spare(south) - closed + 0 idle + 0 permit + 10
Subject To
 count(north): + inflow(north) - ship(north,Bern) - ship(north,Ulm) - ship(north,Z__rich) = 0
 count(south): + inflow(south) - ship(south,Bern) - ship(south,Ulm) - ship(south,Z__rich) = 0
 limit(north): + inflow(north) + spare(north) - hire(1) - 2 hire(2) = 30
 limit(south): + inflow(south) + spare(south) - hire(1) - 2 hire(2) = 25
 meet(Bern): + ship(north,Bern) + ship(south,Bern) >= 20.5
 meet(Ulm): + ship(north,Ulm) + ship(south,Ulm) >= 18
 meet(Z__rich): + ship(north,Z__rich) + ship(south,Z__rich) >= 19
 twice: + 2 ship(north,Bern) + 2 ship(south,Bern) >= 43
 road: + ship(north,Ulm) <= 12
 shut: + closed + idle <= 0
 allow(Bern): + ship(south,Bern) - permit <= 0
 allow(Ulm): + ship(south,Ulm) - permit <= 0
 allow(Z__rich): + ship(south,Z__rich) - permit <= 0
Bounds
 inflow(north) free
 inflow(south) free
 0 <= hire(2) <= 5
 0 <= hire(1) <= 5
End
