#!/usr/bin/env python3
"""Fails unless a library exports exactly the functions of gbm.h, and needs only the C library.
Usage: gbm_exports.py HEADER LIBRARY"""

import re
import subprocess
import sys
from pathlib import Path


def main() -> None:
    header, library = sys.argv[1:]
    declared = set(re.findall(r"^(gbm_\w+)\(", Path(header).read_text(), re.MULTILINE))
    symbols = subprocess.check_output(["nm", "-D", "--defined-only", library], text=True)
    exported = set(re.findall(r" T (\w+)", symbols))
    if not declared or declared != exported:
        sys.exit(f"missing or extra: {sorted(declared ^ exported)}")
    dynamic = subprocess.check_output(["readelf", "-d", library], text=True)
    needed = set(re.findall(r"NEEDED.*\[lib(\w+)", dynamic))
    if others := needed - {"c", "dl", "m", "pthread"}:
        sys.exit(f"it needs {sorted(others)}")


if __name__ == "__main__":
    main()
