"""What the tests of the command and of the installed tree share."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

PROBE = os.environ["TEST_PROBE"]
HAS_JIT = os.environ["TEST_JIT"] == "true"
HAS_GLVND = os.environ["TEST_GLVND"] == "true"


class CommandTest(unittest.TestCase):
    """Runs `tool` in a scratch folder, with none of the caller's switches."""

    tool = Path(os.environ["TEST_TOOL"])

    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.scratch = Path(scratch.name).resolve()
        self.env = {"PATH": "/usr/bin:/bin", "HOME": str(self.scratch), "LC_ALL": "C"}

    def call(self, *command: Any, status: int = 0,
             **options: Any) -> "subprocess.CompletedProcess[str]":
        result = subprocess.run(command, env=self.env, cwd=self.scratch, text=True,
                                capture_output=True, **options)
        self.assertEqual(result.returncode, status, f"{command}: {result.stderr}")
        return result

    def fields(self, *command: Any, **options: Any) -> dict[str, str]:
        lines = self.call(*command, **options).stdout.splitlines()
        return {name: value.strip() for name, _, value in (line.partition(":") for line in lines)}

    def info(self, *arguments: str, **options: Any) -> dict[str, str]:
        return self.fields(self.tool, "info", *arguments, **options)

    def probe(self, *arguments: str) -> dict[str, str]:
        """Checks that the probe drew rightly, and on this driver."""
        fields = self.fields(self.tool, "run", *arguments, PROBE)
        self.assertIn("stencilpipe", fields["renderer"])
        self.assertEqual(fields["stencil"], "42")
        return fields
