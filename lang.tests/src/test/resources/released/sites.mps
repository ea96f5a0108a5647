NAME sites FREE
OBJSENSE
    MAX
ROWS
 N gain
 L link[1]
 L link[2]
 L link[3]
 L either
 G one
 L room
COLUMNS
 MARKER 'MARKER' 'INTORG'
 open[1] gain -7 link[1] -10
 open[1] either 1 one 2
 open[2] gain -14 link[2] -10
 open[3] gain -21 link[3] -10
 rival gain 3 either 1
 rival one 3 room 1
 MARKER 'MARKER' 'INTEND'
 make[1] gain 3 link[1] 1
 make[1] room 2
 make[2] gain 4 link[2] 1
 make[2] room 3
 make[3] gain 5 link[3] 1
 make[3] room 4
 mix[1] gain 1 room 2
 mix[2] gain 2 room 2
 mix[3] gain 3 room 2
RHS
 RHS either 1
 RHS one 1
 RHS room 47
BOUNDS
 UP BND open[1] 1
 UP BND open[2] 1
 UP BND open[3] 1
 UP BND rival 1
 UP BND make[1] 10
 UP BND make[2] 10
 UP BND make[3] 10
 UP BND mix[1] 1
 UP BND mix[2] 1
 UP BND mix[3] 1
SOS
 S2 SOS blend[1] 1
    mix[1] 1
 S2 SOS blend[2] 1
    mix[2] 1
 S2 SOS blend[3] 1
    mix[3] 1
ENDATA
