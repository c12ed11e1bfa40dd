"""Entry points that leave the program's floating-point mode in force must compute nothing in it.

Follows their direct calls through the x86-64 machine code, as far as a function that sets the mode.
Usage: arithmetic_test.py OBJDUMP LIBRARY
"""

import re
import subprocess
import sys
from collections.abc import Iterator

# Conversions from integers are left out, since those of small ones are exact.
ARITHMETIC = re.compile(r"\tv?((add|sub|mul|div|sqrt|min|max|round|u?comi|cmp\w*)[sp][sd]|"
                        r"cvtt?[sp][sd]2\w+|fn?m(add|sub)\w+)\s")
SETS_MODE = re.compile(r"stmxcsr|<util_fp_scope_begin>|<util_fp_mode_enter>")
FUNCTION = re.compile(r"^0*(\w+) <(.+)>:\n((?:.+\n)+)", re.MULTILINE)
CALL = re.compile(r"\t(?:call|j\w+)\s+(\w+) <[^+>]+>")


def faults(functions: dict[str, tuple[str, str]], address: str, path: str,
           seen: set[str]) -> Iterator[str]:
    if address in seen or address not in functions:
        return
    seen.add(address)
    name, code = functions[address]
    if SETS_MODE.search(code):
        return
    if instruction := ARITHMETIC.search(code):
        yield f"{path}{name} has {instruction[1]}"
    for callee in CALL.findall(code):
        yield from faults(functions, callee, f"{path}{name} > ", seen)


def main() -> None:
    listing = subprocess.check_output([sys.argv[1], "-d", "--no-show-raw-insn", sys.argv[2]],
                                      text=True)
    functions = {address: (name, code) for address, name, code in FUNCTION.findall(listing)}
    entries = [address for address, (name, _) in functions.items()
               if re.fullmatch(r"glapi_[A-Z]\w+", name)]
    seen: set[str] = set()
    found = [fault for entry in entries for fault in faults(functions, entry, "", seen)]
    if len(seen) <= len(entries):
        found.append("no calls were followed")
    sys.exit("\n".join(found) or None)


if __name__ == "__main__":
    main()
