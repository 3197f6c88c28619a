@echo off
rem Runs the mslcp command from an unpacked archive.
rem   JAVA_HOME        the Java runtime to use; by default, the java on PATH
rem   MSLCP_JAVA_OPTS  further options for the JVM, such as -Xmx8g
setlocal EnableExtensions DisableDelayedExpansion

set "mslcp_java="
if defined JAVA_HOME set "mslcp_java=%JAVA_HOME:"=%\bin\java.exe"
if not defined JAVA_HOME for %%j in (java.exe) do set "mslcp_java=%%~$PATH:j"
if not exist "%mslcp_java%" (
  echo mslcp: cannot find java.exe; install Java 17 or later, or set JAVA_HOME 1>&2
  exit /b 6
)

rem Choosing two collectors is an error, so the user's choice replaces ours. A file of options may hold one.
set "mslcp_collector=-XX:+UseParallelGC"
for %%v in (JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS MSLCP_JAVA_OPTS) do (
  set %%v 2>nul | findstr /r "UseSerialGC UseParallelGC UseG1GC UseZGC UseShenandoahGC UseEpsilonGC XX:VMOptionsFile= XX:Flags= [^0-9A-Za-z]@" >nul && set "mslcp_collector="
)

"%mslcp_java%" %mslcp_collector% "@%~dp0..\conf\jvm.options" %MSLCP_JAVA_OPTS% -cp "%~dp0..\lib\*" org.mslcp.cli.Main %*
exit /b %ERRORLEVEL%
