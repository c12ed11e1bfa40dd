"""`stencilpipe inspect` with awkward programs and wrong options."""

import json
import signal
import subprocess
import unittest
from typing import Any

from inspector import TOOL, InspectorTest, program

PROGRAMS = program("programs")


def clears(capture: Any) -> list[int]:
    return [each["clear_stencil"] for each in capture["commands"] if "clear_stencil" in each]


class Frames(InspectorTest):
    def test_what_ends_a_frame(self) -> None:
        for name, options, values, end in [
            ("finishes", "--frame 2", [2], "glFinish"),
            ("reads", "--frame 3", [3], "glReadPixels"),
            ("swaps", "--frame 2", [2], "a buffer swap"),
            ("flushes", "", [1, 2, 3], "the end of the process"),
            ("flushes", "--frame 2 --frame-end flush", [2], "glFlush"),
            ("finishes", "--frame-end exit", [1, 2, 3], "the end of the process"),
        ]:
            with self.subTest(name=name, options=options):
                capture = self.capture(*options.split(), PROGRAMS, name)
                self.assertEqual((clears(capture), capture["ended_by"]), (values, end))
                self.assertEqual((capture["version"], capture["notices"]), (1, []))

    def test_a_frame_that_never_comes(self) -> None:
        self.assertIn("before frame 4: it finished 3 frames",
                      self.inspect("--frame", "4", PROGRAMS, "finishes", status=1).stderr)
        self.assertIn("without making an OpenGL context", self.inspect("true", status=1).stderr)
        self.assertEqual(list(self.folder.iterdir()), [])


class Processes(InspectorTest):
    def test_a_killed_program_leaves_what_it_drew(self) -> None:
        capture = self.capture(PROGRAMS, "is_killed")
        self.assertEqual(capture["commands"][-1]["fragments"]["dppass"], 32 * 32)
        self.assertIn("signal 9", capture["notices"][0])

    def test_a_forked_child_stays_out(self) -> None:
        capture = self.capture(PROGRAMS, "forks")
        self.assertEqual((clears(capture), capture["notices"]), ([1, 2], []))

    def test_the_first_child_to_reach_the_frame_is_recorded(self) -> None:
        script = '"$0" flushes; "$0" reads; "$0" finishes'
        capture = self.capture("--frame", "2", "sh", "-c", script, PROGRAMS)
        self.assertEqual((clears(capture), capture["ended_by"]), ([2], "glReadPixels"))

    def test_a_child_outlives_its_launcher(self) -> None:
        capture = self.capture("sh", "-c", '(sleep 0.3; exec "$0" finishes) &', PROGRAMS)
        self.assertEqual(clears(capture), [1])

    def test_a_program_that_closes_the_socket_is_not_harmed(self) -> None:
        done = self.inspect(PROGRAMS, "closes_descriptors")
        self.assertIn("the files are untouched", done.stdout)

    def test_quit_ends_the_program(self) -> None:
        capture = self.capture("--quit", "--frame", "5", PROGRAMS, "never_ends")
        self.assertEqual(clears(capture), [5])

    def test_quit_ends_the_child_of_a_launcher(self) -> None:
        # The output ends only when the last process that has it open does.
        self.assertEqual(clears(self.capture("--quit", "sh", "-c", '"$0" never_ends; :', PROGRAMS)),
                         [1])

    def test_a_signal_ends_the_program_and_leaves_a_report(self) -> None:
        with subprocess.Popen([TOOL, "inspect", "--json", "--frame-end", "exit", PROGRAMS,
                               "never_ends"], stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                              text=True) as tool:
            assert tool.stderr
            progress = tool.stderr.readline()
            tool.send_signal(signal.SIGTERM)
            output = tool.communicate(timeout=100)[0]
        self.assertRegex(progress, r"recording frame 1: \d+ commands")
        self.assertIn("signal 15", " ".join(json.loads(output)["notices"]))

    def test_contexts_on_several_threads(self) -> None:
        capture = self.capture("--pixel", "1,1", PROGRAMS, "has_threads")
        self.assertEqual(sorted(clears(capture)), [1] * 20 + [2] * 20 + [3] * 20)
        self.assertEqual({command["context"] for command in capture["commands"]}, {2, 3, 4})
        ends = [pixel["history"][-1]["stencil_after"] for pixel in capture["pixels"]]
        self.assertEqual(sorted(ends), [1, 2, 3])

    def test_layers_feedback_and_uploads(self) -> None:
        done = self.inspect("--json", "--pixel", "4,4", PROGRAMS, "has_layers")
        self.assertIn("3 points were captured", done.stderr)
        values = [[step["stencil_after"] for step in pixel["history"]]
                  for pixel in json.loads(done.stdout)["pixels"]]
        self.assertEqual(values, [[0, 0, 77], [0, 0, 1, 2, 3, 3]])


class Output(InspectorTest):
    def test_a_history_in_the_terminal(self) -> None:
        done = self.inspect("--pixel", "10,20", "--pixel", "99,0", PROGRAMS, "has_hostile_labels")
        lines = done.stdout.split("\n")
        self.assertEqual([line for line in lines if line.startswith(" ")][-8:], [
            "   primitive 0, back-facing: dppass",
            "      stencil test  GL_ALWAYS, passes",
            "      depth test    GL_LESS: 0.50000003 < stored 1, passes",
            "      operation     GL_REPLACE: stencil 0 -> 5",
            "   primitive 0, front-facing: dppass",
            "      stencil test  GL_EQUAL: (ref 1 & 0x03 = 1) == (stored 5 & 0x03 = 1), passes",
            "      depth test    GL_LESS: 0.250000015 < stored 0.50000003, passes",
            "      operation     GL_INCR: stencil 5 -> 6",
        ])
        self.assertEqual(lines[-2], "The stencil value ends as 6.")
        self.assertNotIn("\033", done.stdout)
        self.assertIn("Pixel 99,0 is outside every framebuffer", done.stderr)
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_the_page_is_the_default(self) -> None:
        self.assertEqual(self.inspect(PROGRAMS, "finishes").stdout, "the program's own output\n")
        self.assertEqual([path.name for path in self.folder.iterdir()], ["report.html"])

    def test_wrong_options(self) -> None:
        for option, value in [("--frame", "0"), ("--frame", "-1"), ("--frame", "2x"),
                              ("--pixel", "1"), ("--pixel", "1,2,"), ("--pixel", "1,2,3"),
                              ("--pixel", "1,2,0,1"), ("--pixel", "1,2,3,4,5"), ("--pixel", ""),
                              ("--pixel", "1,99999"), ("--frame-end", "soon"), ("--max-size", "0")]:
            self.assertIn(f"{option} takes", self.inspect(option, value, "true", status=2).stderr)
        self.assertIn("a program to inspect", self.inspect(status=2).stderr)
        self.assertIn("cannot run", self.inspect("./absent", status=127).stderr)

    def test_a_page_that_cannot_be_written(self) -> None:
        for path in "absent/report.html", ".":
            done = self.inspect("-o", path, PROGRAMS, "finishes", status=1)
            self.assertIn(f"cannot write {path}", done.stderr)
            self.assertEqual(done.stdout, "", "the program ran for nothing")
        self.assertIn("No space left",
                      self.inspect("-o", "/dev/full", PROGRAMS, "finishes", status=1).stderr)


if __name__ == "__main__":
    unittest.main()
