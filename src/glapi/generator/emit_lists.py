"""Writes gl_save_Foo(), which records a call in a display list, and what replays it."""

import re
from collections.abc import Iterator

import rules
from functions import Function, Functions
from registry import Parameter


def image_arguments(function: Function) -> str | None:
    """The members of a gl_list_image, if the function takes an image."""
    given = {parameter.name: parameter.name for parameter in function.command.parameters}
    given.update(rules.IMPLIED_IMAGE_ARGUMENTS.get(function.name, {}))
    if not {"width", "format", "type"} <= given.keys():
        return None
    dimensions = sum(axis in given for axis in ("width", "height", "depth"))
    members = [given.get(name, "1") for name in ("width", "height", "depth", "format", "type")]
    return ", ".join([str(dimensions)] + members)


def store(function: Function, parameter: Parameter) -> tuple[str, str]:
    """The member that keeps a pointer argument, and the call that fills it in."""
    name, length, element = parameter.name, parameter.length, parameter.element_type
    size = "1" if element == "void" else f"sizeof({element})"
    counts = {"COMPSIZE(pname)": "gl_list_pname_values(pname)",
              "COMPSIZE(buffer)": "(buffer == GL_COLOR ? 4 : 1)"}
    if length.isdigit() or length in counts:
        return (f"{element} {name}[{length if length.isdigit() else 4}]",
                f"gl_list_copy_values(call.{name}, {name}, {counts.get(length, length)} * {size})")
    member, ends = f"void *{name}", f"ctx, &call.{name}, {name}"
    if image := image_arguments(function):
        return member, f"gl_list_copy_image({ends}, &(struct gl_list_image){{{image}}})"
    if not (match := re.fullmatch(r"(\w+)(\*\d+)?", length)):
        raise ValueError(f"cannot tell how much of gl{function.name}'s {name} a list must copy")
    helper = "unpacked" if rules.READ_UNPACK_BUFFER.match(function.name) else "array"
    return member, f"gl_list_copy_{helper}({ends}, {match[1]}, {size}{match[2] or ''})"


def recorder(function: Function) -> Iterator[str]:
    name, parameters = function.name, function.command.parameters
    stored = {p.name: store(function, p) for p in parameters if p.is_pointer}
    members = [stored[p.name][0] if p.is_pointer else p.declaration for p in parameters]
    yield f"struct call_{name} {{ {'; '.join(members or ['char unused'])}; }};\n"
    yield f"static void replay_{name}(struct gl_context *ctx, const void *data)\n{{"
    yield f"   UNUSED const struct call_{name} *call = data;"
    yield f"   {function.call('gl_' + name, prefix='call->')};\n}}\n"

    yield function.declare("gl_save_" + name) + "\n{"
    if rules.TAKE_PROXIES.match(name):
        yield "   if (gl_list_target_is_proxy(target)) {"
        yield f"      if (gl_prepare_call(ctx, GL_FUNCTION_{name}))"
        yield f"         {function.call('gl_' + name)};\n      return;\n   }}"
    values = ", ".join(f".{p.name} = {p.name}" for p in parameters if not p.is_pointer)
    yield f"   struct call_{name} call = {{{values or 0}}};"
    yield from (f"   if (!{copy})\n      return;" for _, copy in stored.values())
    yield f"   gl_list_record(ctx, GL_FUNCTION_{name}, replay_{name}, &call, sizeof call);\n}}\n"


def refusal(function: Function) -> Iterator[str]:
    yield function.declare("gl_save_" + function.name) + "\n{"
    yield from (f"   (void){parameter.name};" for parameter in function.command.parameters)
    yield '   gl_error(ctx, GL_INVALID_OPERATION, "a display list is being compiled");\n}\n'


def list_recorders(functions: Functions) -> Iterator[str]:
    yield '#include "gl/core/list/record.h"\n'
    for function in functions.sorted:
        if not function.is_listed or rules.SAVED_BY_HAND.match(function.name):
            continue
        if rules.REFUSED_IN_LISTS.match(function.name):
            yield from refusal(function)
        else:
            yield from recorder(function)
