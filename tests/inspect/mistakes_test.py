"""Each mistake is named once, with its fix, and only where it is made."""

import os
import unittest

from inspector import InspectorTest, program

# Each mistake's id in debug output, if it is free to find, and words from its fix.
MISTAKES = {
    "no-stencil-buffer": (1, "GL_DEPTH24_STENCIL8"),
    "reference-out-of-range": (2, "from 0 to 255"),
    "never-cleared": (3, "glClear(GL_STENCIL_BUFFER_BIT)"),
    "clear-masked": (4, "glStencilMask(0xff)"),
    "clear-scissored": (5, "glDisable(GL_SCISSOR_TEST)"),
    "clear-partly-masked": (6, "glStencilMask(0xff)"),
    "clear-partly-scissored": (7, "glDisable(GL_SCISSOR_TEST)"),
    "depth-clear-masked": (8, "glDepthMask(GL_TRUE)"),
    "incr-saturated": (None, "GL_INCR_WRAP"),
    "decr-saturated": (None, "GL_DECR_WRAP"),
    "all-failed-stencil": (None, "reference"),
    "all-failed": (None, "depth function"),
}


class Mistakes(InspectorTest):
    def test_the_inspector_names_each_once(self) -> None:
        for name, (_, fix) in MISTAKES.items():
            with self.subTest(name):
                capture = self.capture(program("mistakes"), name)
                self.assertEqual([found["name"] for found in capture["mistakes"]], [name])
                mistake = capture["mistakes"][0]
                self.assertIn(fix, mistake["fix"])
                flagged = [i for i, each in enumerate(capture["commands"]) if each["mistakes"]]
                self.assertEqual((mistake["count"], len(flagged)), (2, 2))
                self.assertEqual(mistake["command"], flagged[0])

    def test_debug_output_names_the_free_ones_once_with_no_inspector(self) -> None:
        for name, (number, fix) in MISTAKES.items():
            with self.subTest(name):
                lines = self.run_program(program("mistakes"), name).stdout.splitlines()
                ids = [int(line.split()[0]) for line in lines]
                self.assertEqual(ids, [number] if number else [])
                self.assertTrue(all(fix in line for line in lines), lines)

    def test_a_draw_that_is_clipped_away_gets_only_a_note(self) -> None:
        for name, is_note in ("all-failed-stencil", False), ("clipped-away", True):
            [mistake] = self.capture(program("mistakes"), name)["mistakes"]
            self.assertEqual((mistake["name"], mistake["may_be_meant"]),
                             ("all-failed-stencil", is_note))

    def test_near_misses_raise_none(self) -> None:
        self.assertEqual(self.capture(program("mistakes"), "near-misses")["mistakes"], [])
        self.assertEqual(self.run_program(program("mistakes"), "near-misses").stdout, "")

    def test_the_demo_raises_none(self) -> None:
        capture = self.capture("--quit", os.environ["DEMO"])
        self.assertEqual((capture["mistakes"], capture["notices"]), ([], []))
        self.assertTrue(any(command["fragments"]["sfail"] for command in capture["commands"]
                            if command["kind"] == "draw"))

    def test_a_missing_clear_is_remembered_from_an_earlier_frame(self) -> None:
        [mistake] = self.capture("--frame", "3", program("programs"), "never_clears")["mistakes"]
        self.assertEqual((mistake["name"], mistake["frame"], mistake["command"]),
                         ("never-cleared", 1, None))

    def test_the_walk_through_the_manual(self) -> None:
        for form, names, outcome in ("broken", ["clear-masked"], "dppass"), ("fixed", [], "sfail"):
            capture = self.capture("--frame", "20", "--pixel", "330,110", program("mirror"), form)
            self.assertEqual([mistake["name"] for mistake in capture["mistakes"]], names)
            self.assertEqual(capture["pixels"][0]["history"][2]["outcome"], outcome)


if __name__ == "__main__":
    unittest.main()
