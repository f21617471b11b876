"""The `isopleth` command, which hands its arguments to the jar."""

import os
import subprocess
import sys

from ._errors import Error
from ._java import java_command

_BAD_USAGE = 2


def main() -> int:
    try:
        command = [*java_command(), *sys.argv[1:]]
    except Error as error:
        print(f"Error: {error}", file=sys.stderr)
        return _BAD_USAGE
    if os.name == "posix":
        # Java takes this process's place, so that it gets every signal.
        os.execv(command[0], command)
    return subprocess.call(command)


if __name__ == "__main__":
    sys.exit(main())
