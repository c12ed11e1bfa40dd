"""Random scenes give the same bits whatever draws them: same_bits.py PROGRAM [jit] ISA..."""
import os
import subprocess
import sys

SCENES = 40
COMPILED_SCENES = 4


def draw(scenes, **switches):
    settings = {"JIT": "off", "THREADS": "1", "DEBUG": "nocache", **switches}
    env = dict(os.environ, CMOCKA_MESSAGE_OUTPUT="stdout",
               **{f"STENCILPIPE_{name}": value for name, value in settings.items()})
    output = subprocess.run([sys.argv[1], str(scenes)], env=env, check=True, capture_output=True,
                            text=True).stdout
    if switches.get("ISA", "") not in output.split("renderer: ")[1].splitlines()[0]:
        return None  # this CPU lacks the instruction set
    return [line for line in output.splitlines() if line.startswith("scene ")]


def main():
    isas = [isa for isa in sys.argv[2:] if isa not in ("jit", "base")]
    runs = [(SCENES, {"THREADS": count}) for count in ("2", "5")]
    runs += [(SCENES, {"DEBUG": flag}) for flag in ("nosummaries", "noopt", "anystencil")]
    runs += [(SCENES, {"ISA": isa}) for isa in isas]
    if "jit" in sys.argv[2:]:
        runs += [(COMPILED_SCENES, {"JIT": "always", "ISA": isa}) for isa in isas]
        runs += [(SCENES, {"JIT": "auto", "THREADS": "2"})]

    expected = draw(SCENES)
    assert len({line.split()[2] for line in expected}) == SCENES, "the scenes should all differ"
    failed = False
    for scenes, switches in runs:
        lines = draw(scenes, **switches)
        same = lines == expected[:scenes]
        print(switches, "not on this CPU" if lines is None else "same" if same else "DIFFERENT")
        for line, wanted in zip(lines or [], expected):
            if line != wanted:
                print(f"  {line}\n  {wanted} expected")
        failed |= lines is not None and not same
    return failed


sys.exit(main())
