@echo off
rem Starts Whittle from an unpacked archive.
rem
rem   JAVA_HOME           the Java to use, 17 or later; by default the one on the PATH
rem   WHITTLE_OPTS        further options for the JVM, such as -Xmx32g
rem   WHITTLE_CLASSPATH   further jars, with the user's own propagators, separated by semicolons
setlocal

set "WHITTLE_JAVA=java.exe"
if defined JAVA_HOME set "WHITTLE_JAVA=%JAVA_HOME%\bin\java.exe"
if defined JAVA_HOME if exist "%WHITTLE_JAVA%" goto start
if not defined JAVA_HOME where /q java.exe && goto start
echo whittle: Java 17 or later is needed, in JAVA_HOME or on the PATH 1>&2
exit /b 1

:start
rem The JVM refuses two collectors, so ours gives way to one that the user has chosen.
set "WHITTLE_GC=-XX:+UseSerialGC -XX:NewRatio=7 -XX:MinHeapFreeRatio=20"
set WHITTLE_OPTS 2>nul | findstr /r /c:"-XX:+Use[A-Za-z0-9]*GC" >nul && set "WHITTLE_GC="

rem An empty entry would put the working folder on the class path. Quotes around the user's entries are dropped.
set "WHITTLE_JARS=%~dp0..\lib\*"
if not defined WHITTLE_CLASSPATH goto run
set "WHITTLE_JARS=%WHITTLE_JARS%;%WHITTLE_CLASSPATH:"=%"

:run
"%WHITTLE_JAVA%" -Xlog:disable -Xlog:all=warning:stderr -XX:+DisplayVMOutputToStderr -XX:MaxRAMPercentage=75 ^
  -XX:-UsePerfData "@%~dp0jvm.options" %WHITTLE_GC% %WHITTLE_OPTS% -cp "%WHITTLE_JARS%" dev.whittle.cli.Main %*
exit /b %ERRORLEVEL%
