"""The picture is right whatever has become of the cache folder. tests/exec/jit.c has more."""

import os
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from hosting import COMPILER, NOBODY, PROGRAMS, HostTest, main, needs_compiler, needs_root

GROUP_SIZE = 1 << 20


@needs_compiler
class CacheTest(HostTest):
    filled: Path | None = None

    def fill(self) -> list[Path]:
        """Gives the cache every kernel of the picture. They are compiled only once."""
        if CacheTest.filled:
            shutil.copytree(CacheTest.filled, self.cache)
        else:
            self.run_host("draw", jit="always")
            CacheTest.filled = Path(tempfile.mkdtemp(prefix="stencilpipe-test-"))
            self.addClassCleanup(shutil.rmtree, CacheTest.filled)
            shutil.copytree(self.cache, CacheTest.filled, dirs_exist_ok=True)
        return sorted(self.cache.iterdir())

    def expect_loads(self, loads: bool) -> None:
        """With no compiler, machine code can come only from the cache."""
        (self.driver / COMPILER).unlink(missing_ok=True)
        self.run_host("draw expect-machine-code" if loads else "draw expect-no-machine-code",
                      says=None)

    def give_to_user(self) -> None:
        """Permissions do not hold for root."""
        if os.geteuid() == 0:
            self.user = NOBODY
            self.copy_compiler()
            for path in (self.folder, *self.folder.rglob("*")):
                os.chown(path, NOBODY, NOBODY)

    def test_read_only(self) -> None:
        for entry in self.fill()[::4]:
            entry.unlink()
        self.give_to_user()
        before = set(self.cache.iterdir())
        self.cache.chmod(0o500)
        self.run_host("draw", jit="always")
        self.expect_loads(True)
        self.cache.chmod(0o700)
        self.assertEqual(set(self.cache.iterdir()), before)

    def test_full(self) -> None:
        self.cache.parent.mkdir()
        self.run_host("shrink-disk draw expect-one-whole-entry", jit="always")

    def test_limit_on_file_size(self) -> None:
        self.fill()[0].unlink()
        self.run_host("limit-file-size draw", jit="always")

    def test_damaged_entries(self) -> None:
        entries = self.fill()
        contents = [entry.read_bytes() for entry in entries]
        for damaged in ([data[:64] + bytes(16) + data[80:] for data in contents],
                        [data[:len(data) // 2] for data in contents],
                        [b""] * len(contents), contents[1:] + contents[:1]):
            for entry, data in zip(entries, damaged):
                entry.write_bytes(data)
            self.expect_loads(False)

    def test_entries_that_are_not_files(self) -> None:
        for number, entry in enumerate(self.fill()):
            moved = entry.rename(self.folder / entry.name)
            if number % 3 == 0:
                entry.symlink_to(moved)
            elif number % 3 == 1:
                os.mkfifo(entry, 0o600)
            else:
                entry.mkdir(0o700)
        self.expect_loads(False)

    def test_another_version(self) -> None:
        self.fill()
        identity = int(subprocess.check_output([PROGRAMS / "fake_compiler", "identity"]))
        old, new = (number.to_bytes(8, sys.byteorder) for number in (identity, identity ^ 1))
        library = self.driver / "libstencilpipe.so"
        library.write_bytes(library.read_bytes().replace(old, new))
        self.run_host("draw-until-message expect-no-machine-code",
                      says="stencilpipe: using the interpreter, which is slower: "
                      "stencilpipe-jit belongs to another build\n")

    def test_another_instruction_set(self) -> None:
        if "avx2" not in Path("/proc/cpuinfo").read_text().split():
            self.skipTest("the CPU has no wider vectors than SSE's")
        self.fill()
        self.variables["STENCILPIPE_ISA"] = "sse2"
        self.expect_loads(False)

    def test_many_processes(self) -> None:
        entries = self.fill()
        for entry in entries[::4]:
            entry.unlink()
        with ThreadPoolExecutor(6) as pool:
            list(pool.map(lambda _: self.run_host("draw", jit="always"), range(6)))
        self.assertEqual(sorted(self.cache.iterdir()), entries)
        (self.driver / COMPILER).unlink()
        self.run_host("draw", jit="always")

    def test_size_bound_spares_other_files(self) -> None:
        entry = self.fill()[0]
        entry.unlink()
        group = entry.name[:2]
        old = [self.cache / f"{group}{number:032x}" for number in range(5)]
        unfinished, foreign = self.cache / f"{entry.name}.1", self.cache / f"{group}-notes.txt"
        for age, path in enumerate([*old, unfinished, foreign], 1):
            path.write_bytes(bytes(GROUP_SIZE // 3))
            os.utime(path, (1000 - age, 1000 - age))
        self.run_host("draw", jit="always")
        self.assertEqual([path for path in [entry, *old, unfinished, foreign] if path.exists()],
                         [entry, *old[:2], foreign])

    def test_open_to_others(self) -> None:
        entries = self.fill()
        self.cache.chmod(0o770)
        self.expect_loads(False)
        self.cache.chmod(0o755)
        self.expect_loads(True)
        for entry in entries:
            entry.chmod(0o602)
        self.expect_loads(False)

    @needs_root
    def test_belongs_to_another(self) -> None:
        entries = self.fill()
        os.chown(self.cache, NOBODY, NOBODY)
        self.expect_loads(False)
        os.chown(self.cache, 0, 0)
        for entry in entries:
            os.chown(entry, NOBODY, NOBODY)
        self.expect_loads(False)

    @needs_root
    def test_root_makes_nothing_in_a_users_home(self) -> None:
        """As under sudo -E. The user could never write to ~/.cache again."""
        home = self.folder / "home"
        home.mkdir()
        os.chown(home, NOBODY, NOBODY)
        self.variables |= {"XDG_CACHE_HOME": "", "HOME": str(home)}
        self.run_host("draw", jit="always")
        self.assertEqual(list(home.iterdir()), [])

    @needs_root
    def test_set_id_program(self) -> None:
        """The loader ignores LD_LIBRARY_PATH too, so this runs on the driver as it was built."""
        entries = self.fill()
        for entry in entries:
            os.utime(entry, (0, 0))
        os.chown(self.program, 0, NOBODY)
        self.program.chmod(0o2750)
        self.variables["STENCILPIPE_DEBUG"] = "state,nonsense"
        self.run_host("expect-privileges draw draw-until-compiled", pictures=2, jit="off")
        self.assertEqual({entry: entry.stat().st_atime for entry in self.cache.iterdir()},
                         dict.fromkeys(entries, 0))


if __name__ == "__main__":
    main()
