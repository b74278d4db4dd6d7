@echo off
rem UNTESTED: this launcher has never been run on Windows.
rem Runs peakstream from an unpacked archive, or from a checkout after "mvn package -DskipTests".
setlocal

set "JAR=%~dp0..\peakstream.jar"
if not exist "%JAR%" set "JAR=%~dp0..\target\peakstream.jar"
if not exist "%JAR%" (
  echo error: peakstream.jar is missing; build it with "mvn package -DskipTests" 1>&2
  exit /b 1
)
if defined PEAKSTREAM_CLASSPATH set "JAR=%JAR%;%PEAKSTREAM_CLASSPATH%"

set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
"%JAVA%" -version >nul 2>&1 || (
  echo error: peakstream needs Java 17 or later 1>&2
  exit /b 1
)

"%JAVA%" -XX:MaxRAMPercentage=50 --add-opens=java.base/java.nio=ALL-UNNAMED %JAVA_OPTS% -cp "%JAR%" dev.peakstream.cli.Peakstream %*
exit /b %ERRORLEVEL%
