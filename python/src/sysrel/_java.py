"""Finds Java, and the command that the wheel carries."""
import os
import re
import shutil
import subprocess
from pathlib import Path

from ._errors import JavaError

HOME = Path(__file__).resolve().parent / "_runtime"
OLDEST = 17
REMEDY = (f"sysrel needs Java {OLDEST} or later. Install it, as with `apt install default-jre-headless` or "
          "`conda install -c conda-forge openjdk`; then put java on the PATH, or set JAVA_HOME.")


def command(*arguments: str) -> list[str]:
    if not (HOME / "sysrel-cli.jar").exists():
        raise JavaError(f"{HOME} has no jars. Install the package with pip, which builds them.")
    _executable()
    if os.name == "nt":
        return [str(HOME / "bin/sysrel.cmd"), *arguments]
    return ["/bin/sh", str(HOME / "bin/sysrel"), *arguments]


def require_version() -> None:
    java = _executable()
    said = subprocess.run([java, "-version"], capture_output=True, text=True, errors="replace").stderr
    version = re.search(r'version "((?:1\.)?(\d+)[^"]*)"', said)
    if version is None:
        raise JavaError(f"{java} does not start: {said.strip()}\n{REMEDY}")
    if int(version[2]) < OLDEST:
        raise JavaError(f"{java} is Java {version[1]}. {REMEDY}")


def _executable() -> str:
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=os.path.join(home, "bin") if home else None)
    if java is None:
        raise JavaError((f"JAVA_HOME is {home}, which has no bin/java. " if home else "No Java was found. ") + REMEDY)
    return java
