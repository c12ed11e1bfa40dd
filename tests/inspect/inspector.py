"""What the inspector's tests share: running it, and the programs that it is run on."""

import array
import json
import os
import pathlib
import subprocess
import tempfile
import unittest
from typing import Any

TOOL = os.environ["STENCILPIPE"]


def program(name: str) -> str:
    return os.path.join(os.environ["PROGRAMS"], name)


class Result:
    """What random-scene writes."""

    def __init__(self, path: pathlib.Path) -> None:
        self.data = path.read_bytes()
        self.width, self.height, self.passed = array.array("I", self.data[:12])
        count = self.width * self.height
        self.color = array.array("I", self.data[12:12 + 4 * count])
        self.depth = array.array("f", self.data[12 + 4 * count:12 + 8 * count])
        self.stencil = self.data[12 + 8 * count:12 + 9 * count]


class InspectorTest(unittest.TestCase):
    """Each test runs its programs in an empty folder."""

    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = pathlib.Path(folder.name)

    def run_program(self, *command: str, status: int = 0) -> "subprocess.CompletedProcess[str]":
        done = subprocess.run(command, cwd=self.folder, capture_output=True, encoding="utf-8",
                              timeout=300)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def inspect(self, *arguments: str, status: int = 0) -> "subprocess.CompletedProcess[str]":
        return self.run_program(TOOL, "inspect", *arguments, status=status)

    def capture(self, *arguments: str) -> Any:
        return json.loads(self.inspect("--json", *arguments).stdout)
