/* The driver's hand-written vector code. Its files are compiled once for each instruction set, with
 * the set's name appended to each function's, and the rest of the driver calls through a table. */
#pragma once

#include "util/options.h"

struct sp_draw;
struct sp_geometry;
struct sp_primitive;
struct sp_tile;
struct sp_triangles;
struct sp_window_vertex;

#define SP_VECTOR_FUNCTIONS(X)                                                                \
   X(choose_vertices, (struct sp_geometry * geometry, unsigned corner_count))                 \
   X(shade_vertices, (struct sp_geometry * geometry))                                         \
   X(project_vertices, (const struct sp_draw *draw, float *vertices,                          \
                        struct sp_window_vertex *window, unsigned count))                     \
   X(set_up_triangles, (struct sp_geometry * geometry, const struct sp_triangles *triangles)) \
   X(rasterize,                                                                               \
     (struct sp_tile * tile, const struct sp_primitive *const *primitives, unsigned count))   \
   X(finish_tile, (struct sp_tile * tile))                                                    \
   X(shade_fragments, (struct sp_tile * tile))

struct sp_vector_code {
#define SP_DECLARE_MEMBER(name, parameters) void(*name) parameters; /* NOLINT */
   SP_VECTOR_FUNCTIONS(SP_DECLARE_MEMBER)
#undef SP_DECLARE_MEMBER
};

const struct sp_vector_code *sp_vector_code_for(enum util_isa isa);

#ifdef ISA
#define SP_PASTE(name, isa) sp_##name##_##isa
#define SP_EXPAND_AND_PASTE(name, isa) SP_PASTE(name, isa)
#define SP_VECTOR(name) SP_EXPAND_AND_PASTE(name, ISA)

#define SP_DECLARE_FUNCTION(name, parameters) void SP_VECTOR(name) parameters; /* NOLINT */
SP_VECTOR_FUNCTIONS(SP_DECLARE_FUNCTION)
#undef SP_DECLARE_FUNCTION
#endif
