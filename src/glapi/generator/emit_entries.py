"""Writes the entry points, which find the current context and hand over to gl_Foo()."""

from collections.abc import Iterator

import rules
from functions import Function, Functions


def direct_call(function: Function) -> str:
    """Returns after the call, unless it must be diverted."""
    result = function.command.result
    keep, give = ("", "return") if result == "void" else (f"{result} result = ", "return result")
    execute = keep + function.call("gl_" + function.name)
    enters = f"glapi_enter(GL_FUNCTION_{function.name})"
    if rules.NEED_NO_FP_MODE.match(function.name):
        return f"""if (likely({enters})) {{
      {execute};
      {give};
   }}"""
    return f"""uint64_t fp_mode = util_fp_mode_get();
   if (likely({enters} && util_fp_mode_is_default(fp_mode))) {{
      {execute};
      util_fp_mode_set(fp_mode);
      {give};
   }}"""


def entry_point(function: Function) -> str:
    name = function.name
    result = function.command.result != "void"
    give = "return " if result else ""
    execute = function.call("gl_" + name)
    otherwise = ""
    if function.is_listed:
        record = function.call("gl_save_" + name)
        otherwise = f"   else if (route == GL_ROUTE_RECORD)\n      {record};\n"
    elif result:
        otherwise = "   return 0;\n"
    entry = function.declare("glapi_" + name, with_context=False)
    return f"""static NOINLINE {function.declare("divert_" + name, with_context=False)}
{{
   UTIL_FP_SCOPE();
   struct gl_context *ctx = glapi_context();
   enum gl_route route = gl_route_call(ctx, GL_FUNCTION_{name});
   if (route == GL_ROUTE_EXECUTE)
      {give}{execute};
{otherwise}}}

{entry};
{entry}
{{
   struct gl_context *ctx = glapi_context();
   {direct_call(function)}
   {give}{function.call("divert_" + name, with_context=False)};
}}
"""


def entry_points(functions: Functions) -> Iterator[str]:
    yield '#include "gl/core/entry_points.h"\n#include "glapi/entry.h"\n'
    yield from map(entry_point, functions.sorted)
