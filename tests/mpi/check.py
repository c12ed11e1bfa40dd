"""Judges the runs that scripts/test-mpi has made. Usage: check.py FOLDER LIBRARY_FOLDER"""

import re
import sys
import unittest
from pathlib import Path

from PIL import Image

RUNS, LIBRARIES = map(Path, sys.argv[1:3])
RANKS = {"one": 1, "cold": 2, "warm": 2}
RED, GREEN = (255, 0, 0), (0, 255, 0)


def pixels(run: str, name: str) -> list[tuple[int, int, int]]:
    with Image.open(RUNS / run / name) as image:
        return list(image.convert("RGB").getdata())


def logs(run: str) -> list[str]:
    return [(RUNS / run / f"rank{rank}.log").read_text() for rank in range(RANKS[run])]


def counts(run: str, pattern: str) -> list[int]:
    return [int(re.findall(pattern, log)[0]) for log in logs(run)]


class Ranks(unittest.TestCase):
    def test_every_rank_ran_on_the_driver_and_not_on_mesa(self) -> None:
        for log in (log for run in RANKS for log in logs(run)):
            started = re.findall(r"calling init: (\S+)", log)
            self.assertIn(f"{LIBRARIES}/libstencilpipe.so", started)
            self.assertEqual([name for name in started if re.search("_dri|mesa|gallium", name)], [])

    def test_two_ranks_give_the_picture_of_one(self) -> None:
        expected = pixels("one", "picture.png")
        self.assertGreater(len(set(expected)), 500)
        for run in ("cold", "warm"):
            pairs = zip(pixels(run, "picture.png"), expected, strict=True)
            self.assertEqual(sum(a != b for a, b in pairs), 0)

    def test_each_rank_drew_a_part(self) -> None:
        whole, parts = pixels("one", "ranks.png"), pixels("cold", "ranks.png")
        self.assertEqual(parts.count(RED) + parts.count(GREEN), whole.count(RED))
        self.assertGreater(min(parts.count(RED), parts.count(GREEN)), whole.count(RED) / 10)

    def test_the_ranks_share_the_cache(self) -> None:
        self.assertGreater(sum(counts("cold", r"(\d+) compiled")), 0)
        self.assertEqual(counts("warm", r"(\d+) compiled"), [0, 0])
        self.assertNotIn(0, counts("warm", r"(\d+) loaded from the cache"))


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1], verbosity=2)
