"""How the driver's time grows with the work and falls with the threads. llvmpipe takes no part."""
import statistics
from concurrent.futures import ThreadPoolExecutor

from runs import Scene, list_scenes, median, print_header, print_row, run_scene, scratch

MANY_CORES = 64


def run_compiled(args, scene, home, **options):
    return run_scene(args, scene, args.build / "lib", home, STENCILPIPE_JIT="always", **options)


def ten_times_the_work(args, home):
    width, height = (round(int(side) * 10 ** 0.5) for side in args.size.split("x"))
    print_header("Ten times the", "Scene", "Time", "Peak memory, MB")
    for what, name, options in (("triangles", "mesh", {"load": 10}),
                                ("draws", "stencil-churn", {"load": 10}),
                                ("pixels", "stencil-shadows", {"size": f"{width}x{height}"}),
                                ("pixels", "textures", {"size": f"{width}x{height}"})):
        scene = Scene(name, False, False)
        rounds = [(run_compiled(args, scene, home), run_compiled(args, scene, home, **options))
                  for _ in range(args.rounds)]
        growth = statistics.median(ten["frame_ms"] / one["frame_ms"] for one, ten in rounds)
        print_row(what, f"`{name}`", f"{growth:.1f}x",
                  " to ".join(f"{median(side, 'rss_mb'):.0f}" for side in zip(*rounds)))


def thread_round(args, scene, home):
    def on(threads, **variables):
        return run_compiled(args, scene, home, STENCILPIPE_THREADS=str(threads), **variables)

    two, one, timed = on(2), on(1), on(1, STENCILPIPE_DEBUG="stats")
    # Two processes share nothing, so this is all that the machine has to give.
    with ThreadPoolExecutor() as pool:
        apart = list(pool.map(on, (1, 1)))
    total = timed["all_frames_ms"] * 1e6
    shared = timed["ns in tasks that threads can share"] / total
    longest = timed["ns in the longest task of each stage"] / total
    return {"threads": one["frame_ms"] / two["frame_ms"],
            "processes": sum(one["frame_ms"] / each["frame_ms"] for each in apart),
            "serial": 1 - shared,
            # Brent's bound, with no credit for geometry that overlaps the recording.
            "projection": 1 / (1 - shared + longest + (shared - longest) / MANY_CORES)}


def more_threads(args, home):
    print_header("Scene", "Two threads", "Two processes", "Serial share",
                 f"Projected on {MANY_CORES} cores")
    for scene in list_scenes(args):
        if scene.in_window or scene.name in ("tiny", "read-pixels", "tex-sub-image"):
            continue
        run_compiled(args, scene, home)  # fills the cache
        rounds = [thread_round(args, scene, home) for _ in range(args.rounds)]
        print_row(f"`{scene.name}`", f"{median(rounds, 'threads'):.2f}x",
                  f"{median(rounds, 'processes'):.2f}x", f"{median(rounds, 'serial'):.1%}",
                  f"{median(rounds, 'projection'):.0f}x")


def measure_scaling(args):
    with scratch() as home:
        if not args.only:
            ten_times_the_work(args, home)
            print()
        more_threads(args, home)
