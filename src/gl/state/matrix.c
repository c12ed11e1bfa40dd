/* The matrix stacks: OpenGL 2.1, section 2.11.2. The top of each is in the state tracker. */
#include <math.h>
#include <stdlib.h>

#include "gl/state/arguments.h"

#define NO_MATRIX ST_MATRIX_COUNT
#define MAX_PROGRAM_MATRIX_STACK_DEPTH 4
#define PROGRAM_MATRICES AVAIL_EXT(EXT_ID(ARB_vertex_program), EXT_ID(ARB_fragment_program))
#define TRANSPOSES AVAIL_COMPAT(13, EXT_ID(ARB_transpose_matrix))

/* NO_MATRIX after raising the error. */
static enum st_matrix_id matrix_of_mode(struct gl_context *ctx, GLenum mode)
{
   if (mode == GL_MODELVIEW)
      return ST_MATRIX_MODELVIEW;
   if (mode == GL_PROJECTION)
      return ST_MATRIX_PROJECTION;
   if (mode != GL_TEXTURE)
      return ST_MATRIX_PROGRAM0 + mode - GL_MATRIX0_ARB;
   if (ctx->texture.active_unit < MAX_TEXTURE_UNITS)
      return ST_MATRIX_TEXTURE0 + ctx->texture.active_unit;
   gl_error(ctx, GL_INVALID_OPERATION, "texture unit %u has no matrix", ctx->texture.active_unit);
   return NO_MATRIX;
}

static enum st_matrix_id current_matrix(struct gl_context *ctx)
{
   return matrix_of_mode(ctx, ctx->state.matrix_mode);
}

static bool is_texture_matrix(enum st_matrix_id id)
{
   return id >= ST_MATRIX_TEXTURE0 && id < ST_MATRIX_PROGRAM0;
}

static void set_matrix(struct gl_context *ctx, enum st_matrix_id id, const float m[16])
{
   struct st_context *st = &ctx->st;
   gl_update(ctx, &st->matrix[id], m, sizeof st->matrix[id], st_matrix_dirty_bits(id));
   if (is_texture_matrix(id)) {
      unsigned bit = BIT(id - ST_MATRIX_TEXTURE0), others = st->texture_matrices & ~bit;
      UPDATE(ctx, texture_matrices, st_matrix_is_identity(&st->matrix[id]) ? others : others | bit,
             ST_DIRTY_VERTEX_SHADER);
   }
}

void gl_MatrixMode(struct gl_context *ctx, GLenum mode)
{
   bool valid =
      mode == GL_MODELVIEW || mode == GL_PROJECTION || mode == GL_TEXTURE ||
      (mode - GL_MATRIX0_ARB < ST_MAX_PROGRAM_MATRICES && gl_offers(ctx, PROGRAM_MATRICES));
   if (gl_check_enum(ctx, valid, "mode", mode))
      ctx->state.matrix_mode = mode;
}

void gl_LoadMatrixf(struct gl_context *ctx, const GLfloat *m)
{
   enum st_matrix_id id = current_matrix(ctx);
   if (id != NO_MATRIX && m)
      set_matrix(ctx, id, m);
}

void gl_MultMatrixf(struct gl_context *ctx, const GLfloat *m)
{
   enum st_matrix_id id = current_matrix(ctx);
   if (id == NO_MATRIX || !m)
      return;
   struct st_matrix product;
   memcpy(&product, m, sizeof product);
   st_matrix_multiply(&product, &ctx->st.matrix[id], &product);
   set_matrix(ctx, id, product.m);
}

static unsigned stack_limit(enum st_matrix_id id)
{
   static const uint8_t limits[] = {
      [ST_MATRIX_MODELVIEW] = MAX_MODELVIEW_STACK_DEPTH,
      [ST_MATRIX_PROJECTION] = MAX_PROJECTION_STACK_DEPTH,
   };
   if (id < ARRAY_SIZE(limits))
      return limits[id];
   return is_texture_matrix(id) ? MAX_TEXTURE_STACK_DEPTH : MAX_PROGRAM_MATRIX_STACK_DEPTH;
}

void gl_PushMatrix(struct gl_context *ctx)
{
   enum st_matrix_id id = current_matrix(ctx);
   if (id == NO_MATRIX)
      return;
   struct gl_matrix_stack *stack = &ctx->state.matrix_stacks[id];
   unsigned capacity = stack_limit(id) - 1;
   if (!stack->saved)
      stack->saved = malloc(capacity * sizeof *stack->saved);

   if (!stack->saved)
      gl_error(ctx, GL_OUT_OF_MEMORY, "no room for the stack");
   else if (stack->count == capacity)
      gl_error(ctx, GL_STACK_OVERFLOW, "the %s stack is full",
               gl_enum_name(ctx->state.matrix_mode));
   else
      stack->saved[stack->count++] = ctx->st.matrix[id];
}

void gl_PopMatrix(struct gl_context *ctx)
{
   enum st_matrix_id id = current_matrix(ctx);
   if (id == NO_MATRIX)
      return;
   struct gl_matrix_stack *stack = &ctx->state.matrix_stacks[id];
   if (stack->count)
      set_matrix(ctx, id, stack->saved[--stack->count].m);
   else
      gl_error(ctx, GL_STACK_UNDERFLOW, "the %s stack holds one matrix",
               gl_enum_name(ctx->state.matrix_mode));
}

/* OES_query_matrix. Returns a bit for each element that is not finite. */
GLbitfield gl_QueryMatrixxOES(struct gl_context *ctx, GLfixed *mantissa, GLint *exponent)
{
   enum st_matrix_id id = current_matrix(ctx);
   if (id == NO_MATRIX)
      return 0xffff;
   GLbitfield invalid = 0;
   for (unsigned i = 0; i < 16; i++) {
      float value = ctx->st.matrix[id].m[i];
      if (!isfinite(value)) {
         invalid |= BIT(i);
         value = 0;
      }
      mantissa[i] = (GLfixed)lroundf(frexpf(value, &exponent[i]) * 65536);
   }
   return invalid;
}

static enum st_matrix_id queried_matrix(struct gl_context *ctx, GLenum pname)
{
   switch (pname) {
   case GL_MODELVIEW_MATRIX:
   case GL_TRANSPOSE_MODELVIEW_MATRIX:
   case GL_MODELVIEW_STACK_DEPTH: return ST_MATRIX_MODELVIEW;
   case GL_PROJECTION_MATRIX:
   case GL_TRANSPOSE_PROJECTION_MATRIX:
   case GL_PROJECTION_STACK_DEPTH: return ST_MATRIX_PROJECTION;
   case GL_TEXTURE_MATRIX:
   case GL_TRANSPOSE_TEXTURE_MATRIX:
   case GL_TEXTURE_STACK_DEPTH: return matrix_of_mode(ctx, GL_TEXTURE);
   default: return current_matrix(ctx);
   }
}

static void answer_matrix(struct gl_context *ctx, struct gl_get *get)
{
   enum st_matrix_id id = queried_matrix(ctx, get->pname);
   if (id != NO_MATRIX)
      gl_answer_floats(get, ctx->st.matrix[id].m, 16);
}

static void answer_transpose(struct gl_context *ctx, struct gl_get *get)
{
   enum st_matrix_id id = queried_matrix(ctx, get->pname);
   if (id == NO_MATRIX)
      return;
   struct st_matrix transpose;
   st_matrix_transpose(&transpose, &ctx->st.matrix[id]);
   gl_answer_floats(get, transpose.m, 16);
}

static void answer_depth(struct gl_context *ctx, struct gl_get *get)
{
   enum st_matrix_id id = queried_matrix(ctx, get->pname);
   if (id != NO_MATRIX)
      gl_answer_integer(get, ctx->state.matrix_stacks[id].count + 1);
}

static bool init(struct gl_context *ctx)
{
   ctx->state.matrix_mode = GL_MODELVIEW;
   for (unsigned id = 0; id < ST_MATRIX_COUNT; id++)
      ctx->st.matrix[id] = st_identity_matrix;
   return true;
}

static void fini(struct gl_context *ctx)
{
   for (unsigned id = 0; id < ST_MATRIX_COUNT; id++)
      free(ctx->state.matrix_stacks[id].saved);
}

static const struct gl_query_row queries[] = {
   QUERY_ENUM(GL_MATRIX_MODE, state.matrix_mode, AVAIL_FIXED(10)),
   QUERY_FUNCTION(GL_MODELVIEW_MATRIX, answer_matrix, AVAIL_FIXED(10)),
   QUERY_FUNCTION(GL_PROJECTION_MATRIX, answer_matrix, AVAIL_FIXED(10)),
   QUERY_FUNCTION(GL_TEXTURE_MATRIX, answer_matrix, AVAIL_FIXED(10)),
   QUERY_FUNCTION(GL_CURRENT_MATRIX_ARB, answer_matrix, PROGRAM_MATRICES),
   QUERY_FUNCTION(GL_TRANSPOSE_MODELVIEW_MATRIX, answer_transpose, TRANSPOSES),
   QUERY_FUNCTION(GL_TRANSPOSE_PROJECTION_MATRIX, answer_transpose, TRANSPOSES),
   QUERY_FUNCTION(GL_TRANSPOSE_TEXTURE_MATRIX, answer_transpose, TRANSPOSES),
   QUERY_FUNCTION(GL_TRANSPOSE_CURRENT_MATRIX_ARB, answer_transpose, PROGRAM_MATRICES),
   QUERY_FUNCTION(GL_MODELVIEW_STACK_DEPTH, answer_depth, AVAIL_FIXED(10)),
   QUERY_FUNCTION(GL_PROJECTION_STACK_DEPTH, answer_depth, AVAIL_FIXED(10)),
   QUERY_FUNCTION(GL_TEXTURE_STACK_DEPTH, answer_depth, AVAIL_FIXED(10)),
   QUERY_FUNCTION(GL_CURRENT_MATRIX_STACK_DEPTH_ARB, answer_depth, PROGRAM_MATRICES),
   QUERY_CONSTANT(GL_MAX_MODELVIEW_STACK_DEPTH, MAX_MODELVIEW_STACK_DEPTH, AVAIL_FIXED(10)),
   QUERY_CONSTANT(GL_MAX_PROJECTION_STACK_DEPTH, MAX_PROJECTION_STACK_DEPTH, AVAIL_FIXED(10)),
   QUERY_CONSTANT(GL_MAX_TEXTURE_STACK_DEPTH, MAX_TEXTURE_STACK_DEPTH, AVAIL_FIXED(10)),
   QUERY_CONSTANT(GL_MAX_PROGRAM_MATRIX_STACK_DEPTH_ARB, MAX_PROGRAM_MATRIX_STACK_DEPTH,
                  PROGRAM_MATRICES),
   QUERY_CONSTANT(GL_MAX_PROGRAM_MATRICES_ARB, ST_MAX_PROGRAM_MATRICES, PROGRAM_MATRICES),
};

static const struct gl_attrib_row attribs[] = {
   ATTRIB(GL_TRANSFORM_BIT, state.matrix_mode, 0),
};

const struct gl_state_group gl_matrix_group = {
   .init = init, .fini = fini, GROUP_QUERIES(queries), GROUP_ATTRIBS(attribs)};
