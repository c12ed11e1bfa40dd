#!/usr/bin/env python3
"""Writes the tables of calls.h: every GL function that the driver has, and what it takes."""

import re
import sys
import xml.etree.ElementTree as ElementTree
import zlib
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path

from functions import Functions
from registry import Command, Parameter, Registry
from rules import names

GL_LAYER = Path(__file__).resolve().parents[3] / "src/gl"

REALS = {"GLfloat", "GLdouble", "GLclampf", "GLclampd"}
SCALAR_KINDS = {"GLenum": "ENUM", "GLbitfield": "BITS", "GLboolean": "NAME", "GLintptr": "WIDE",
                "GLsizeiptr": "WIDE", "GLsync": "SYNC", "GLeglImageOES": "SYNC",
                "GLDEBUGPROC": "CALLBACK"} | dict.fromkeys(REALS, "REAL")
SMALL = names("array buffer framebuffer id index list name program renderbuffer sampler shader",
              r"texture unit location level border uniform\w+ \w*[oO]bj drawbuffer colorNumber")

# These match "Function.parameter".
LIMITS = {names(r"\w*Draw\w*\.(instancecount|drawcount)"): 4, names(r"DrawArrays\w*\.count"): 256,
          names(r"Map[12].\..?stride"): 64}
PIXELS = names(r"\w*Tex(Sub)?Image\w*\.(pixels|data|img) \w+Pixels\.\w+ Bitmap\.bitmap",
               r"\w*PolygonStipple\.\w+ \w*PixelMap\w+\.values")
OPTIONAL = names(r"Buffer(Data|Storage)\.data (Compressed)?TexImage.D\.\w+ ClearTex\w+\.data",
                 r"Get\w+\.length Bitmap\.bitmap")
RETAINED = names(r"(Select|Feedback)Buffer\.buffer")
WRONG_LENGTH = names("GetVertexAttribIu?iv")  # the registry says 1, and a current value takes 4
LARGEST_ANSWER = 4096  # elements, where the registry gives no number


def array_length(command: Command, parameter: Parameter) -> dict[str, str]:
    element = "1" if parameter.c_type in ("void *", "const void *") else \
        f"sizeof({parameter.c_type[:-1]})"
    others = {other.name for other in command.parameters}
    counter, _, factor = parameter.length.partition("*")
    if command.name.startswith(("glGetn", "glReadn")):
        return {"bytes": "1", "counter": '"bufSize"'}
    if command.name == "glCallLists":
        return {"bytes": "4", "counter": '"n"'}
    if command.name == "glShaderSource":  # its lengths
        return {"optional": "true"}
    if counter in others:
        return {"bytes": f"{factor or 1} * {element}", "counter": f'"{counter}"'}
    if parameter.length.isdigit() and not WRONG_LENGTH.match(command.name[2:]):
        return {"bytes": f"{parameter.length} * {element}"}
    if "const" in parameter.c_type and not command.name.startswith("glMap"):
        if "pname" in others:
            return {"bytes": element, "counter": '"pname"'}
        return {"bytes": "16"}  # one pixel
    return {"bytes": f"{LARGEST_ANSWER} * {element}"}


def string_fields(command: Command, parameter: Parameter) -> dict[str, str]:
    is_list = parameter.c_type.count("*") == 2
    counters = ("count", "uniformCount") if is_list else ("length", "len")
    counter = [other.name for other in command.parameters if other.name in counters]
    return {"kind": "KIND_STRINGS" if is_list else "KIND_STRING",
            "counter": f'"{counter[0]}"' if counter else "NULL"}


def pointer_fields(command: Command, parameter: Parameter) -> dict[str, str]:
    place = f"{command.name[2:]}.{parameter.name}"
    is_input = parameter.c_type.startswith("const")
    if parameter.name in ("ptr", "userParam"):
        return {"kind": "KIND_SYNC"}
    if is_input and (parameter.element_type == "GLchar" or parameter.name == "string"):
        return string_fields(command, parameter)
    if is_input and parameter.name == "pointer":
        return {"kind": "KIND_VERTICES", "binding": "GL_ARRAY_BUFFER_BINDING"}
    if parameter.name == "indices":
        return {"kind": "KIND_INDEX_LISTS" if "Multi" in command.name else "KIND_INDICES",
                "binding": "GL_ELEMENT_ARRAY_BUFFER_BINDING"}

    fields = {"kind": "KIND_ARRAY", "optional": str(bool(OPTIONAL.match(place))).lower(),
              "retained": str(bool(RETAINED.match(place))).lower()}
    fields |= array_length(command, parameter)
    if PIXELS.match(place) and not place.startswith("Clear"):
        fields["binding"] = f"GL_PIXEL_{'UN' * is_input}PACK_BUFFER_BINDING"
        if "counter" not in fields and "PixelMap" not in place:
            fields["kind"] = "KIND_IMAGE"
    if parameter.element_type != "void":
        fields["element_size"] = f"sizeof({parameter.element_type})"
        fields["element"] = ("ELEMENT_REAL" if parameter.element_type in REALS else
                             "ELEMENT_COUNT" if parameter.name == "count" else "ELEMENT_INTEGER")
    return fields


def scalar_fields(command: Command, parameter: Parameter) -> dict[str, str]:
    kind = SCALAR_KINDS.get(parameter.c_type, "NAME" if SMALL.match(parameter.name) else "INTEGER")
    fields = {"kind": "KIND_" + kind, "element_size": f"sizeof({parameter.c_type})"}
    for pattern, most in LIMITS.items():
        if pattern.match(f"{command.name[2:]}.{parameter.name}"):
            fields["most"] = str(most)
    return fields


def invoker_body(command: Command) -> str:
    def argument(index: int, c_type: str) -> str:
        is_pointer = "*" in c_type or SCALAR_KINDS.get(c_type) in ("SYNC", "CALLBACK")
        member = "pointer" if is_pointer else "real" if c_type in REALS else "integer"
        return f"({c_type})a[{index}].{member}"

    types = command.signature[1:]
    arguments = ", ".join(argument(index, c_type) for index, c_type in enumerate(types))
    call = f"(({command.result} (*)({', '.join(types) or 'void'}))f)({arguments})"
    return f"return {call};" if command.result == "GLsync" else f"{call}; return NULL;"


class Tables:
    def __init__(self, registry: Path) -> None:
        self.functions = Functions(Registry(registry), GL_LAYER / "core/extension_table.h")
        self.known = set(self.functions.enums)
        self.lists: dict[tuple[int, ...], str] = {}
        self.invokers: dict[str, str] = {}
        root = ElementTree.parse(registry).getroot()
        self.groups: dict[str, list[str]] = defaultdict(list)
        for enum in root.iterfind("enums/enum"):
            for group in enum.get("group", "").split(","):
                self.groups[group].append(enum.attrib["name"])
        self.group_of = {(command.findtext("proto/name"), param.findtext("name")): group
                         for command in root.iterfind("commands/command")
                         for param in command.iterfind("param") if (group := param.get("group"))}

    def enum_list(self, enums: Iterable[str]) -> str:
        values = tuple(sorted({int(self.functions.registry.enums[name], 0) & 0xFFFFFFFF
                               for name in enums if name in self.known}))
        if not values:
            return "{0}"
        return f"{{{self.lists.setdefault(values, f'enums{len(self.lists)}')}, {len(values)}}}"

    def parameter(self, command: Command, parameter: Parameter) -> str:
        fields = {"name": f'"{parameter.name}"', "element_size": "1"}
        fields |= (pointer_fields if parameter.is_pointer else scalar_fields)(command, parameter)
        if group := self.group_of.get((command.name, parameter.name)):
            fields["group"] = self.enum_list(self.groups[group])
        return "{" + ", ".join(f".{key} = {value}" for key, value in fields.items()) + "}"

    def function(self, command: Command) -> str:
        invoker = self.invokers.setdefault(invoker_body(command), f"invoke{len(self.invokers)}")
        rows = ",\n      ".join(self.parameter(command, each) for each in command.parameters)
        parameters = f"(const struct parameter[]){{\n      {rows}}}" if rows else "NULL"
        return (f'   {{"{command.name}", {zlib.crc32(command.name.encode())}u, {invoker}, '
                f"{parameters}, {len(command.parameters)}}},\n")

    def families(self) -> Iterator[str]:
        left = dict(self.functions.by_name)
        texts = [path.read_text() for path in sorted(GL_LAYER.rglob("*.c"))]
        for text in texts + [""]:  # the last has the functions that macros and scripts define
            defined = re.findall(r"^\w[\w *]*gl_([A-Z]\w+)\(", text, re.MULTILINE)
            wanted = ["gl" + name for name in defined] if text else list(left)
            rows = [self.function(left.pop(name).command) for name in wanted if name in left]
            enums = self.enum_list(re.findall(r"\bGL_\w+", text) if rows else [])
            # A large family gets several turns.
            for start in range(0, len(rows), 8 if text else 64):
                part = rows[start:start + (8 if text else 64)]
                yield f"{{(const struct function[]){{\n{''.join(part)}}}, {len(part)}, {enums}}},"

    def emit(self) -> Iterator[str]:
        families, everything = list(self.families()), self.enum_list(self.known)
        yield '/* Generated by tests/fuzz/gl/emit_calls.py. */\n#include "gl/calls.h"'
        for values, name in self.lists.items():
            yield f"static const GLenum {name}[] = {{{', '.join(map(hex, values))}}};"
        for body, name in self.invokers.items():
            yield f"static void *{name}(procedure f, UNUSED const union argument *a) {{ {body} }}"
        yield f"const struct enum_list all_enums = {everything};"
        yield from ["const struct family families[] = {", *families, "};"]
        yield "const unsigned family_count = ARRAY_SIZE(families);\n"


if __name__ == "__main__":
    Path(sys.argv[2]).write_text("\n".join(Tables(Path(sys.argv[1])).emit()))
