NAME plan FREE
ROWS
 N cost
 E count[north]
 E count[south]
 E limit[north]
 E limit[south]
 G meet[Bern]
 G meet[Ulm]
 G meet[Zürich]
 G twice
 L road
 L shut
 L allow[Bern]
 L allow[Ulm]
 L allow[Zürich]
COLUMNS
 ship[north,Bern] cost 4 count[north] -1
 ship[north,Bern] meet[Bern] 1 twice 2
 ship[north,Ulm] cost 1.5 count[north] -1
 ship[north,Ulm] meet[Ulm] 1 road 1
 ship[north,Zürich] cost 3 count[north] -1
 ship[north,Zürich] meet[Zürich] 1
 ship[south,Bern] cost 2 count[south] -1
 ship[south,Bern] meet[Bern] 1 twice 2
 ship[south,Bern] allow[Bern] 1
 ship[south,Ulm] cost 5 count[south] -1
 ship[south,Ulm] meet[Ulm] 1 allow[Ulm] 1
 ship[south,Zürich] cost 3.5 count[south] -1
 ship[south,Zürich] meet[Zürich] 1 allow[Zürich] 1
 inflow[north] count[north] 1 limit[north] 1
 inflow[south] count[south] 1 limit[south] 1
 hire[2] cost 2 limit[north] -2
 hire[2] limit[south] -2
 hire[1] cost 1 limit[north] -1
 hire[1] limit[south] -1
 spare[north] limit[north] 1
 spare[south] limit[south] 1
 closed cost -1 shut 1
 idle shut 1
 permit allow[Bern] -1 allow[Ulm] -1
 permit allow[Zürich] -1
RHS
 RHS cost -10
 RHS limit[north] 30
 RHS limit[south] 25
 RHS meet[Bern] 20.5
 RHS meet[Ulm] 18
 RHS meet[Zürich] 19
 RHS twice 43
 RHS road 12
BOUNDS
 FR BND inflow[north]
 FR BND inflow[south]
 UP BND hire[2] 5
 UP BND hire[1] 5
ENDATA
