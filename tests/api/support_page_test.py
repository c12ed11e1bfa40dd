#!/usr/bin/env python3
"""Fails unless the support page lists the extension table's rows, and prints the right text."""

import itertools
import re
import sys
import textwrap
from pathlib import Path

APIS = ("compatibility", "core", "ES 1.1", "ES 3.0")
HEADING = "## GL extensions\n"


def names_by_apis(table: str) -> dict[tuple[str, ...], list[str]]:
    groups: dict[tuple[str, ...], list[str]] = {}
    for row in re.findall(r"^EXTENSION\((.*)\)", table, re.MULTILINE):
        name, *versions = (column.strip() for column in row.split(","))
        apis = tuple(api for api, version in zip(APIS, versions, strict=True) if version != "NO")
        groups.setdefault(apis, []).append(name)
    return groups


def paragraph(apis: tuple[str, ...], names: list[str]) -> str:
    pairs = (name.split("_", 1) for name in names)
    vendors = (f"*{vendor}* " + ", ".join(rest for _, rest in group) + "."
               for vendor, group in itertools.groupby(pairs, lambda pair: pair[0]))
    title = ", ".join(apis)
    return textwrap.fill(f"**{title[0].upper()}{title[1:]}:** " + " ".join(vendors), 100)


def main() -> None:
    table, page = (Path(path).read_text(encoding="utf-8") for path in sys.argv[1:])
    groups = sorted(names_by_apis(table).items(), key=lambda group: -len(group[1]))
    expected = "\n\n".join(paragraph(*group) for group in groups)
    listed = page.partition(HEADING)[2].partition("\n## ")[0].strip()
    if not groups or listed != expected:
        print(expected)
        sys.exit(f"{sys.argv[2]} should have the text above under {HEADING}")


if __name__ == "__main__":
    main()
