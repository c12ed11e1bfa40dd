/* The current program, and what is checked of it before a draw (OpenGL 3.3, section 2.11.7). */
#include <stdlib.h>

#include "gl/program/executable.h"
#include "gl/vertex/buffer/buffer.h"

#define SAMPLER_CONFLICT "samplers of different types use texture unit %d"

/* In OpenGL ES, drawing with no program has undefined results and is no error. */
static bool lacks_program(const struct gl_context *ctx)
{
   return ctx->api == GL_API_ES2 && !ctx->program.executable;
}

void gl_plan_draw_checks(struct gl_context *ctx)
{
   const struct glsl_program *glsl = gl_program_in_use(ctx);
   ctx->program.checks_draws =
      lacks_program(ctx) || ctx->st.program.glsl.samplers_conflict || (glsl && glsl->block_count);
}

void gl_install_executable(struct gl_context *ctx)
{
   struct gl_executable *executable =
      ctx->program.current ? ctx->program.current->executable : NULL;
   st_use_executable(&ctx->st, executable ? &executable->st : NULL);
   gl_object_reference(&ctx->program.executable, executable);
   gl_plan_draw_checks(ctx);
}

static void make_current(struct gl_context *ctx, struct gl_program *program)
{
   struct gl_program *old = ctx->program.current;
   ctx->program.current = program;
   gl_install_executable(ctx);
   if (program && program != old)
      gl_add_user(&program->object);
   if (old && program != old)
      gl_remove_user(ctx, &old->object);
}

void gl_UseProgram(struct gl_context *ctx, GLuint program)
{
   if (ctx->program.capturing) {
      gl_error(ctx, GL_INVALID_OPERATION, "transform feedback is active");
      return;
   }
   LOCK_GLSL_OBJECTS(ctx);
   struct gl_program *found = program ? gl_find_program(ctx, program) : NULL;
   if (found && !found->executable)
      gl_error(ctx, GL_INVALID_OPERATION, "program %u is not linked", program);
   else if (found || !program)
      make_current(ctx, found);
}

/* Any context may give a buffer new storage, so each draw looks. A range that reaches past its
 * buffer is cut short. */
static void refresh_block(struct gl_context *ctx, unsigned index)
{
   const struct st_executable *executable = &ctx->program.executable->st;
   const struct gl_buffer_range *range =
      &ctx->vertex.uniform_buffers[executable->block_bindings[index]];
   struct pipe_constant_buffer *block = &ctx->st.program.glsl.blocks[index];
   bool moved = block->buffer != (range->buffer ? range->buffer->storage : NULL);
   if (moved)
      gl_buffer_reference_storage(range->buffer, &block->buffer);

   uint32_t size = block->buffer ? gl_buffer_range_size(range, block->buffer->width0) : 0;
   uint32_t offset = size ? (uint32_t)range->offset : 0;
   if (moved || block->buffer_offset != offset || block->buffer_size != size) {
      block->buffer_offset = offset;
      block->buffer_size = size;
      st_uniform_blocks_changed(&ctx->st, executable->glsl->blocks[index].stages);
   }
}

bool gl_program_check_draw(struct gl_context *ctx)
{
   if (lacks_program(ctx))
      return false;
   const struct st_executable *executable = &ctx->program.executable->st;
   if (ctx->st.program.glsl.samplers_conflict) {
      gl_error(ctx, GL_INVALID_OPERATION, SAMPLER_CONFLICT,
               st_executable_conflicting_unit(executable));
      return false;
   }
   for (unsigned i = 0; i < executable->glsl->block_count; i++)
      refresh_block(ctx, i);
   return true;
}

void gl_ValidateProgram(struct gl_context *ctx, GLuint program)
{
   LOCK_GLSL_OBJECTS(ctx);
   struct gl_program *found = gl_find_program(ctx, program);
   if (!found)
      return;
   int unit = found->executable ? st_executable_conflicting_unit(&found->executable->st) : -1;
   found->validated = found->executable && unit < 0;

   struct util_text log = {0};
   if (unit >= 0)
      util_text_printf(&log, "error: " SAMPLER_CONFLICT "\n", unit);
   else if (!found->executable)
      util_text_printf(&log, "error: the program is not linked\n");
   /* Programs often validate before they read why linking failed. */
   if (found->executable || !found->object.log.length)
      gl_set_info_log(ctx, &found->object, &log, !found->validated);
   else
      free(log.data);
}

static GLuint current_name(const struct gl_context *ctx)
{
   return ctx->program.current ? ctx->program.current->object.base.name : 0;
}

GLhandleARB gl_GetHandleARB(struct gl_context *ctx, GLenum pname)
{
   return gl_check_enum(ctx, pname == GL_PROGRAM_OBJECT_ARB, "pname", pname) ? current_name(ctx)
                                                                             : 0;
}

static void answer_current(struct gl_context *ctx, struct gl_get *get)
{
   gl_answer_integer(get, current_name(ctx));
}

static const struct gl_query_row queries[] = {
   QUERY_FUNCTION(GL_CURRENT_PROGRAM, answer_current, AVAIL_GLSL(EXT_ID(ARB_shader_objects))),
};

static const struct gl_capability_row capabilities[] = {
   CAPABILITY(GL_VERTEX_PROGRAM_POINT_SIZE, st.program_point_size, ST_DIRTY_RASTERIZER,
              AVAIL_DESKTOP(20, EXT_ID(ARB_vertex_shader), EXT_ID(ARB_vertex_program))),
   CAPABILITY(GL_VERTEX_PROGRAM_TWO_SIDE, st.program_two_side, ST_DIRTY_RASTERIZER,
              AVAIL_COMPAT(20, EXT_ID(ARB_vertex_shader), EXT_ID(ARB_vertex_program))),
};

static void fini_shared(struct gl_context *ctx)
{
   gl_names_fini(&ctx->shared->program.names);
}

static bool init(struct gl_context *ctx)
{
   if (ctx->api == GL_API_ES2)
      ctx->st.program_point_size = true;
   gl_plan_draw_checks(ctx);
   return true;
}

static void fini(struct gl_context *ctx)
{
   if (!ctx->program.current)
      return;
   LOCK_GLSL_OBJECTS(ctx);
   make_current(ctx, NULL);
}

const struct gl_state_group gl_program_group = {
   .fini_shared = fini_shared,
   .init = init,
   .fini = fini,
   GROUP_QUERIES(queries),
   GROUP_CAPABILITIES(capabilities),
};
