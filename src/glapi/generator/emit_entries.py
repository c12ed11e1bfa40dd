"""Writes the entry points, which find the current context and hand over to gl_Foo()."""

from collections.abc import Iterator

from functions import Function, Functions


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
   struct gl_context *ctx = glapi_context();
   enum gl_route route = gl_route_call(ctx, GL_FUNCTION_{name});
   if (route == GL_ROUTE_EXECUTE)
      {give}{execute};
{otherwise}}}

{entry};
{entry}
{{
   struct gl_context *ctx = glapi_context();
   if (likely(glapi_enter(GL_FUNCTION_{name})))
      {give}{execute};
   else
      {give}{function.call("divert_" + name, with_context=False)};
}}
"""


def entry_points(functions: Functions) -> Iterator[str]:
    yield '#include "gl/core/entry_points.h"\n#include "glapi/entry.h"\n'
    yield from map(entry_point, functions.sorted)
