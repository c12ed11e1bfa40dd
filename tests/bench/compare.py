"""Times the driver and the system's llvmpipe in turn, and prints a Markdown table.

A ratio above 1 means that the driver is ahead, and each figure is the median of its rounds. Every
run starts with an empty shader cache. A scene counts only if at most 1% of its pixels differ from
llvmpipe's by more than 8 of 255, or 64 if it is multisampled, since sample positions differ.
"""
import argparse
import json
import os
import pathlib
import re
import shutil
import statistics
import subprocess
import sys
import tempfile

from PIL import Image, ImageChops

HERE = pathlib.Path(__file__).resolve().parent
XVFB = ["xvfb-run", "-a", "-s", "-screen 0 1280x1024x24"]
OPENARENA = ("/usr/games/openarena +set net_enabled 0 +set s_initsound 0 +set r_fullscreen 0 "
             "+set r_mode -1 +set r_customwidth 640 +set r_customheight 480 +set r_stencilbits 8 "
             "+set cg_shadows 2 +set timedemo 1 +set com_hunkmegs 256 +set cl_renderer opengl1 "
             "+set nextdemo quit +demo shadows").split()
PROGRAMS = {
    "glmark2 score, 800x600": (["glmark2", "-s", "800x600", "-b", ":duration=1"],
                               r"glmark2 Score: (\d+)"),
    "OpenArena frames a second, 640x480": (OPENARENA, r"seconds ([\d.]+) fps"),
}


def run(command, lib, prefix=()):
    with tempfile.TemporaryDirectory() as home:
        demos = pathlib.Path(home, ".openarena/baseoa/demos")
        demos.mkdir(parents=True)
        shutil.copy(HERE / "shadows.dm_71", demos)
        env = dict(os.environ, HOME=home, XDG_CACHE_HOME=home, SDL_AUDIODRIVER="dummy")
        return subprocess.run([*prefix, "env", f"LD_LIBRARY_PATH={lib}", *command], env=env,
                              check=True, text=True, errors="replace", stdin=subprocess.DEVNULL,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT).stdout


def percent_off(paths, step):
    red, green, blue = ImageChops.difference(*map(Image.open, paths)).split()
    counts = ImageChops.lighter(red, ImageChops.lighter(green, blue)).histogram()
    return 100 * sum(counts[step + 1:]) / sum(counts)


def compare_scene(args, name, samples, folder):
    """Prints the scene's row, and returns its ratio, or None if its picture is wrong."""
    command = [args.build / "tests/bench/scenes", name, args.api, args.size, args.seed,
               args.seconds]
    pictures = [folder / "driver.ppm", folder / "llvmpipe.ppm"]
    rounds = [[json.loads(run([*command, picture], lib).splitlines()[-1])
               for picture, lib in zip(pictures, (args.build / "lib", ""))]
              for _ in range(args.rounds)]
    if "llvmpipe" not in rounds[0][1]["renderer"]:
        sys.exit(f"the system's driver is {rounds[0][1]['renderer']}, not llvmpipe")
    ratio = statistics.median(peer["frame_ms"] / ours["frame_ms"] for ours, peer in rounds)
    frame, first, memory = (
        " / ".join(f"{statistics.median(pair[side][key] for pair in rounds):.{digits}f}"
                   for side in (0, 1))
        for key, digits in (("frame_ms", 1), ("first_ms", 0), ("rss_mb", 0)))
    off = percent_off(pictures, 64 if samples else 8)
    print(f"| `{name}` | {ratio:.1f}x | {frame} | {first} | {memory} | {off:.2f}% |", flush=True)
    return ratio if off <= 1 else None


def compare_scenes(args):
    print("| Scene | Ratio | Frame, ms | First frame, ms | Peak memory, MB | Pixels off |")
    print("|---|---|---|---|---|---|")
    ratios = {}
    with tempfile.TemporaryDirectory() as folder:
        for line in run([args.build / "tests/bench/scenes"], "").splitlines():
            name, api, samples = line.split()
            if args.only in name and api in ("any", args.api):
                ratios[name] = compare_scene(args, name, int(samples), pathlib.Path(folder))
    stencil = [ratio for name, ratio in ratios.items() if ratio and name.startswith("stencil-")]
    if stencil:
        print(f"\nStencil mean: {statistics.geometric_mean(stencil):.1f}x")
    wrong = [name for name, ratio in ratios.items() if ratio is None]
    if wrong:
        sys.exit(f"wrong pictures: {' '.join(wrong)}")


def compare_programs(args):
    print("| Program | Ratio | stencilpipe / llvmpipe |\n|---|---|---|")
    for name, (command, pattern) in PROGRAMS.items():
        if args.only not in name:
            continue
        rounds = [[float(re.search(pattern, run(command, lib, XVFB))[1])
                   for lib in (args.build / "lib", "")] for _ in range(args.rounds)]
        ratio = statistics.median(ours / peer for ours, peer in rounds)
        ours, peer = map(statistics.median, zip(*rounds))
        print(f"| {name} | {ratio:.1f}x | {ours:.0f} / {peer:.0f} |", flush=True)


def main():
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--build", type=pathlib.Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument("--programs", action="store_true",
                        help="time glmark2 and OpenArena in place of the scenes")
    parser.add_argument("--api", choices=("gl1", "es2"), default="gl1")
    parser.add_argument("--only", default="", help="what has this in its name")
    parser.add_argument("--size", default="1920x1080")
    parser.add_argument("--seed", default="1")
    parser.add_argument("--seconds", default="1", help="to time each scene for")
    parser.add_argument("--rounds", type=int, default=3)
    args = parser.parse_args()
    (compare_programs if args.programs else compare_scenes)(args)


main()
