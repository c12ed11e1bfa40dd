#!/usr/bin/env python3
"""Copies the libraries into one folder, which then works from anywhere on LD_LIBRARY_PATH."""

import argparse
import filecmp
import re
import shutil
from pathlib import Path


def place(source: Path, folder: Path) -> None:
    target = folder / source.name
    if not target.exists() or not filecmp.cmp(source, target):
        # Renaming leaves the old file whole for any program that has it mapped.
        draft = folder / f".{source.name}.new"
        shutil.copy2(source, draft)
        draft.replace(target)
    unversioned = folder / re.sub(r"\.so\.\d+$", ".so", source.name)
    if not unversioned.exists():
        unversioned.symlink_to(source.name)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("stamp", type=Path, help="an empty file, touched for the build system")
    parser.add_argument("files", type=Path, nargs="+")
    arguments = parser.parse_args()

    arguments.folder.mkdir(exist_ok=True)
    for source in arguments.files:
        place(source, arguments.folder)
    arguments.stamp.touch()


if __name__ == "__main__":
    main()
