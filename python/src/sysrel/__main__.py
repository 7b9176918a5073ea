"""The `sysrel` command."""
import os
import subprocess
import sys

from . import _java
from ._errors import JavaError


def main() -> int:
    try:
        _java.require_version()
        command = _java.command(*sys.argv[1:])
    except JavaError as error:
        print(error, file=sys.stderr)
        return 1
    if os.name == "posix":
        os.execv(command[0], command)
    return subprocess.call(command)


if __name__ == "__main__":
    sys.exit(main())
