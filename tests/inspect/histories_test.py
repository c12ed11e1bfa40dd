"""Histories of seeded random scenes against glReadPixels and against a plain model of the tests."""

import collections
import operator
import os
import unittest
from collections.abc import Callable
from typing import Any

from inspector import InspectorTest, Result, program

SEEDS = range(1, 1 + int(os.environ.get("SEEDS", 6)))

FUNCTIONS: dict[str, Callable[[float, float], bool]] = {
    "GL_NEVER": lambda a, b: False, "GL_LESS": operator.lt, "GL_EQUAL": operator.eq,
    "GL_LEQUAL": operator.le, "GL_GREATER": operator.gt, "GL_NOTEQUAL": operator.ne,
    "GL_GEQUAL": operator.ge, "GL_ALWAYS": lambda a, b: True,
}
OPERATIONS: dict[str, Callable[[int, int], int]] = {
    "GL_KEEP": lambda stored, ref: stored, "GL_ZERO": lambda stored, ref: 0,
    "GL_REPLACE": lambda stored, ref: ref, "GL_INVERT": lambda stored, ref: ~stored,
    "GL_INCR": lambda stored, ref: min(stored + 1, 255),
    "GL_DECR": lambda stored, ref: max(stored - 1, 0),
    "GL_INCR_WRAP": lambda stored, ref: stored + 1, "GL_DECR_WRAP": lambda stored, ref: stored - 1,
}


def expected(state: Any, step: Any) -> tuple[str, str | None, int]:
    """The outcome, the operation and the new value for a fragment that reached the tests."""
    face, stored = state[step["facing"]], step["stencil_before"]
    mask = face["value_mask"]
    outcome = "dppass"
    if state["stencil_test"] and not FUNCTIONS[face["func"]](step["ref"] & mask, stored & mask):
        outcome = "sfail"
    elif state["depth_test"] and not FUNCTIONS[state["depth_func"]](step["depth"],
                                                                    step["stored_depth"]):
        outcome = "dpfail"
    if not state["stencil_test"]:
        return outcome, None, stored
    changed = OPERATIONS[face[outcome]](stored, step["ref"]) ^ stored
    return outcome, face[outcome], stored ^ changed & face["write_mask"]


class RandomScenes(InspectorTest):
    def check_history(self, capture: Any, pixel: Any, counts: collections.Counter[Any]) -> None:
        value = pixel["history"][0]["stencil_before"]
        for step in pixel["history"]:
            wanted = step.get("outcome"), step.get("operation"), step["stencil_after"]
            if "outcome" in step:
                counts[step["command"], step["outcome"]] += 1
                wanted = step["outcome"], None, value
            if step.get("outcome") in ("sfail", "dpfail", "dppass"):
                state = capture["commands"][step["command"]]["state"]
                wanted = expected(capture["states"][state], step)
            got = step.get("outcome"), step.get("operation"), step["stencil_after"]
            if step["stencil_before"] != value or got != wanted:
                self.fail(f"at {pixel['x']},{pixel['y']}, from {value}: {step} is not {wanted}")
            value = step["stencil_after"]

    def check_seed(self, seed: int) -> set[str]:
        """Returns the outcomes and the functions that the scene had."""
        self.run_program(program("random-scene"), str(seed), "plain")
        plain = Result(self.folder / "plain")
        capture = self.capture("--pixel", f"0,0,{plain.width},{plain.height}",
                               program("random-scene"), str(seed), "inspected")
        self.assertTrue(plain.data == Result(self.folder / "inspected").data, "the picture changed")
        self.assertEqual(capture["notices"], [])

        counts: collections.Counter[Any] = collections.Counter()
        last_values = []
        for pixel in capture["pixels"]:
            self.check_history(capture, pixel, counts)
            if capture["framebuffers"][pixel["framebuffer"]]["label"] and not pixel["sample"]:
                last_values.append(pixel["history"][-1]["stencil_after"])
        self.assertEqual(bytes(last_values), plain.stencil)

        totals = {(number, outcome): count for number, command in enumerate(capture["commands"])
                  for outcome, count in command.get("fragments", {}).items() if count}
        self.assertEqual(counts, totals)
        passed = sum(count for (_, outcome), count in counts.items() if outcome == "dppass")
        self.assertEqual(passed, plain.passed, "an occlusion query counts otherwise")
        return {outcome for _, outcome in counts} | {
            f"{command['kind']} {command['function']}" for command in capture["commands"]}

    def test_histories_explain_the_stencil_buffer(self) -> None:
        seen: set[str] = set()
        for seed in SEEDS:
            with self.subTest(seed=seed):
                seen |= self.check_seed(seed)
        self.assertLessEqual({
            "discarded", "no_coverage", "alpha_fail", "out_of_bounds", "sfail", "dpfail", "dppass",
            "clear glClear", "draw glBegin", "draw glBitmap", "draw glDrawPixels",
            "copy glDrawPixels", "copy glBlitFramebuffer", "elsewhere glDrawArraysInstanced",
        }, seen)


if __name__ == "__main__":
    unittest.main()
