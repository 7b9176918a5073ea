@echo off
rem Starts sysrel. JAVA_HOME chooses the Java, and JAVA_OPTS adds options such as -Xmx4g.
setlocal
set "SYSREL_JAVA=java"
if defined JAVA_HOME set "SYSREL_JAVA=%JAVA_HOME%\bin\java"
"%SYSREL_JAVA%" -Dshut.up.ojAlgo=true "-Dsysrel.home=%~dp0.." %JAVA_OPTS% -jar "%~dp0..\sysrel-cli.jar" %*
exit /b %ERRORLEVEL%
