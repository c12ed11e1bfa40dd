"""Writes the assembly for the core's table of functions, and for the thin libraries that use it."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path

import rules
from functions import Functions
from registry import Registry


def window_system_functions(sources: Iterable[Path]) -> dict[str, str]:
    """The window-system functions that the sources define, by each of their names."""
    definition = re.compile(
        r"^(?!static)(?:\w[\w ]*[ *])?((?:glX|egl|OSMesa)[A-Z]\w+|__\w+_Main)\(", re.MULTILINE)
    defined = {name: name for source in sources for name in definition.findall(source.read_text())}
    return defined | {alias: name for alias, name in rules.WINDOW_SYSTEM_ALIASES.items()
                      if name in defined}


class Exports:
    def __init__(self, functions: Functions, glx: Registry, sources: Iterable[Path]) -> None:
        gl = functions.registry
        self.targets = window_system_functions(sources)
        egl = {name for name in self.targets if name.startswith("egl")}
        for name in gl.commands:
            if function := functions.find(name):
                self.targets[name] = "glapi_" + function.name

        libgl = {*gl.commands, *glx.commands, *rules.UNREGISTERED_LIBGL_SYMBOLS}
        self.slots = {name: slot for slot, name in enumerate(sorted({*libgl, *self.targets}))}
        self.libraries = {
            "GL": libgl,
            "OpenGL": gl.core_commands("gl"),
            "GLESv1_CM": gl.core_commands("gles1") | {"glPointSizePointerOES"},
            "GLESv2": gl.core_commands("gles2"),
            "GLX": glx.core_commands("glx") | {"glXGetProcAddressARB"},
            "EGL": {name for name in egl if not re.search("(KHR|EXT|MESA)$", name)},
            "OSMesa": {*gl.commands, *(name for name in self.targets if name.startswith("OSMesa"))},
            "GLX_stencilpipe": {"__glx_Main"},
            "EGL_stencilpipe": {"__egl_Main"},
        }

    def slot_table(self) -> Iterator[str]:
        yield '#include "glapi/stubs.h"\n\n.text\n.balign 4'
        yield ".hidden glapi_refusals, glapi_refusals_end\ntable glapi_refusals"
        yield from (f".L{name}: refuse {slot}" for name, slot in self.slots.items()
                    if name not in self.targets)
        yield "table glapi_refusals_end\n\n.section .rodata\n.balign 4"
        yield ".hidden glapi_slots, glapi_slot_names, glapi_slot_count"
        yield f"table glapi_slot_count\n.long {len(self.slots)}"
        yield "table stencilpipe_slots\ntable glapi_slots"
        yield from (f".long {self.targets.get(name, '.L' + name)} - glapi_slots"
                    for name in self.slots)
        yield ".size stencilpipe_slots, . - stencilpipe_slots\ntable glapi_slot_names"
        yield from (f".long .Lname{slot} - glapi_slot_names" for slot in self.slots.values())
        yield from (f'.Lname{slot}: .asciz "{name}"' for name, slot in self.slots.items())

    def thin_library(self, library: str) -> Iterator[str]:
        yield '#include "glapi/stubs.h"\n\n.text'
        for name in sorted(self.libraries[library]):
            yield f"export {name}, {self.slots[name]}"

    def emit(self, stem: str) -> Iterator[str]:
        return self.slot_table() if stem == "slots" else self.thin_library(stem.removeprefix("lib"))
