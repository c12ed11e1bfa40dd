#!/usr/bin/env python3
"""Runs random_calls on this driver and on the system's Mesa, and compares them draw by draw.

stencil: the translated pipe_depth_stencil_alpha_state and pipe_stencil_ref, field by field, as
STENCILPIPE_DEBUG=state prints them and as GALLIUM_TRACE records them.
shading: the colour that fixed function gives a pixel. Some seeds reach cases in which Mesa 22.3
ignores GL_COLOR_MATERIAL; the default one does not.
"""

import argparse
import os
import subprocess
import sys
import tempfile
from typing import Iterator
from xml.etree import ElementTree

Fields = dict[str, float]

SKIP = 77
FUNCTIONS = "NEVER LESS EQUAL LEQUAL GREATER NOTEQUAL GEQUAL ALWAYS".split()
OPERATIONS = "KEEP ZERO REPLACE INCR DECR INCR_WRAP DECR_WRAP INVERT".split()
STRUCTS = ("pipe_depth_stencil_alpha_state", "pipe_stencil_ref")
# Two stencil faces, the depth and alpha tests, and two references. Mesa leaves out depth bounds.
TRACED_FIELDS = 2 * 7 + 3 + 3 + 2
# Filtering may differ by a step or two, which the combiners' scales then multiply.
TOLERANCE = {"stencil": 1e-5, "shading": 6.0}


def run(command: list[str], ours: bool, **variables: str) -> list[str]:
    """Returns the lines that the program writes to standard error."""
    overrides = ("LD_", "MESA_", "GALLIUM_")
    environment = {k: v for k, v in os.environ.items() if ours or not k.startswith(overrides)}
    if not ours:
        environment["ASAN_OPTIONS"] = "detect_leaks=0"  # Mesa leaks
    result = subprocess.run(command, env=environment | variables, stderr=subprocess.PIPE,
                            text=True, check=False)
    renderer = next((x for x in result.stderr.splitlines() if x.startswith("renderer")), "")
    if not ours and ("softpipe" not in renderer or "Mesa" not in renderer):
        print("Mesa's softpipe is not installed")
        sys.exit(SKIP)
    if result.returncode != 0 or ours != ("stencilpipe" in renderer):
        sys.exit(f"status {result.returncode} from {renderer}\n{result.stderr[-2000:]}")
    return result.stderr.splitlines()


def number(text: str) -> float:
    for names in (FUNCTIONS, OPERATIONS):
        if text in names:
            return names.index(text)
    return int(text, 16) if text.startswith("0x") else float(text)


def printed_states(lines: list[str]) -> Iterator[Fields]:
    state: Fields = {}
    for words in map(str.split, lines):
        if words[:1] == ["drew"]:
            yield dict(state)
        elif len(words) > 2 and words[1] in STRUCTS:
            state.update((name, number(value)) for name, value in (w.split("=") for w in words[2:]))


def flatten(element: ElementTree.Element, name: str = "") -> Iterator[tuple[str, float]]:
    """Names the numbers under a traced value as C would: stencil[1].func."""
    if len(element) == 0:
        yield name.lstrip("."), number(element.text or "")
    for index, child in enumerate(element):
        suffix = {"member": f".{child.get('name')}", "elem": f"[{index}]"}.get(child.tag, "")
        yield from flatten(child, name + suffix)


def traced_states(path: str) -> Iterator[Fields]:
    objects: dict[str | None, Fields] = {}
    state: Fields = {"ref_value[0]": 0, "ref_value[1]": 0}
    for call in ElementTree.parse(path).iter("call"):
        method, arguments = call.get("method"), call.findall("arg")
        if method == "create_depth_stencil_alpha_state":
            objects[call.findtext("ret/ptr")] = dict(flatten(arguments[1]))
        elif method == "bind_depth_stencil_alpha_state":
            state.update(objects.get(arguments[1].findtext("ptr"), {}))
        elif method == "set_stencil_ref":
            state.update(flatten(arguments[1]))
        elif method == "draw_vbo":
            if len(state) < TRACED_FIELDS:
                sys.exit(f"the trace has only these fields: {sorted(state)}")
            yield dict(state)


def pixels(lines: list[str]) -> Iterator[Fields]:
    for line in lines:
        if line.startswith("drew"):
            yield dict(zip("RGBA", map(float, line.split()[1:])))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("libraries", help="the folder with this driver's libGL and libEGL")
    parser.add_argument("mode", choices=TOLERANCE)
    parser.add_argument("--seed", default="1")
    parser.add_argument("--draws", type=int, default=1000)
    args = parser.parse_args()

    command = [args.program, args.mode, args.seed, str(args.draws)]
    mesa = {"LIBGL_ALWAYS_SOFTWARE": "1", "GALLIUM_DRIVER": "softpipe"}
    lines = run(command, True, LD_LIBRARY_PATH=args.libraries, STENCILPIPE_DEBUG="state")
    if args.mode == "stencil":
        with tempfile.NamedTemporaryFile(suffix=".xml") as trace:
            run(command, False, GALLIUM_TRACE=trace.name, **mesa)
            found, expected = list(printed_states(lines)), list(traced_states(trace.name))
    else:
        found, expected = list(pixels(lines)), list(pixels(run(command, False, **mesa)))

    if not len(found) == len(expected) == args.draws:
        sys.exit(f"{len(found)} draws here and {len(expected)} in Mesa, of {args.draws}")
    differences = [f"draw {draw}: {name} is {ours[name]:g}, and {value:g} in Mesa"
                   for draw, (ours, theirs) in enumerate(zip(found, expected))
                   for name, value in theirs.items()
                   if abs(ours[name] - value) > TOLERANCE[args.mode]]
    if differences:
        sys.exit("\n".join(differences[:20] + [f"{len(differences)} differences"]))
    distinct = len({tuple(fields.values()) for fields in expected})
    print(f"{args.draws} draws agree; {distinct} of them are distinct")


if __name__ == "__main__":
    main()
