"""The program's settings do not change the picture, and the driver does not change them."""

import shutil
import subprocess

from hosting import HostTest, main, needs_compiler

COMMA_LOCALE = """LC_NUMERIC
decimal_point ","
thousands_sep "."
grouping 3
END LC_NUMERIC
"""


class SettingsTest(HostTest):
    def test_floating_point(self) -> None:
        self.run_host("draw-in-each-fp-mode convert-attributes", pictures=7, jit="off")

    def test_locale(self) -> None:
        if shutil.which("localedef"):  # it complains of the categories that are left out
            subprocess.run(["localedef", "--force", self.folder / "comma"], input=COMMA_LOCALE,
                           text=True, capture_output=True, check=False)
        self.variables |= {"LOCPATH": str(self.folder), "LC_NUMERIC": "comma"}
        self.run_host("draw-in-locale")

    def test_small_stack(self) -> None:
        self.run_host("draw-deeply-on-small-stack", jit="off")

    @needs_compiler
    def test_machine_code(self) -> None:
        self.run_host("draw-on-small-stack draw-in-each-fp-mode", pictures=8, jit="always")

    @needs_compiler
    def test_signals(self) -> None:
        self.variables["STENCILPIPE_DEBUG"] = "nocache"
        self.run_host("draw-among-signals")
        self.run_host("draw-among-signals", jit="always")

    @needs_compiler
    def test_environment(self) -> None:
        self.run_host("draw-without-environment", pictures=2)


if __name__ == "__main__":
    main()
