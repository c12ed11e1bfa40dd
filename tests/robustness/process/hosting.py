"""What the tests that run `host` (see host.h) have in common. They are given the folder of the
test programs and that of the driver."""

import functools
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

PROGRAMS, LIBRARIES = (Path(argument).resolve() for argument in sys.argv[1:3])
COMPILER = "stencilpipe-jit"
NOBODY = 65534
SKIPPED = 77
TIMEOUT = 120

needs_compiler = unittest.skipUnless((LIBRARIES / COMPILER).exists(), "built without LLVM")
needs_root = unittest.skipUnless(os.geteuid() == 0, "only root can act as another user")


@functools.cache
def right_picture() -> str:
    """As the interpreter draws it on one thread, in a process with nothing amiss."""
    variables = {"STENCILPIPE_JIT": "off", "STENCILPIPE_THREADS": "1"}
    return subprocess.check_output([PROGRAMS / "host", "draw"], env=variables, text=True).strip()


class HostTest(unittest.TestCase):
    """Each test has a folder of its own, with a cache and copies of the driver and of host."""

    def setUp(self) -> None:
        self.folder = Path(tempfile.mkdtemp(prefix="stencilpipe-test-"))
        self.addCleanup(shutil.rmtree, self.folder)
        self.driver = self.folder / "lib"
        self.driver.mkdir()
        for name in ("libstencilpipe.so", "libGL.so.1", "libEGL.so.1"):
            shutil.copy(LIBRARIES / name, self.driver)
        (self.driver / COMPILER).symlink_to(LIBRARIES / COMPILER)
        self.program = Path(shutil.copy(PROGRAMS / "host", self.folder))
        self.cache = self.folder / "cache" / "stencilpipe"
        self.user: int | None = None
        self.variables = {"LD_LIBRARY_PATH": str(self.driver), "STENCILPIPE_THREADS": "3",
                          "XDG_CACHE_HOME": str(self.cache.parent)}

    def copy_compiler(self) -> Path:
        """It is large, so it is only linked to unless a test must change it."""
        (self.driver / COMPILER).unlink()
        return Path(shutil.copy(LIBRARIES / COMPILER, self.driver))

    def fake_compiler(self, fault: str) -> None:
        (self.driver / COMPILER).rename(self.folder / "real-compiler")
        shutil.copy(PROGRAMS / "fake_compiler", self.driver / COMPILER)
        (self.folder / "fault").write_text(fault)

    def run_host(self, steps: str, pictures: int = 1, says: str | None = "",
                 jit: str = "auto") -> None:
        """It must end well, having printed that many right pictures. None lets it say anything."""
        with tempfile.TemporaryFile("w+") as errors:
            result = subprocess.run(
                [str(self.program), *steps.split()], cwd=self.folder, user=self.user,
                env=self.variables | {"STENCILPIPE_JIT": jit}, stdout=subprocess.PIPE,
                stderr=errors, text=True, timeout=TIMEOUT, check=False)
            errors.seek(0)
            messages = errors.read()
        if result.returncode == SKIPPED:
            self.skipTest("this system does not allow: " + steps)
        self.assertEqual((result.returncode, messages), (0, messages if says is None else says))
        self.assertEqual(result.stdout.split(), [right_picture()] * pictures)


def main() -> None:
    unittest.main(argv=[sys.argv[0], *sys.argv[3:]], verbosity=2)
