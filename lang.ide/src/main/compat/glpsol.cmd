@echo off
rem Taut in glpsol's place. Put this folder first on the PATH, or give a caller this file's path.
setlocal
set "LAUNCHER=%~dp0..\bin\taut.cmd"
rem A checkout's build puts this file in lang.ide\target\compat.
if not exist "%LAUNCHER%" set "TAUT_JAR=%~dp0..\taut.jar"
if not exist "%LAUNCHER%" set "LAUNCHER=%~dp0..\..\src\main\bin\taut.cmd"
"%LAUNCHER%" glpsol %*
