#!/usr/bin/env python3
"""Runs a program on an X server of its own. Usage: with_xvfb.py "XVFB OPTIONS" PROGRAM ..."""

import os
import subprocess
import sys


def main() -> int:
    command = ["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", *sys.argv[1].split()]
    # The server's own GLX needs the system's libraries.
    environment = {name: value for name, value in os.environ.items() if name != "LD_LIBRARY_PATH"}
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=environment) as server:
        try:
            assert server.stdout
            number = server.stdout.readline().strip()
            if not number:
                sys.exit("Xvfb did not start")
            return subprocess.call(sys.argv[2:], env=os.environ | {"DISPLAY": ":" + number})
        finally:
            server.terminate()


if __name__ == "__main__":
    sys.exit(main())
