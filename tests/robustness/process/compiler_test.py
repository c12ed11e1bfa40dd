"""The picture is right whatever becomes of the compiler, and whatever the process is denied."""

from pathlib import Path

from hosting import COMPILER, HostTest, main, needs_compiler


class NoCompilerTest(HostTest):
    def expect_interpreter(self, steps: str, reason: str) -> None:
        self.run_host(steps + " draw-until-message expect-no-machine-code",
                      says=f"stencilpipe: using the interpreter, which is slower: {reason}\n")

    def test_not_installed(self) -> None:
        (self.driver / COMPILER).unlink(missing_ok=True)
        self.expect_interpreter("", "stencilpipe-jit is not beside the library")

    @needs_compiler
    def test_no_llvm(self) -> None:
        """LLVM may be linked statically, so it is another library that goes missing."""
        compiler = self.copy_compiler()
        compiler.write_bytes(compiler.read_bytes().replace(b"\0libc.so", b"\0lib_.so"))
        self.expect_interpreter("", "stencilpipe-jit does not start; is LLVM installed?")

    @needs_compiler
    def test_no_processes(self) -> None:
        self.expect_interpreter("deny-processes", "no process can be started")

    @needs_compiler
    def test_no_executable_memory(self) -> None:
        self.expect_interpreter("deny-executable-memory", "executable memory is denied")
        self.run_host("draw", jit="always")
        self.expect_interpreter("deny-executable-memory", "executable memory is denied")
        self.run_host("deny-executable-memory break-standard-error draw")


@needs_compiler
class CompilerTest(HostTest):
    def test_another_llvm(self) -> None:
        libraries = sorted(Path("/usr/lib").glob("llvm-*/lib/libLLVM*.so*"))
        if not libraries:
            self.skipTest("no shared LLVM is installed")
        self.variables["OTHER_LLVM"] = str(libraries[0])
        self.run_host("use-other-llvm draw-until-compiled use-other-llvm")

    def test_preloaded_libraries_stay_out_of_the_compiler(self) -> None:
        self.fake_compiler("")
        (self.driver / COMPILER).write_text(
            '#!/bin/sh\ntest -z "$LD_PRELOAD" && exec ./real-compiler\n')
        self.variables["LD_PRELOAD"] = "libm.so.6"
        self.run_host("draw-until-compiled")

    def test_dead_compiler_raises_no_sigpipe(self) -> None:
        self.fake_compiler("dead")
        self.run_host("draw expect-machine-code", jit="always")
        self.assertFalse((self.folder / "fault").exists())

    def test_descriptors_closed_in_mid_compile(self) -> None:
        self.fake_compiler("slow")
        self.run_host("draw-until-compiler-is-busy reuse-descriptors", pictures=2)

    def test_no_threads(self) -> None:
        self.run_host("deny-threads draw-until-compiled expect-one-thread")


if __name__ == "__main__":
    main()
