#!/usr/bin/env python3
"""Fails unless the support page lists the GLX and EGL extensions, and prints the right text."""

import re
import sys
import textwrap
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
HEADING = "## Window-system extensions\n"


def paragraph(api: str) -> str:
    source = (ROOT / "src/winsys" / api.lower() / "display.c").read_text()
    strings = " ".join(re.findall(r'"(.*?)"', source))
    names: dict[str, list[str]] = {}
    for vendor, name in sorted(set(re.findall(api + r"_([A-Z]+)_(\w+)", strings))):
        names.setdefault(vendor, []).append(name)
    vendors = (f"*{vendor}* {', '.join(group)}." for vendor, group in names.items())
    return textwrap.fill(f"**{api}:** " + " ".join(vendors), 100)


def main() -> None:
    expected = paragraph("GLX") + "\n\n" + paragraph("EGL")
    page = (ROOT / "docs/support.md").read_text(encoding="utf-8")
    if page.partition(HEADING)[2].partition("\n## ")[0].strip() != expected:
        print(expected)
        sys.exit(f"docs/support.md should have the text above under {HEADING}")


if __name__ == "__main__":
    main()
