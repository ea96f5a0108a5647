@echo off
rem Starts Taut. TAUT_OPTS holds options for Java, such as -Xmx16g.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
rem Java refuses two collectors, so the user's choice replaces ours.
set "COLLECTOR=-XX:+UseSerialGC"
set | findstr /r /i "^TAUT_OPTS= ^JAVA_TOOL_OPTIONS= ^JDK_JAVA_OPTIONS= ^_JAVA_OPTIONS=" | findstr /r "XX:+Use[A-Za-z0-9]*GC\>" >nul && set "COLLECTOR="
if not defined TAUT_JAR set "TAUT_JAR=%~dp0..\lib\taut.jar"
"%JAVA%" %COLLECTOR% -XX:MaxRAMPercentage=75 %TAUT_OPTS% -jar "%TAUT_JAR%" %*
exit /b %ERRORLEVEL%
