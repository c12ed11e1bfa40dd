"""Joins the files of the inspector's page into two C strings, for before and after the capture.

    embed.py OUTPUT.h PAGE.html STYLE.css SCRIPT.js...
"""

import base64
import hashlib
import pathlib
import sys


def c_string(name: str, text: str) -> str:
    data = text.encode() + b"\0"
    rows = (",".join(map(str, data[at:at + 24])) for at in range(0, len(data), 24))
    values = ",\n".join(rows)
    return f"static const unsigned char {name}[] = {{\n{values}}};\n"


def digest(text: str) -> str:
    return "'sha256-" + base64.b64encode(hashlib.sha256(text.encode()).digest()).decode() + "'"


def main() -> None:
    output, *paths = map(pathlib.Path, sys.argv[1:])
    page, style, *scripts = (path.read_text(encoding="utf-8") for path in paths)
    script = "\n".join(scripts)
    # Nothing but our own code may run, and the page may load nothing.
    policy = (f"default-src 'none'; img-src data:; style-src {digest(style)}; "
              f"script-src {digest(script)}")
    page = page.replace("@POLICY@", policy).replace("<!-- style -->", f"<style>{style}</style>")
    head, tail = page.split("<!-- capture -->")
    tail = tail.replace("<!-- script -->", f"<script>{script}</script>")
    output.write_text(c_string("page_head", head) + c_string("page_tail", tail))


if __name__ == "__main__":
    main()
