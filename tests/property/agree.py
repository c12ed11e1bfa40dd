"""Runs seeded random work in several ways, all of which must give the same results.

shaders: random GLSL on the interpreter and the JIT, with the optimiser on and off.
stencil: random stencil and depth sequences on this driver and on the system's softpipe.
"""
import argparse
import os
import subprocess
import sys

from random_glsl import shader_pair

SKIP = 77
SOFTPIPE = {"GALLIUM_DRIVER": "softpipe", "LIBGL_ALWAYS_SOFTWARE": "1",
            "ASAN_OPTIONS": "detect_leaks=0"}


def run(args: argparse.Namespace, count: int, variables: dict[str, str]) -> list[str]:
    """Returns a line for each seed."""
    command, shaders = [args.program, str(args.first), str(count)], ""
    if args.mode == "shaders":
        seeds = range(args.first, args.first + count)
        shaders = "".join(source + "\0" for seed in seeds for source in shader_pair(seed))
    environment = {name: value for name, value in os.environ.items()
                   if not name.startswith(("LD_LIBRARY_PATH", "MESA_", "GALLIUM_"))}
    result = subprocess.run(command, input=shaders, env=environment | variables, text=True,
                            stdout=subprocess.PIPE, check=False)
    renderer, *lines = result.stdout.splitlines() or [""]
    if variables is SOFTPIPE and "softpipe" not in renderer:
        print("Mesa's softpipe is not installed")
        sys.exit(SKIP)
    ours = renderer.startswith("stencilpipe")
    if result.returncode or len(lines) != count or ours == (variables is SOFTPIPE):
        sys.exit(f"status {result.returncode} and {len(lines)} results from {renderer}")
    return lines


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("mode", choices=["shaders", "stencil"])
    parser.add_argument("program", help="run_shaders or random_stencil")
    parser.add_argument("lib", help="the folder of the driver's libraries")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--count", type=int, default=40, help="how many seeds to interpret")
    parser.add_argument("--compiled", type=int, default=0, help="how many of them to compile")
    args = parser.parse_args()

    def ours(jit: str, debug: str = "nocache") -> dict[str, str]:
        return {"LD_LIBRARY_PATH": args.lib, "STENCILPIPE_JIT": jit, "STENCILPIPE_DEBUG": debug}

    expected = run(args, args.count, SOFTPIPE if args.mode == "stencil" else ours("off", "noopt"))
    if len(set(expected)) < args.count:
        sys.exit("the seeds should all give different results")
    ways = {"interpreted": (args.count, ours("off", "validate")),
            "compiled": (args.compiled, ours("always"))}
    if args.mode == "shaders":
        ways["compiled without the optimiser"] = (args.compiled // 2,
                                                  ours("always", "nocache,noopt"))
    wrong = 0
    for way, (count, variables) in ways.items():
        for index, line in enumerate(run(args, count, variables)):
            if line != expected[index]:
                wrong += 1
                print(f"seed {args.first + index}, {way}:\n  {line}\n  {expected[index]} expected")
        print(f"{count} {way}")
    return wrong != 0


if __name__ == "__main__":
    sys.exit(main())
