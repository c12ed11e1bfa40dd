/* Shader and program objects, which share one set of names. */
#pragma once

#include "gl/program/program.h"
#include "gl/state/arguments.h"

#define AVAIL_GLSL(...) AVAIL(20, 20, 0, 20, __VA_ARGS__)
#define AVAIL_ES2_COMPATIBILITY AVAIL(41, 41, 0, 20, EXT_ID(ARB_ES2_compatibility))
#define AVAIL_UNIFORM_BLOCKS AVAIL(31, 31, 0, 30, EXT_ID(ARB_uniform_buffer_object))
#define AVAIL_FEEDBACK_VARYINGS AVAIL(30, 30, 0, 30, EXT_ID(EXT_transform_feedback))
#define AVAIL_PROGRAM_BINARY AVAIL(41, 41, 0, 30, EXT_ID(ARB_get_program_binary))
#define AVAIL_GEOMETRY_SHADERS AVAIL(32, 32, 0, 32, 0)

/* The one format of program binaries. The registry has no enumerant of ours, and programs only
 * hand back what they were given. */
#define PROGRAM_BINARY_FORMAT 0x53504231

struct gl_glsl_object {
   struct gl_object base;
   GLenum identifier; /* GL_SHADER or GL_PROGRAM */
   /* A deleted object keeps its name while it has users: the programs that a shader is attached to,
    * or the contexts in which a program is current. */
   bool delete_pending;
   unsigned users;
   struct util_text log;
};

struct gl_shader {
   struct gl_glsl_object object;
   enum glsl_stage stage;
   struct util_text source;
   struct glsl_shader *compiled; /* NULL unless the last compilation worked */
   struct util_text compiled_source;
};

/* The names are the list's own. */
typedef UTIL_ARRAY(struct glsl_binding) gl_binding_list;

/* What the application tells the linker by name. */
enum gl_link_list { GL_LINK_ATTRIBUTES, GL_LINK_OUTPUTS, GL_LINK_VARYINGS, GL_LINK_LISTS };

struct gl_program {
   struct gl_glsl_object object;
   UTIL_ARRAY(struct gl_shader *) shaders;
   gl_binding_list lists[GL_LINK_LISTS];
   bool feedback_separate, binary_retrievable, validated;
   atomic_int feedback_holds;
   struct gl_executable *executable; /* NULL unless the last link worked */
};

/* Holds the share group's lock until the end of the enclosing block. */
#define LOCK_GLSL_OBJECTS(ctx) UTIL_LOCK_SCOPE(&(ctx)->shared->program.lock)

/* Names a new object of `size` bytes, which is otherwise zero. NULL after raising the error. */
void *gl_create_glsl_object(struct gl_context *ctx, GLenum identifier, size_t size,
                            void (*destroy)(struct gl_object *));

/* These need the lock. A look-up returns NULL after raising the error. */
struct gl_glsl_object *gl_find_glsl_object(struct gl_context *ctx, GLuint name);
struct gl_shader *gl_find_shader(struct gl_context *ctx, GLuint name);
struct gl_program *gl_find_program(struct gl_context *ctx, GLuint name);
/* The executable of a program, which it is an error not to have linked. */
struct gl_executable *gl_find_executable(struct gl_context *ctx, GLuint program);
/* A user holds a reference. */
void gl_add_user(struct gl_glsl_object *object);
void gl_remove_user(struct gl_context *ctx, struct gl_glsl_object *object);

/* Takes over `log` as the object's information log, and reports it as debug output. */
void gl_set_info_log(struct gl_context *ctx, struct gl_glsl_object *object, struct util_text *log,
                     bool failed);

/* Writes `text`, which may be NULL, and `suffix` as every query of a string does. False after
 * raising the error. */
bool gl_return_string(struct gl_context *ctx, const char *text, const char *suffix, GLsizei bufSize,
                      GLsizei *length, GLchar *out);

void gl_binding_list_fini(gl_binding_list *list);

/* Makes the program's latest executable the context's, if the program is current. */
void gl_install_executable(struct gl_context *ctx);
/* Follows a change to the context's executable or its samplers. */
void gl_plan_draw_checks(struct gl_context *ctx);

extern const GLenum gl_shader_types[GLSL_STAGE_COUNT];
extern const struct glsl_limits gl_glsl_limits;
struct glsl_options gl_glsl_options(const struct gl_context *ctx);
