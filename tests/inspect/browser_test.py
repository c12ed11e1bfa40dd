"""The page in headless Chromium: by mouse, by keyboard, and against what the driver drew."""

import json
import os
import sys
import unittest
from typing import Any

from chromium import SHIFT, Chromium, find_chromium
from inspector import InspectorTest, Result, program

SKIPPED = 77
PROGRAMS = program("programs")
HOSTILE = "</script><img src=x onerror=\"document.title='taken'\"><!-- \" \\ &amp; \033[2J\ufffd"

# These run in the page, on its own classes.
READ_BUFFERS = """async (number, commands) => {
    const sheet = new Sheet(await loadReport(), number, 0), {width, height} = sheet.framebuffer;
    for (const command of commands)
        await sheet.seek(command);
    const read = plane => Array.from({length: width * height}, (_, i) => {
        const x = i % width, y = Math.floor(i / width);
        return sheet.tiles[sheet.tileNumber(x, y)][plane][y % TILE * TILE + x % TILE];
    });
    const depth = read('depth').map(stored => depthValue(sheet.framebuffer, stored));
    return {color: read('color'), stencil: read('stencil'), depth};
}"""
READ_HISTORIES = """async pixels => {
    const report = await loadReport(), histories = [];
    for (const {framebuffer, layer, sample, x, y} of pixels) {
        const sheet = new Sheet(report, framebuffer, layer);
        const depth = stored => depthValue(sheet.framebuffer, stored);
        const steps = await sheet.history(report.capture.commands, x, y, sample);
        histories.push(steps.flatMap(({number, fragments, before, after}) => !fragments.length ?
            [{command: number, stencil_after: after.stencil, depth: depth(after.depth)}] :
            fragments.map(fragment => ({
                command: number, primitive: fragment.primitive, ref: fragment.reference,
                facing: fragment.backFacing ? 'back' : 'front',
                outcome: OUTCOMES[fragment.outcome].name,
                depth: depth(fragment.depth), stored_depth: depth(fragment.storedDepth),
                stencil_before: fragment.before, stencil_after: fragment.after,
            }))));
    }
    return histories;
}"""


class Page(InspectorTest):
    browser: Chromium

    @classmethod
    def setUpClass(cls) -> None:
        cls.browser = Chromium(find_chromium() or "")
        cls.addClassCleanup(cls.browser.close)

    def tearDown(self) -> None:
        messages, self.browser.console = self.browser.console, []
        self.assertEqual(messages, [])

    def open(self, *arguments: str, fragment: str = "") -> Any:
        capture = self.capture("-o", "report.html", *arguments)
        self.browser.open(self.folder / "report.html", fragment)
        return capture

    def call(self, function: str, *arguments: Any) -> Any:
        return self.browser.evaluate(f"({function})(...{json.dumps(arguments)})")

    def chosen_pixel(self) -> Any:
        return self.browser.evaluate("['x', 'y'].map(axis => byId(`pixel-${axis}`).valueAsNumber)")

    def point_of(self, view: str, x: int, y: int) -> tuple[float, float]:
        """In a view that shows all of 64x64 pixels."""
        box = self.browser.box(f"#view-{view}")
        zoom = min(box["width"], box["height"]) / 64
        return (box["x"] + box["width"] / 2 + (x + 0.5 - 32) * zoom,
                box["y"] + box["height"] / 2 - (y + 0.5 - 32) * zoom)

    def color_shown(self, view: str, x: int, y: int) -> Any:
        return self.call("""(id, x, y) => {
            const canvas = byId(id), box = canvas.getBoundingClientRect();
            const copy = new OffscreenCanvas(1, 1).getContext('2d');
            copy.drawImage(canvas, Math.round(box.x - x), Math.round(box.y - y));
            return [...copy.getImageData(0, 0, 1, 1).data].slice(0, 3);
        }""", f"view-{view}", *self.point_of(view, x, y))

    def test_clicking_a_pixel_gives_its_history(self) -> None:
        browser = self.browser
        self.open(PROGRAMS, "has_hostile_labels")
        browser.click_at(*self.point_of("stencil", 10, 20))
        self.assertEqual(self.chosen_pixel(), [10, 20])
        self.assertEqual(browser.text('#history [data-number="2"] .fragment'),
                         "Back-facing primitive 0 dppass stencil GL_ALWAYS passes "
                         "depth GL_LESS 0.50000003 < stored 1 passes op GL_REPLACE 0 → 5")
        self.assertIn("GL_EQUAL (ref 1 & 0x03 = 1) == (stored 5 & 0x03 = 1) passes",
                      browser.text('#history [data-number="3"]'))

        browser.click_at(*self.point_of("color", 50, 3))
        self.assertEqual(browser.text("#verdict"),
                         "Not drawn by #3: the stencil test failed, since (ref 1 & 0x03 = 1) == "
                         "(stored 0 & 0x03 = 0) is false. Stencil went from 0 to 255.")
        self.assertIn("GL_BACK GL_EQUAL 1 0x03 GL_INVERT GL_KEEP GL_INCR 0xff",
                      browser.text("#state"))
        self.assertRegex(browser.text("#counts"), "^2,048 sfail .* 0 dpfail .* 2,048 dppass")
        self.assertEqual(self.color_shown("color", 10, 40), [0, 255, 0])
        self.assertEqual(self.color_shown("outcomes", 50, 40), [0xff, 0x6e, 0x9c])

        browser.click("#command-2")
        self.assertRegex(browser.text("#verdict"), "^Not touched by #2")
        self.assertEqual(self.color_shown("color", 10, 40), [255, 255, 255])

    def test_the_keyboard_does_everything(self) -> None:
        browser = self.browser
        self.open(PROGRAMS, "has_hostile_labels", fragment="#command=3&x=30&y=5")
        browser.press("Home", "ArrowDown")
        self.assertRegex(browser.text("#command-title"), "^After #1 glClear")
        browser.press("]", "]", "]", "[")
        self.assertRegex(browser.text("#verdict"), "^Drawn by #2")

        browser.press("p", "ArrowRight", "ArrowRight", "ArrowDown")
        browser.press("ArrowUp", modifiers=SHIFT)
        self.assertEqual(self.chosen_pixel(), [32, 14])
        self.assertRegex(browser.text("#verdict"), "^Not touched by #2")

        planes = []
        for _ in range(3):
            browser.press("b")
            planes.append(self.color_shown("stencil", 10, 40) == [255, 255, 255])
        self.assertEqual(planes, [True, False, True], "5 has bits 0 and 2")

        browser.press("2", "+", "z", "0")
        self.assertEqual(browser.box("#view-color")["width"], 0)
        browser.press("2", "/", *"clear", "Enter")
        self.assertRegex(browser.text("#command-title"), "^After #1 glClear")
        self.assertEqual(browser.evaluate("document.querySelectorAll('.row.command').length"), 1)

        reached = set()
        for _ in range(40):
            browser.press("Tab")
            reached.add(browser.evaluate("document.activeElement.id"))
        self.assertLessEqual({"next", "view-depth", "state", "pixel-x", "history"}, reached)

    def test_labels_and_shaders_stay_text(self) -> None:
        browser = self.browser
        self.open(PROGRAMS, "has_hostile_labels")
        browser.click("#state button")
        for selector in ".row.heading", ".row.group", "#history", "#shaders-title":
            self.assertIn(HOSTILE, browser.text(selector))
        self.assertIn("// </script><script>document.title", browser.text("#sources"))
        self.assertEqual(browser.evaluate("[document.title, document.images.length]"),
                         ["programs, frame 1 – Stencil inspector", 0])
        browser.press("Escape")

    def test_a_mistake_leads_to_its_command(self) -> None:
        self.open(program("mistakes"), "decr-saturated", fragment="#command=0")
        self.assertIn("GL_DECR saturated", self.browser.text("#findings"))
        self.browser.click("#findings button")
        self.assertIn("GL_DECR saturated 0 → 0",
                      self.browser.text('#history [aria-current="true"]'))

    def test_the_demo_opens(self) -> None:
        self.open("--quit", os.environ["DEMO"])
        self.assertIn("None of the usual mistakes", self.browser.text("header"))
        self.assertIn("the stencil test failed", self.browser.text("#verdict"))

    def check_histories(self, pixels: Any) -> None:
        for pixel, history in zip(pixels, self.call(READ_HISTORIES, pixels), strict=True):
            for wanted, got in zip(pixel["history"], history, strict=True):
                for key in wanted.keys() & got.keys():
                    self.assertAlmostEqual(wanted[key], got[key], 8, (key, wanted, got))

    def test_replaying_gives_what_the_driver_drew(self) -> None:
        for seed in "1", "2", "3":
            capture = self.open("--pixel", "61,62,5,4", "--pixel", "30,30,3,3",
                                program("random-scene"), seed, "result")
            self.check_histories(capture["pixels"])
            result, last = Result(self.folder / "result"), len(capture["commands"])
            buffers = self.call(READ_BUFFERS, 0, [20, 5, 30, last])
            self.assertEqual(buffers["stencil"], list(result.stencil))
            self.assertEqual(buffers["color"], list(result.color))
            self.assertLess(max(abs(a - b) for a, b in zip(buffers["depth"], result.depth)), 1e-7)

    def test_a_draw_that_spans_chunks(self) -> None:
        capture = self.open("--pixel", "9,9", PROGRAMS, "overdraws", "200",
                            fragment="#command=2&x=9&y=9")
        self.assertGreater(self.browser.evaluate("chunkElements.length"), 2)
        self.check_histories(capture["pixels"])
        self.assertIn("10 of 200 fragments passed", self.browser.text("#verdict"))
        self.assertEqual(self.browser.text("figure:nth-child(3) .reading"), "sfail, dppass")

    def test_layers(self) -> None:
        capture = self.open("--pixel", "4,4", PROGRAMS, "has_layers",
                            fragment="#command=2&x=4&y=4&layer=1")
        self.check_histories(capture["pixels"])
        self.assertIn("Stencil went from 0 to 3", self.browser.text("#verdict"))

    def test_the_size_is_kept_and_what_is_left_out_is_said(self) -> None:
        self.open("--max-size", "1", PROGRAMS, "draws_noise", "200")
        self.assertLess((self.folder / "report.html").stat().st_size, 1_000_000)
        self.assertRegex(self.browser.text("#findings"),
                         r"the colour after each command is left out.* histories are left out")
        self.assertIn("end of the frame", self.browser.text("#gap"))
        self.assertEqual(set(self.call(READ_BUFFERS, 0, [201])["stencil"]), {200})
        self.assertEqual(set(self.call(READ_BUFFERS, 0, [11])["stencil"]), {10})

        self.open("--max-size", "1", "--from", "190", PROGRAMS, "draws_noise", "200",
                  fragment="#command=195")
        self.assertIn("Stencil went from 193 to 194", self.browser.text("#verdict"))


if __name__ == "__main__":
    if not find_chromium():
        print("Chromium is not on PATH, and CHROMIUM does not name it")
        sys.exit(SKIPPED)
    unittest.main()
