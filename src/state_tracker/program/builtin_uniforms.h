/* Feeds GLSL's built-in uniforms, such as gl_ModelViewMatrix, from the table of state values. */
#pragma once

#include "compiler/glsl/glsl.h"
#include "state_tracker/st_shader.h"

struct st_builtin_uniform;

/* Those that one program reads. */
struct st_builtin_uniforms {
   struct st_builtin_uniform *uniforms;
   unsigned count;
   UTIL_ARRAY(struct st_value) values; /* all that they take from */
};

/* A built-in may be indexed at run time, so each word that it has in `default_block` is set to the
 * byte offset of its number among `values`. False when memory runs out. */
bool st_builtin_uniforms_init(struct st_builtin_uniforms *builtins, const struct glsl_program *glsl,
                              uint32_t *default_block);
void st_builtin_uniforms_fini(struct st_builtin_uniforms *builtins);

/* Reads them for one shader. */
struct st_builtin_reader {
   const struct st_builtin_uniforms *builtins;
   struct st_shader_builder *builder;
   bool has_values;    /* all of them are among the shader's, */
   size_t first_value; /* from here on */
};

/* The float at a byte offset into GLSL_STATE_BUFFER. An offset that is not constant also reads the
 * default block. */
ir_value st_load_builtin_uniform(struct st_builtin_reader *reader, ir_value offset);
