#!/usr/bin/env python3
"""Runs a program with the name of each GLX and EGL function of ours as its arguments."""

import os
import sys
from pathlib import Path

from emit_exports import window_system_functions

SOURCES = Path(__file__).resolve().parents[2] / "src/winsys"

if __name__ == "__main__":
    names = [name for name in window_system_functions(SOURCES.rglob("*.c"))
             if name.startswith(("glX", "egl"))]
    os.execv(sys.argv[1], [sys.argv[1], *names])
