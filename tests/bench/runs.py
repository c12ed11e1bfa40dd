"""Runs a scene or a program on one of the two drivers, and collects what it measured."""
import contextlib
import ctypes
import json
import os
import pathlib
import re
import statistics
import subprocess
import tempfile
from typing import NamedTuple

PR_SET_CHILD_SUBREAPER = 36


class Scene(NamedTuple):
    name: str
    multisampled: bool
    in_window: bool


def list_scenes(args):
    listing = subprocess.check_output([args.build / "tests/bench/scenes"], text=True)
    return [Scene(name, samples != "0", place == "window")
            for name, api, samples, place in map(str.split, listing.splitlines())
            if args.only in name and api in ("any", args.api)]


@contextlib.contextmanager
def x_server():
    """Gives the variable that names a new Xvfb."""
    with subprocess.Popen(["Xvfb", "-displayfd", "1", "-screen", "0", "2048x1200x24", "-noreset"],
                          stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            yield {"DISPLAY": ":" + server.stdout.readline().strip()}
        finally:
            server.terminate()


def run(command, lib, home, in_window, **variables):
    """`lib` is the driver's folder, or "" for llvmpipe. `home` holds the shader cache."""
    with x_server() if in_window else contextlib.nullcontext({}) as display:
        env = dict(os.environ, HOME=home, XDG_CACHE_HOME=home, LD_LIBRARY_PATH=lib,
                   SDL_AUDIODRIVER="dummy", **display, **variables)
        return subprocess.run(command, env=env, check=True, text=True, errors="replace",
                              stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT).stdout


def adopt_orphans():
    """The driver's compiler is an orphan, so this is the way to learn of it."""
    ctypes.CDLL(None).prctl(PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)


def peak_of_orphans():
    """In MB; 0 if there was none. It counts at least what the parent had at the start."""
    peak = 0
    try:
        while True:
            peak = max(peak, os.wait4(-1, 0)[2].ru_maxrss / 1024)
    except ChildProcessError:
        return peak


def run_scene(args, scene, lib, home, size=None, load=1, **variables):
    """Returns the harness's figures, and the driver's counters by their descriptions."""
    picture = pathlib.Path(home, "picture.ppm")
    output = run([args.build / "tests/bench/scenes", scene.name, args.api, size or args.size,
                  args.seed, args.seconds, picture, str(load)], lib, home,
                 scene.in_window, **variables)
    counters = re.findall(r"^stencilpipe: +(\d+) (.*)$", output, re.MULTILINE)
    return {**json.loads(re.search(r"^{.*}$", output, re.MULTILINE)[0]), "picture": picture,
            **{text: int(count) for count, text in counters}}


def scratch():
    return tempfile.TemporaryDirectory()


def median(results, key):
    return statistics.median(result[key] for result in results)


def print_header(*columns):
    print_row(*columns)
    print("|" + "---|" * len(columns))


def print_row(*cells):
    print("| " + " | ".join(cells) + " |", flush=True)
