#!/usr/bin/env python3
"""Runs the GBM tests and kmscube in an emulated machine with a virtio display and no network.

The guest has the kernel's modules, BusyBox, the programs and their libraries, all at the paths that
they have here. None of Mesa is in it."""

import argparse
import json
import lzma
import os
import re
import shutil
import socket
import subprocess
import sys
import threading
from pathlib import Path

from pictures import Picture, describe_cube

PATIENCE = 1200  # seconds, for the whole run
DEVICE = "/dev/dri/card0"
END_STEP = 'echo "step ended: $?"'
TESTS = ["gbm_test", "dma_buf_test"]
# The options of each run of kmscube.
CUBES = {"surface": "", "surfaceless": "--surfaceless", "rgba": "--mode=rgba",
         "nv12": "--mode=nv12-2img"}


def module_files(kernel: Path, names: list[str], found: dict[str, bytes]) -> dict[str, bytes]:
    """Adds each module after those that it needs. One that has no file is built in."""
    for name in names:
        for path in kernel.rglob(re.sub("[-_]", "[-_]", name) + ".ko*"):
            data = lzma.decompress(path.read_bytes()) if path.suffix == ".xz" else path.read_bytes()
            needs = b",".join(re.findall(rb"(?<=\0)depends=([-\w,]+)\0", data)).decode()
            module_files(kernel, needs.split(",") if needs else [], found)
            found.setdefault(path.name.split(".")[0], data)
    return found


def place(root: Path, path: str | Path, data: bytes) -> None:
    target = root / os.path.normpath(path).lstrip("/")
    target.parent.mkdir(parents=True, exist_ok=True)
    target.write_bytes(data)
    target.chmod(0o755)


def place_program(root: Path, program: Path, libraries: Path) -> None:
    listing = subprocess.run(["ldd", program], env=os.environ | {"LD_LIBRARY_PATH": str(libraries)},
                             capture_output=True, text=True).stdout
    for path in [program, *map(Path, re.findall(r"(/.+) \(0x", listing))]:
        place(root, path, path.read_bytes())


def installed(name: str) -> Path:
    return Path(shutil.which(name) or sys.exit(f"{name} is not installed"))


def make_initramfs(build: Path, kernel: Path, folder: Path) -> Path:
    root = folder / "root"
    shutil.rmtree(root, ignore_errors=True)
    busybox, kmscube = installed("busybox"), installed("kmscube")
    tests = [build / "tests/display" / name for name in TESTS]
    for program in [busybox, kmscube, *tests]:
        place_program(root, program, build / "lib")
    modules = module_files(kernel, ["virtio_pci", "virtio_gpu"], {})
    for name, data in modules.items():
        place(root, f"/modules/{name}.ko", data)

    place(root, "/init", "\n".join([
        f"#!{busybox} sh",
        f"{busybox} mkdir -p /dev /proc /sys",
        f"{busybox} mount -t devtmpfs none /dev",
        f"{busybox} mount -t proc none /proc",
        f"{busybox} mount -t sysfs none /sys",
        *(f"{busybox} insmod /modules/{name}.ko" for name in modules),
        f"export LD_LIBRARY_PATH='{build / 'lib'}' STENCILPIPE_JIT=off",
        *(f"'{test}' {DEVICE}; {END_STEP}" for test in tests),
        # Input ends kmscube, which leaves it unread.
        *(f"{kmscube} {options}; {END_STEP}; read -r reply" for options in CUBES.values()),
        f"{busybox} poweroff -f\n"]).encode())

    names = "\n".join(str(path.relative_to(root)) for path in sorted(root.rglob("*")))
    archive = folder / "initramfs"
    with archive.open("wb") as file:
        subprocess.run(["cpio", "--quiet", "-o", "-H", "newc"], input=names.encode(), stdout=file,
                       cwd=root, check=True)
    shutil.rmtree(root)
    return archive


class Guest:
    def __init__(self, kernel: Path, initramfs: Path) -> None:
        ours, theirs = socket.socketpair()
        self.process = subprocess.Popen(
            ["qemu-system-x86_64", "-accel", "tcg", "-m", "256", "-nodefaults", "-nic", "none",
             "-display", "none", "-no-reboot", "-serial", "stdio",
             "-device", "virtio-gpu-pci,xres=320,yres=240",
             "-chardev", f"socket,id=monitor,fd={theirs.fileno()}", "-mon", "monitor,mode=control",
             "-kernel", kernel, "-initrd", initramfs,
             "-append", "console=ttyS0 quiet panic=-1 mitigations=off cryptomgr.notests "
                        "no_timer_check"],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, errors="replace",
            pass_fds=[theirs.fileno()])
        theirs.close()
        self.monitor = ours.makefile("rw")
        self.log: list[str] = []

    def execute(self, command: str, **arguments: str) -> None:
        print(json.dumps({"execute": command, "arguments": arguments}), file=self.monitor,
              flush=True)
        for reply in map(json.loads, self.monitor):
            if "error" in reply:
                raise RuntimeError(reply["error"])
            if "return" in reply:
                return

    def expect(self, pattern: str) -> str:
        """The console's next line that matches. The step must not end before it."""
        assert self.process.stdout
        for line in self.process.stdout:
            self.log.append(line)
            if re.search(pattern, line):
                return line.strip()
            if "step ended" in line:
                break
        raise RuntimeError(f"the guest did not print {pattern!r}")

    def press_enter(self) -> None:
        print(file=self.process.stdin, flush=True)

    def end_step(self) -> None:
        self.expect("step ended: 0$")


def check_cube(guest: Guest, name: str, folder: Path) -> None:
    """kmscube reports every two seconds, and only after page flips have completed."""
    guest.expect('renderer: "stencilpipe')
    pictures = []
    for path in folder / f"{name}-1.png", folder / f"{name}-2.png":
        guest.expect(r"^Rendered [1-9]\d* frames")
        guest.execute("screendump", filename=str(path), format="png")
        pictures.append(Picture(path))
        if problem := describe_cube(pictures[-1]):
            raise RuntimeError(f"{path}: {problem}")
    if pictures[0].pixels == pictures[1].pixels:
        raise RuntimeError("the cube stands still")
    guest.press_enter()
    print(f"kmscube, {name}: the cube turns; see {folder / name}-1.png", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path)
    parser.add_argument("kernel", type=Path, help="an unpacked kernel package")
    parser.add_argument("folder", type=Path, help="for the screen dumps and the console's log")
    arguments = parser.parse_args()
    folder = arguments.folder.resolve()
    initramfs = make_initramfs(arguments.build.resolve(), arguments.kernel, folder)

    guest = Guest(next(arguments.kernel.rglob("vmlinuz-*")), initramfs)
    deadline = threading.Timer(PATIENCE, guest.process.kill)
    deadline.start()
    try:
        guest.execute("qmp_capabilities")
        for name in TESTS:
            print(f"{name}:", guest.expect("PASSED"), flush=True)
            guest.end_step()
        for name in CUBES:
            check_cube(guest, name, folder)
            guest.end_step()
    except RuntimeError as error:
        sys.exit("".join(guest.log[-40:]) + f"test-kms: {error}")
    finally:
        deadline.cancel()
        guest.process.kill()
        guest.process.wait()
        (folder / "console.log").write_text("".join(guest.log))


if __name__ == "__main__":
    main()
