"""Writes a header with a hash of everything that decides what code a kernel compiles to.

Usage: build_identity.py OUTPUT LLVM_VERSION FOLDER...
The list of the files read goes to OUTPUT.d, for the build system.
"""

import hashlib
import sys
from pathlib import Path


def main(output: str, llvm_version: str, *folders: str) -> None:
    sources = sorted(path for folder in folders for path in Path(folder).rglob("*.[ch]"))
    digest = hashlib.sha256(llvm_version.encode())
    for path in sources:
        digest.update(path.read_bytes())
    Path(output).write_text(f"#define BUILD_IDENTITY 0x{digest.hexdigest()[:16]}u\n")
    names = (str(name).replace(" ", "\\ ") for name in sources)
    Path(output + ".d").write_text(f"{output}: {' '.join(names)}\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
