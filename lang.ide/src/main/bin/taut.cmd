@echo off
rem Starts Taut. TAUT_OPTS holds options for Java, such as -Xmx16g.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:+UseSerialGC -XX:MaxRAMPercentage=75 %TAUT_OPTS% -jar "%~dp0..\lib\taut.jar" %*
exit /b %ERRORLEVEL%
