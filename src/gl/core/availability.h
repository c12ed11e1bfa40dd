/* APIs and extensions, and how a row of a table says in which of them it exists. */
#pragma once

#include "gl/public.h"

enum gl_extension {
   GL_EXTENSION_NONE, /* never offered */
#define EXTENSION(name, compat, core, es1, es2) GL_EXTENSION_##name,
#include "gl/core/extension_table.h"
#undef EXTENSION
   GL_EXTENSION_COUNT,
};

#define EXT_ID(name) GL_EXTENSION_##name

/* Something exists from a version of each API on, or wherever one of the extensions is offered.
 * Versions are written 10 * major + minor, and 0 means never. */
struct gl_availability {
   uint8_t since[GL_API_COUNT];
   uint8_t extensions[4]; /* enum gl_extension */
};

_Static_assert(GL_EXTENSION_COUNT <= UINT8_MAX, "gl_availability.extensions is too narrow");

/* Initialisers. Each takes up to four EXT_ID()s last. */
/* clang-format off */
#define AVAIL(compat, core, es1, es2, ...) {{compat, core, es1, es2}, {__VA_ARGS__}}
/* clang-format on */
#define AVAIL_ALL AVAIL(10, 10, 10, 10, 0)
#define AVAIL_EXT(...) AVAIL(0, 0, 0, 0, __VA_ARGS__)
#define AVAIL_COMPAT(version, ...) AVAIL(version, 0, 0, 0, __VA_ARGS__)
#define AVAIL_DESKTOP(version, ...) AVAIL(version, version, 0, 0, __VA_ARGS__)
/* Fixed function: the compatibility profile from `version` on, and ES 1. */
#define AVAIL_FIXED(version, ...) AVAIL(version, 0, 10, 0, __VA_ARGS__)
