#!/usr/bin/env python3
"""Checks what the libraries export and need, and that whatever is offered is defined.

Usage: symbols_test.py OUR_LIBRARY_FOLDER GL_LAYER_ARCHIVE SYSTEM_LIBRARY_FOLDER
"""

import re
import subprocess
import sys
import unittest
from pathlib import Path

from functions import Functions
from registry import Registry

OURS, ARCHIVE, SYSTEM = map(Path, sys.argv[1:4])
CORE = Path(__file__).resolve().parents[2] / "src/gl/core"


def output(*command: str | Path) -> str:
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def exported(library: Path) -> set[str]:
    return {line.split()[-1] for line in output("nm", "-D", "--defined-only", library).splitlines()}


def thin_libraries() -> list[Path]:
    return sorted(OURS.glob("lib*GL*.so.*"))


def offered_functions() -> set[str]:
    row = re.findall(r"implemented_versions\[\w+\] = {(.*?)};", (CORE / "identity.c").read_text(),
                     re.DOTALL)[0]
    by_name = dict(re.findall(r"GL_API_(\w+)\] = (\d+)", row))
    versions = [int(by_name.get(api, 0)) for api in ("COMPAT", "CORE", "ES1", "ES2")]
    table = CORE / "extension_table.h"
    switched_off = re.findall(r"\((\w+),\s+NO,\s+NO,\s+NO,\s+NO\)", table.read_text())
    return {"gl_" + function.name
            for function in Functions(Registry(Path("/usr/share/khronos-api/gl.xml")), table).sorted
            if any(0 < since <= version for since, version in zip(function.since, versions))
            or any(versions[api] for extension, apis in function.extensions.items()
                   if extension not in switched_off for api in apis)}


class Symbols(unittest.TestCase):
    def test_each_library_exports_what_libglvnd_does(self) -> None:
        self.assertEqual(len(thin_libraries()), 6)
        for library in thin_libraries():
            with self.subTest(library.name):
                theirs = {name for name in exported(SYSTEM / library.name) if name[0] != "_"}
                self.assertEqual(theirs - exported(library), set())

    def test_the_core_exports_two_symbols(self) -> None:
        self.assertEqual(exported(OURS / "libstencilpipe.so"),
                         {"stencilpipe_slots", "stencilpipe_get_status"})

    def test_the_core_needs_only_the_c_library(self) -> None:
        needed = re.findall(r"NEEDED\s+(\w+)", output("objdump", "-p", OURS / "libstencilpipe.so"))
        self.assertLessEqual(set(needed), {"libc", "libm", "libdl", "libpthread", "ld"})

    def test_the_folder_can_be_moved(self) -> None:
        for library in thin_libraries():
            self.assertRegex(output("objdump", "-p", library), r"RUNPATH\s+\$ORIGIN")

    def test_every_offered_function_is_defined(self) -> None:
        offered = offered_functions()
        self.assertIn("gl_StencilOp", offered)
        self.assertEqual(offered - set(re.findall(r" T (gl_\w+)", output("nm", ARCHIVE))), set())


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
