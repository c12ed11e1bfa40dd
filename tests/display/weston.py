#!/usr/bin/env python3
"""Runs weston-simple-egl on a headless Weston, and checks screenshots of its triangle."""

import argparse
import contextlib
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

from pictures import Picture, describe_triangle

PATIENCE = 60  # seconds
SCREEN = (400, 300)
SETTINGS = """\
[shell]
background-color=0xff000000
panel-position=none
startup-animation=none
locking=false
"""


@contextlib.contextmanager
def running(command: list[str], env: dict[str, str]) -> Iterator["subprocess.Popen[bytes]"]:
    with subprocess.Popen(command, env=env, stdout=subprocess.DEVNULL) as process:
        try:
            yield process
        finally:
            process.kill()


def wait_until(problem: Callable[[], str], process: "subprocess.Popen[bytes]") -> None:
    """Waits for `problem` to give the empty string."""
    deadline = time.monotonic() + PATIENCE
    while message := problem():
        if process.poll() is not None or time.monotonic() > deadline:
            sys.exit(f"{process.args!r} (status {process.returncode}): {message}")
        time.sleep(0.05)


def screenshot(env: dict[str, str], keep: Path) -> Picture:
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["weston-screenshooter"], cwd=folder, env=env | {"XDG_PICTURES_DIR": folder},
                       check=True, timeout=PATIENCE)
        keep.write_bytes(next(Path(folder).iterdir()).read_bytes())
    return Picture(keep)


def check_client(options: list[str], height: int, env: dict[str, str], keep: Path,
                 then: Callable[["subprocess.Popen[bytes]"], None]) -> None:
    """The triangle is half as high as its window."""
    with running(["weston-simple-egl", *options], env) as client:
        wait_until(lambda: describe_triangle(screenshot(env, keep), height // 2), client)
        maps = Path(f"/proc/{client.pid}/maps").read_text()
        if "libstencilpipe.so" not in maps or "_mesa.so" in maps:
            sys.exit("the client ran on another driver")
        then(client)


def expect_exit(client: "subprocess.Popen[bytes]") -> None:
    if status := client.wait(PATIENCE):
        sys.exit(f"the client ended with status {status}")


def interrupt(client: "subprocess.Popen[bytes]") -> None:
    client.send_signal(2)
    expect_exit(client)


def check(libraries: Path, folder: Path, pictures: Path) -> None:
    (folder / "weston.ini").write_text(SETTINGS)
    dropped = ("LD_LIBRARY_PATH", "DISPLAY", "WAYLAND_SOCKET", "EGL_PLATFORM")
    env = {name: value for name, value in os.environ.items() if name not in dropped}
    env |= {"XDG_RUNTIME_DIR": str(folder), "WAYLAND_DISPLAY": "test"}
    command = ["weston", "--backend=headless-backend.so", "--use-pixman", "--socket=test",
               "--debug", f"--width={SCREEN[0]}", f"--height={SCREEN[1]}",
               f"--config={folder}/weston.ini", f"--log={folder}/log"]
    with running(command, env) as weston:
        wait_until(lambda: "" if (folder / "test").exists() else "no socket", weston)
        drop_in = env | {"LD_LIBRARY_PATH": str(libraries)}
        check_client([], 250, drop_in, pictures / "window.png", interrupt)
        for vendor in libraries.glob("glvnd/*.json"):
            check_client(["-b"], 250, env | {"__EGL_VENDOR_LIBRARY_FILENAMES": str(vendor)},
                         pictures / "glvnd.png", interrupt)

        def lose_compositor(client: "subprocess.Popen[bytes]") -> None:
            weston.kill()
            expect_exit(client)

        check_client(["-f"], SCREEN[1], drop_in, pictures / "fullscreen.png", lose_compositor)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("libraries", type=Path)
    parser.add_argument("--keep", type=Path, help="a folder for the screenshots")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        check(arguments.libraries.resolve(), Path(folder), arguments.keep or Path(folder))


if __name__ == "__main__":
    main()
