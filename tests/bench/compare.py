"""Times the driver and the system's llvmpipe in turn, and prints a Markdown table.

A ratio above 1 means that the driver is ahead, and each figure is the median of its rounds. Every
round starts with an empty shader cache. A scene counts only if at most 1% of its pixels differ from
llvmpipe's by more than 8 of 255, or 64 if it is multisampled, since sample positions differ.
"""
import argparse
import pathlib
import re
import shutil
import statistics
import sys

from PIL import Image, ImageChops

from chart import write_chart
from runs import (adopt_orphans, list_scenes, median, peak_of_orphans, print_header, print_row, run,
                  run_scene, scratch)
from scaling import measure_scaling

HERE = pathlib.Path(__file__).resolve().parent
OPENARENA = ("/usr/games/openarena +set net_enabled 0 +set s_initsound 0 +set r_fullscreen 0 "
             "+set r_mode -1 +set r_customwidth 640 +set r_customheight 480 +set r_stencilbits 8 "
             "+set cg_shadows 2 +set timedemo 1 +set com_hunkmegs 256 +set cl_renderer opengl1 "
             "+set nextdemo quit +demo shadows").split()
PROGRAMS = {
    "glmark2 score, 800x600": (["glmark2", "-s", "800x600", "-b", ":duration=1"],
                               r"glmark2 Score: (\d+)"),
    "OpenArena frames a second, 640x480": (OPENARENA, r"seconds ([\d.]+) fps"),
}


def percent_off(paths, step):
    red, green, blue = ImageChops.difference(*map(Image.open, paths)).split()
    counts = ImageChops.lighter(red, ImageChops.lighter(green, blue)).histogram()
    return 100 * sum(counts[step + 1:]) / sum(counts)


def scene_round(args, scene, lib, home):
    """With --warm, the figures are those of a second run."""
    for _ in range(1 + args.warm):
        result = run_scene(args, scene, lib, home)
        result["compiler_mb"] = peak_of_orphans()
    result["memory_mb"] = result["rss_mb"] + result["compiler_mb"]
    return result


def compare_scene(args, scene):
    """Prints the scene's row. Returns its ratio, or None if its picture is wrong, and our runs."""
    ours, peer, off = [], [], 0
    for _ in range(args.rounds):
        with scratch() as our_home, scratch() as peer_home:
            ours.append(scene_round(args, scene, args.build / "lib", our_home))
            peer.append(scene_round(args, scene, "", peer_home))
            off = max(off, percent_off((ours[-1]["picture"], peer[-1]["picture"]),
                                       64 if scene.multisampled else 8))
    if "llvmpipe" not in peer[0]["renderer"]:
        sys.exit(f"the system's driver is {peer[0]['renderer']}, not llvmpipe")
    ratio = statistics.median(b["frame_ms"] / a["frame_ms"] for a, b in zip(ours, peer))
    pairs = (f"{median(ours, key):.{digits}f} / {median(peer, key):.{digits}f}"
             for key, digits in (("frame_ms", 1), ("first_ms", 0), ("memory_mb", 0)))
    print_row(f"`{scene.name}`", f"{ratio:.1f}x", *pairs, f"{off:.2f}%")
    return ratio if off <= 1 else None, ours


def compare_scenes(args):
    adopt_orphans()
    print_header("Scene", "Ratio", "Frame, ms", "First frame, ms", "Peak memory, MB", "Pixels off")
    ratios, our_runs = {}, []
    for scene in list_scenes(args):
        ratios[scene.name], runs = compare_scene(args, scene)
        our_runs += runs
    stencil = [ratio for name, ratio in ratios.items() if ratio and name.startswith("stencil-")]
    if stencil:
        print(f"\nStencil mean: {statistics.geometric_mean(stencil):.1f}x")
    if args.warm:
        print(f"LLVM was started in {sum(run['compiler_mb'] > 0 for run in our_runs)} of "
              f"{len(our_runs)} runs. An idle context used at most "
              f"{max(run['idle_share'] for run in our_runs):.2%} of a core.")
    wrong = [name for name, ratio in ratios.items() if ratio is None]
    if wrong:
        sys.exit(f"wrong pictures: {' '.join(wrong)}")
    if args.chart:
        write_chart(args.chart, ratios)


def program_round(args, command, pattern, lib):
    with scratch() as home:
        demos = pathlib.Path(home, ".openarena/baseoa/demos")
        demos.mkdir(parents=True)
        shutil.copy(HERE / "shadows.dm_71", demos)
        outputs = [run(command, lib, home, in_window=True) for _ in range(1 + args.warm)]
    return float(re.search(pattern, outputs[-1])[1])


def compare_programs(args):
    print_header("Program", "Ratio", "stencilpipe / llvmpipe")
    for name, (command, pattern) in PROGRAMS.items():
        if args.only not in name:
            continue
        rounds = [[program_round(args, command, pattern, lib) for lib in (args.build / "lib", "")]
                  for _ in range(args.rounds)]
        ratio = statistics.median(ours / peer for ours, peer in rounds)
        ours, peer = map(statistics.median, zip(*rounds))
        print_row(name, f"{ratio:.1f}x", f"{ours:.0f} / {peer:.0f}")


def main():
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--build", type=pathlib.Path, required=True, help=argparse.SUPPRESS)
    instead = parser.add_mutually_exclusive_group()
    instead.add_argument("--programs", dest="measure", action="store_const", const=compare_programs,
                         help="time glmark2 and OpenArena in place of the scenes")
    instead.add_argument("--scaling", dest="measure", action="store_const", const=measure_scaling,
                         help="measure the driver with more work, and with more threads")
    instead.add_argument("--chart", type=pathlib.Path, help="also draw the ratios in this SVG file")
    parser.add_argument("--warm", action="store_true",
                        help="run each driver twice on one shader cache, and take the second run")
    parser.add_argument("--api", choices=("gl1", "es2"), default="gl1")
    parser.add_argument("--only", default="", help="what has this in its name")
    parser.add_argument("--size", default="1920x1080")
    parser.add_argument("--seed", default="1")
    parser.add_argument("--seconds", default="1", help="to time each scene for")
    parser.add_argument("--rounds", type=int, default=3)
    args = parser.parse_args()
    (args.measure or compare_scenes)(args)


main()
