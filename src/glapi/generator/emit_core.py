"""Writes the GL layer's generated files: prototypes, and tables of functions and enumerants."""

from collections.abc import Iterator

import rules
from functions import Function, Functions


def entry_points_header(functions: Functions) -> Iterator[str]:
    yield "#pragma once\n\n#include <GL/gl.h>\n#include <GL/glext.h>\n\nstruct gl_context;\n"
    yield "/* Enumerants that the desktop headers may lack. */"
    desktop = {name for block in functions.registry.version_blocks if block.api == "gl"
               for name in block.enums}
    for name in sorted(set(functions.enums) - desktop):
        yield f"#ifndef {name}\n#define {name} {functions.registry.enums[name]}\n#endif"
    yield "\nenum gl_function {"
    yield from (f"   GL_FUNCTION_{function.name}," for function in functions.sorted)
    yield "   GL_FUNCTION_COUNT,\n};\n"
    yield from (function.declare("gl_" + function.name) + ";" for function in functions.sorted)
    yield "\n/* These record a call in the open display list. */"
    yield from (function.declare("gl_save_" + function.name) + ";"
                for function in functions.sorted if function.is_listed)


def diverting_modes(function: Function) -> str:
    modes = []
    if not rules.LEGAL_IN_BEGIN_END.match(function.name):
        modes.append("GL_MODE_BEGIN_END")
        if not rules.KEEP_VERTICES_BUFFERED.match(function.name):
            modes.append("GL_MODE_VERTICES_PENDING")
    if function.is_listed:
        modes.append("GL_MODE_COMPILING")
    return " | ".join(modes) or "0"


class NamePool:
    """Names stored end to end and known by their offsets, which need no relocation."""

    def __init__(self) -> None:
        self.names: list[str] = []
        self.size = 0

    def add(self, name: str) -> int:
        self.names.append(name)
        self.size += len(name) + 1
        return self.size - len(name) - 1

    def define(self, symbol: str) -> Iterator[str]:
        yield f"const char {symbol}[] ="
        yield from (f'   "{name}\\0"' for name in self.names)
        yield ";"


def function_tables(functions: Functions, pool: NamePool) -> Iterator[str]:
    yield "const struct gl_function_row gl_function_rows[GL_FUNCTION_COUNT] = {"
    for function in functions.sorted:
        since = ", ".join(map(str, function.since))
        yield f"   {{{pool.add(function.command.name)}, {{{since}}}, {diverting_modes(function)}}},"
    yield "};\n\nconst struct gl_extension_function gl_extension_functions[] = {"
    for function in functions.sorted:
        for extension, apis in function.extensions.items():
            mask = sum(1 << api for api in apis)
            yield f"   {{GL_FUNCTION_{function.name}, GL_EXTENSION_{extension}, {mask}}},"
    yield "};\nconst size_t gl_extension_function_count = ARRAY_SIZE(gl_extension_functions);\n"


def enum_table(functions: Functions, pool: NamePool) -> Iterator[str]:
    """Small values and bits have too many meanings to be given one name."""
    named: dict[int, str] = {}
    for name in functions.enums:
        value = int(functions.registry.enums[name], 0)
        if 0x100 <= value <= 0xFFFF and not name.endswith("_BIT"):
            named.setdefault(value, name)
    yield "const struct gl_enum_row gl_enum_rows[] = {"
    yield from (f"   {{{value:#06x}, {pool.add(named[value])}}}," for value in sorted(named))
    yield "};\nconst size_t gl_enum_row_count = ARRAY_SIZE(gl_enum_rows);\n"


def tables(functions: Functions) -> Iterator[str]:
    yield '#include "gl/core/registry.h"\n'
    pool = NamePool()
    yield from function_tables(functions, pool)
    yield from enum_table(functions, pool)
    yield from pool.define("gl_registry_names")


def fallbacks(functions: Functions) -> Iterator[str]:
    """Weak definitions, so that a function that the GL layer lacks acts as not offered."""
    yield '#include "gl/core/dispatch.h"\n'
    yield "static long refuse(struct gl_context *ctx)\n{"
    yield "   gl_error_not_offered(ctx);\n   return 0;\n}\n"
    yield '#define FALLBACK __attribute__((weak, alias("refuse")))'
    for function in functions.sorted:
        yield f"long gl_{function.name}(struct gl_context *) FALLBACK;"
