#!/usr/bin/env python3
"""Writes a fuzzer's first inputs, from the shaders in the tests, and its dictionary."""

import argparse
import hashlib
import re
import struct
from collections.abc import Callable, Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LITERAL = r'"(?:[^"\\\n]|\\.)*"'
STAGES = "vgf"  # in the order of enum glsl_stage

Program = list[tuple[str, str]]  # each shader's stage and source


def strings(folder: str) -> Iterator[str]:
    """The string literals of the C files, with neighbours joined."""
    for path in sorted((ROOT / folder).rglob("*.[ch]")):
        for run in re.findall(rf"(?:{LITERAL}[\s\\]*)+", path.read_text()):
            text = "".join(piece[1:-1] for piece in re.findall(LITERAL, run))
            yield text.replace("\\n", "\n").replace("\\\\", "\\")


def guess_stage(source: str) -> str:
    if "EmitVertex" in source:
        return "g"
    return "v" if "gl_Position" in source else "f"


def programs() -> Iterator[Program]:
    """Each shader alone, and with those before it that belong to earlier stages."""
    earlier: Program = []
    for source in strings("tests"):
        if "main(" not in source:
            continue
        stage = guess_stage(source)
        for version in [""] if "#version" in source else ["", "#version 150 compatibility\n"]:
            yield [(stage, version + source)]
        earlier = [shader for shader in earlier if STAGES.index(shader[0]) < STAGES.index(stage)]
        earlier.append((stage, source))
        yield earlier


def glsl_seeds() -> Iterator[bytes]:
    for program in programs():
        text = "".join(f"@{stage}{source}" for stage, source in program)
        yield (text + "@cgl_Position@a1position@o0color").encode()


def binary_seeds() -> Iterator[bytes]:
    """What follows the header of a program binary; see src/gl/program/recipe.c."""
    def string(text: str) -> bytes:
        return struct.pack("I", len(text.encode())) + text.encode() + b"\0"

    for program in programs():
        sources = [struct.pack("I", STAGES.index(stage)) + string(text) for stage, text in program]
        lists = [struct.pack("III", 1, 0, 0) + string(name)
                 for name in ("position", "color", "gl_Position")]
        yield b"".join([struct.pack("II", 0, len(sources)), *sources, *lists])


def arb_seeds() -> Iterator[bytes]:
    for text in strings("tests"):
        if text.startswith("!!ARB"):
            yield text.encode()
        elif re.search(r"\bEND\b", text):
            yield from (f"!!ARB{kind}1.0 {text}".encode() for kind in ("vp", "fp"))


# Each fuzzer's seeds, and the folder whose words go in its dictionary.
FUZZERS: dict[str, tuple[Callable[[], Iterator[bytes]], str]] = {
    "glsl": (glsl_seeds, "src/compiler/glsl"),
    "binary": (binary_seeds, "src/compiler/glsl"),
    "arb": (arb_seeds, "src/compiler/arb"),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("fuzzer")
    parser.add_argument("corpus", type=Path)
    parser.add_argument("dictionary", type=Path)
    arguments = parser.parse_args()

    words = {"2147483647", "4294967295", "65536", "1e38"}
    arguments.corpus.mkdir(parents=True, exist_ok=True)
    if arguments.fuzzer in FUZZERS:
        seeds, folder = FUZZERS[arguments.fuzzer]
        for seed in seeds():
            (arguments.corpus / hashlib.sha1(seed).hexdigest()).write_bytes(seed)
        words |= {text for text in strings(folder) if re.fullmatch(r"[\w<>=!&|^+*#-]{1,48}", text)}
    arguments.dictionary.write_text("".join(f'"{word}"\n' for word in sorted(words)))


if __name__ == "__main__":
    main()
