"""Installs the build into a scratch folder, moves the tree, and uses it from there."""

import json
import os
import re
import shutil
import unittest
from pathlib import Path

from support import HAS_GLVND, HAS_JIT, PROBE, CommandTest

BUILD = CommandTest.tool.resolve().parent
PREFIX, BINDIR, LIBDIR, DATADIR = os.environ["TEST_FOLDERS"].split(":")
C_LIBRARY = r"(libc|libm|libdl|libpthread|librt|ld-linux.*)\.so"


def is_binary(path: Path) -> bool:
    with path.open("rb") as file:
        return file.read(4) == b"\x7fELF"


class Installed(CommandTest):
    def setUp(self) -> None:
        super().setUp()
        self.install(self.scratch / "stage")
        self.move(self.scratch / "stage" / Path(PREFIX).relative_to("/"), "moved here")

    def install(self, destination: Path) -> None:
        # `ninja uninstall` goes by this log, so it must go on naming the user's own install.
        log = BUILD / "meson-logs/install-log.txt"
        before = log.read_bytes() if log.exists() else None
        self.addCleanup(lambda: log.unlink(True) if before is None else log.write_bytes(before))
        self.call(os.environ["TEST_MESON"], "install", "-C", BUILD, "--no-rebuild", "--quiet",
                  "--destdir", destination)

    def move(self, tree: Path, name: str) -> None:
        self.tree = tree.rename(self.scratch / name)
        self.tool = self.tree / BINDIR / "stencilpipe"
        self.private = self.tree / LIBDIR / "stencilpipe"

    def assert_uses_only_the_tree(self, probe: dict[str, str]) -> None:
        ours = [name for name in probe["mapped"].split("\t") if re.search(r"stencilpipe\.so", name)]
        self.assertIn(str(self.private / "libstencilpipe.so"), ours)
        self.assertEqual([name for name in ours if not Path(name).is_relative_to(self.tree)], [])

    def test_layout(self) -> None:
        built = {path.name for path in (BUILD / "lib").iterdir()}
        self.assertLessEqual(built, {path.name for path in self.private.iterdir()})
        for path in (self.tree / LIBDIR).iterdir():
            self.assertRegex(path.name, r"^(stencilpipe|lib(GLX|EGL)_stencilpipe\.so.*)$")
        self.assertTrue(list(self.tree.rglob("man1/stencilpipe.1")))
        self.assertEqual([path for path in self.tree.rglob("*") if not path.exists()], [])

        for path in self.tree.rglob("*"):
            if not path.is_file() or not is_binary(path):
                continue
            dynamic = self.call("readelf", "--dynamic", path).stdout
            self.assertNotIn(str(BUILD), dynamic)
            if path.name == "stencilpipe-jit":
                continue
            other = "libz" if path == self.tool else "libstencilpipe"
            for name in re.findall(r"\(NEEDED\).*\[(.*)\]", dynamic):
                self.assertRegex(name, rf"^({C_LIBRARY}|{other}\.so)", path.name)
            for folders in re.findall(r"PATH\).*\[(.*)\]", dynamic):
                for folder in folders.split(":"):
                    self.assertTrue(folder.startswith("$ORIGIN"), f"{path.name}: {folder}")

    def test_use(self) -> None:
        link = self.scratch / "link"
        link.symlink_to(self.tool)
        self.tool = link
        self.assertEqual(self.info()["Libraries"], str(self.private))
        probe = self.probe("--jit=always" if HAS_JIT else "--jit=auto")
        self.assert_uses_only_the_tree(probe)
        self.assertNotRegex(probe["mapped"], r"libstdc\+\+|libLLVM|libgcc_s")

        # As from the package without the compiler's.
        (self.private / "stencilpipe-jit").unlink(missing_ok=True)
        shutil.rmtree(self.scratch / ".cache")
        self.assertRegex(self.info()["JIT"], "^unavailable: .*stencilpipe-jit")
        self.info("--jit=always", status=1)
        self.probe()

        self.move(self.tree, "a:b")
        self.assertIn("LD_LIBRARY_PATH cannot hold",
                      self.call(self.tool, "run", "true", status=1).stderr)

    @unittest.skipUnless(HAS_GLVND, "built without libglvnd's headers")
    def test_libglvnd(self) -> None:
        self.assert_uses_only_the_tree(self.probe("--glvnd"))

        (manifest,) = (self.tree / DATADIR / "glvnd/egl_vendor.d").iterdir()
        if "/" not in json.loads(manifest.read_text())["ICD"]["library_path"]:
            self.env["LD_LIBRARY_PATH"] = str(self.tree / LIBDIR)  # as ldconfig would have it
        self.env |= {"__EGL_VENDOR_LIBRARY_DIRS": str(manifest.parent),
                     "EGL_PLATFORM": "surfaceless"}
        self.assert_uses_only_the_tree(self.fields(PROBE))

        for other in "10_nvidia.json", "50_mesa.json":
            self.assertLess(other, manifest.name)
        mesa = Path("/usr/share/glvnd/egl_vendor.d/50_mesa.json")
        if mesa.exists():
            shutil.copy(mesa, manifest.parent)
            self.assertNotIn("stencilpipe", self.fields(PROBE)["renderer"])


if __name__ == "__main__":
    unittest.main()
