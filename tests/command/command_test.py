"""Uses the stencilpipe command of the build tree as a user would."""

import os
import platform
import re
import shutil
import signal
import subprocess
import unittest
from pathlib import Path

from support import HAS_GLVND, HAS_JIT, PROBE, CommandTest

DOCS = Path(__file__).resolve().parents[2] / "docs"
LIBRARIES = CommandTest.tool.resolve().parent / "lib"


class Usage(CommandTest):
    def test_version(self) -> None:
        self.assertEqual(self.call(self.tool, "--version").stdout,
                         f"stencilpipe {os.environ['TEST_VERSION']}\n")

    def test_manual_has_every_command_and_option(self) -> None:
        manual = (DOCS / "stencilpipe.1").read_text().replace("\\-", "-")
        commands = re.findall(r"^  (\w+) ", self.call(self.tool, "--help").stdout, re.MULTILINE)
        self.assertLessEqual({"run", "info"}, set(commands))
        for command in commands:
            self.assertIn(f"stencilpipe {command}", manual)
            text = self.call(self.tool, command, "--help").stdout
            self.assertTrue(text.startswith(f"Usage: stencilpipe {command} "))
            for option in re.findall(r"^  (--[\w-]+)", text, re.MULTILINE):
                self.assertIn(option, manual)

    def test_mistakes_are_refused(self) -> None:
        (self.scratch / "file").touch()
        mistakes = {
            "": "a command is needed",
            "walk": "unknown command walk",
            "--walk": "unknown option --walk",
            "run": "a program to run is needed",
            "run --threads": "--threads needs a value",
            "info more": "unexpected argument more",
        }
        bad_options = {
            "--fast": "unknown or ambiguous option --fast",
            "-x": "option -x",
            "--glvnd=yes": "--glvnd takes no value",
            "--jit=on": 'takes auto, always, off; not "on"',
            "--jit=": 'not ""',
            "--isa=mmx": 'not "mmx"',
            "--threads=0": "from 1 to 128",
            "--threads=129": "from 1 to 128",
            "--threads=2x": 'not "2x"',
            "--threads=-1": 'not "-1"',
            "--threads=99999999999999999999": "from 1 to 128",
            "--debug=errors,loud": 'not "loud"',
            "--debug=errors,": 'not ""',
            "--gl-version=3": "MAJOR.MINOR",
            "--gles-version=2.00": "MAJOR.MINOR",
            "--without=GL_EXT_stencil": 'no extension "GL_EXT_stencil"',
            "--egl-platform=win32": 'not "win32"',
            "--vblank-mode=4": 'not "4"',
            "--cache-home=": "takes a folder",
            "--cache-home=file": "takes a folder",
        }
        mistakes |= {f"run {option} echo ran": message for option, message in bad_options.items()}
        for arguments, message in mistakes.items():
            with self.subTest(arguments):
                result = self.call(self.tool, *arguments.split(), status=2)
                self.assertIn(message, result.stderr)
                self.assertEqual(result.stdout, "")

    def test_output_that_is_lost_is_a_failure(self) -> None:
        result = self.call("sh", "-c", '"$0" info --jit=off >/dev/full', self.tool, status=1)
        self.assertIn("cannot write", result.stderr)

    def test_without_its_libraries(self) -> None:
        alone = shutil.copy(self.tool, self.scratch)
        self.assertIn("libstencilpipe.so is not in",
                      self.call(alone, "run", "true", status=1).stderr)


class Run(CommandTest):
    def environment(self, *options: str) -> dict[str, str]:
        lines = self.call(self.tool, "run", *options, "env").stdout.splitlines()
        return {name: value for name, _, value in (line.partition("=") for line in lines)}

    def test_only_the_library_path_changes(self) -> None:
        self.assertEqual(self.environment(), self.env | {"LD_LIBRARY_PATH": str(LIBRARIES)})
        # An empty entry would stand for the current folder.
        for before, after in (("", ""), ("/opt/lib", ":/opt/lib")):
            self.env["LD_LIBRARY_PATH"] = before
            self.assertEqual(self.environment()["LD_LIBRARY_PATH"], f"{LIBRARIES}{after}")

    def test_every_documented_switch_has_an_option(self) -> None:
        self.env |= {"STENCILPIPE_JIT": "always", "STENCILPIPE_DEBUG": "noshm"}
        isa = self.info("--jit=off")["CPU path"].split(",")[0]
        environment = self.environment(
            "--jit=OFF", f"--isa={isa}", "--threads", "3", "--debug=errors,stats", "--debug=ir",
            "--cache-home=here", "--gl-version=2.1", "--gles-version=2.0",
            "--without=GL_EXT_stencil_wrap,GL_ARB_sync", "--egl-platform=surfaceless",
            "--vblank-mode=0")
        expected = {
            "STENCILPIPE_JIT": "off", "STENCILPIPE_ISA": isa, "STENCILPIPE_THREADS": "3",
            "STENCILPIPE_DEBUG": "noshm,errors,stats,ir", "XDG_CACHE_HOME": f"{self.scratch}/here",
            "MESA_GL_VERSION_OVERRIDE": "2.1", "MESA_GLES_VERSION_OVERRIDE": "2.0",
            "MESA_EXTENSION_OVERRIDE": "-GL_EXT_stencil_wrap -GL_ARB_sync",
            "EGL_PLATFORM": "surfaceless", "vblank_mode": "0", "LD_LIBRARY_PATH": str(LIBRARIES),
        }
        self.assertEqual(environment, self.env | expected)
        table = (DOCS / "switches.md").read_text().split("\n## ")[0]
        documented = re.findall(r"^\| `(\w+)`", table, re.MULTILINE)
        # These are --threads by another name, libwayland's, and set by `stencilpipe inspect`.
        self.assertEqual(set(documented) - set(expected),
                         {"LP_NUM_THREADS", "WAYLAND_DISPLAY", "STENCILPIPE_INSPECT"})

    def test_the_driver_obeys(self) -> None:
        plain = self.probe()
        self.assertIn("GL_EXT_stencil_wrap", plain["extensions"].split())
        self.assertIn(f"{LIBRARIES}/libEGL.so.1", plain["mapped"])
        lowered = self.probe("--gl-version=1.5", "--without=GL_EXT_stencil_wrap")
        self.assertTrue(lowered["version"].startswith("1.5 "), lowered["version"])
        self.assertNotIn("GL_EXT_stencil_wrap", lowered["extensions"].split())

    def test_the_driver_knows_each_listed_word(self) -> None:
        text = self.call(self.tool, "run", "--help").stdout
        words = re.findall(r"\w+", text.split("--debug=")[1].split("--")[0].split(":")[1])
        self.assertIn("errors", words)
        words.remove("perfmap")  # it leaves a file in /tmp
        result = self.call(self.tool, "run", "--debug=" + ",".join(words), PROBE)
        self.assertNotIn("ignoring", result.stderr)

    @unittest.skipUnless(HAS_GLVND, "built without libglvnd's headers")
    def test_through_libglvnd(self) -> None:
        mapped = self.probe("--glvnd")["mapped"]
        self.assertIn("/libGLdispatch.so", mapped)
        self.assertIn("/libEGL_stencilpipe.so", mapped)
        self.assertNotIn(f"{LIBRARIES}/libEGL.so", mapped)

    def test_arguments_are_the_programs(self) -> None:
        result = self.call(self.tool, "run", "--", "printf", "[%s]", "--help", "--jit=x", "", "a b")
        self.assertEqual(result.stdout, "[--help][--jit=x][][a b]")
        self.assertEqual(self.call(self.tool, "run", "echo", "--jit", "-h").stdout, "--jit -h\n")

    def test_exit_status(self) -> None:
        self.call(self.tool, "run", "sh", "-c", "exit 37", status=37)
        self.call(self.tool, "run", "sh", "-c", "kill -USR1 $$", status=-signal.SIGUSR1)
        self.assertIn("cannot run nowhere",
                      self.call(self.tool, "run", "nowhere", status=127).stderr)
        self.call(self.tool, "run", "/dev/null", status=126)

    def test_signals_reach_the_program(self) -> None:
        script = "trap 'exit 9' TERM; echo ready; while :; do sleep 0.05; done"
        with subprocess.Popen([self.tool, "run", "sh", "-c", script], env=self.env,
                              stdout=subprocess.PIPE) as process:
            assert process.stdout
            process.stdout.readline()
            process.terminate()
        self.assertEqual(process.returncode, 9)


class Info(CommandTest):
    def test_agrees_with_a_program(self) -> None:
        info, probe = self.info(), self.probe()
        self.assertEqual(info["Libraries"], str(LIBRARIES))
        self.assertEqual(info["OpenGL"], probe["version"].split()[0])
        self.assertIn(info["CPU path"].split(",")[0], probe["renderer"].lower())

    @unittest.skipUnless(platform.machine() == "x86_64", "only x86-64 has several paths")
    def test_narrower_cpu_path(self) -> None:
        self.assertRegex(self.info("--isa=sse2")["CPU path"], "^sse2, 128-bit.*STENCILPIPE_ISA")

    def test_threads(self) -> None:
        one_cpu = {min(os.sched_getaffinity(0))}
        self.assertRegex(self.info(preexec_fn=lambda: os.sched_setaffinity(0, one_cpu))["Threads"],
                         r"^1 .*allow 1 CPU\)")
        self.assertRegex(self.info("--threads=5")["Threads"], "^5 ")

    def test_jit(self) -> None:
        self.assertRegex(self.info()["JIT"], r"^available \(auto\)" if HAS_JIT else "^unavailable")
        self.assertEqual(self.info("--jit=off")["JIT"], "unavailable: STENCILPIPE_JIT is off")

    def test_cache(self) -> None:
        folder = self.scratch / ".cache/stencilpipe"
        self.assertEqual(self.info()["Cache"], str(folder))
        self.assertEqual(self.info("--cache-home=other")["Cache"],
                         f"{self.scratch}/other/stencilpipe")
        self.assertRegex(self.info("--debug=nocache")["Cache"], "^unavailable: STENCILPIPE_DEBUG")
        self.assertRegex(self.info("--cache-home=/proc/none")["Cache"], "^unavailable: /proc/none")
        folder.chmod(0o777)
        self.assertRegex(self.info()["Cache"], "^unavailable: .*others")
        del self.env["HOME"]
        self.assertRegex(self.info()["Cache"], "^unavailable: .*HOME")


if __name__ == "__main__":
    unittest.main()
