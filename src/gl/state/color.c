/* The alpha test, blending, the logical operation and colour masks: OpenGL 2.1, sections 4.1.4,
 * 4.1.8 to 4.1.10 and 4.2.2. */
#include "gl/state/arguments.h"

#define ALL_DRAW_BUFFERS (BIT(MAX_DRAW_BUFFERS) - 1)
#define CONSTANT_FACTORS AVAIL(14, 14, 0, 20, EXT_ID(EXT_blend_color))
#define SEPARATE_FACTORS \
   AVAIL(14, 14, 0, 20, EXT_ID(EXT_blend_func_separate), EXT_ID(OES_blend_func_separate))
#define EQUATIONS                                                             \
   AVAIL(14, 14, 0, 20, EXT_ID(EXT_blend_minmax), EXT_ID(EXT_blend_subtract), \
         EXT_ID(OES_blend_subtract))
#define SEPARATE_EQUATIONS \
   AVAIL(20, 20, 0, 20, EXT_ID(EXT_blend_equation_separate), EXT_ID(OES_blend_equation_separate))
#define DUAL_EXTENSIONS EXT_ID(ARB_blend_func_extended), EXT_ID(EXT_blend_func_extended)
#define DUAL_SOURCE AVAIL_DESKTOP(33, DUAL_EXTENSIONS)
#define LOGIC_OP AVAIL(10, 10, 10, 0, 0)

void gl_AlphaFunc(struct gl_context *ctx, GLenum func, GLfloat ref)
{
   if (!gl_check_compare_func(ctx, "func", func))
      return;
   UPDATE(ctx, color.alpha_func, func, ST_DIRTY_DEPTH_STENCIL_ALPHA);
   UPDATE(ctx, color.alpha_ref, ref, ST_DIRTY_DEPTH_STENCIL_ALPHA);
}

static bool is_factor(const struct gl_context *ctx, GLenum factor, bool source)
{
   /* A colour as the factor of itself. */
   static const struct gl_availability squares = AVAIL(14, 14, 0, 20, EXT_ID(NV_blend_square));
   switch (factor) {
   case GL_ZERO:
   case GL_ONE:
   case GL_SRC_ALPHA:
   case GL_ONE_MINUS_SRC_ALPHA:
   case GL_DST_ALPHA:
   case GL_ONE_MINUS_DST_ALPHA: return true;
   case GL_SRC_COLOR:
   case GL_ONE_MINUS_SRC_COLOR: return !source || gl_available(ctx, &squares);
   case GL_DST_COLOR:
   case GL_ONE_MINUS_DST_COLOR: return source || gl_available(ctx, &squares);
   case GL_SRC_ALPHA_SATURATE:
      return source || gl_offers(ctx, AVAIL(33, 33, 0, 30, DUAL_EXTENSIONS));
   case GL_SRC1_COLOR:
   case GL_ONE_MINUS_SRC1_COLOR:
   case GL_SRC1_ALPHA:
   case GL_ONE_MINUS_SRC1_ALPHA: return gl_offers(ctx, DUAL_SOURCE);
   case GL_CONSTANT_COLOR:
   case GL_ONE_MINUS_CONSTANT_COLOR:
   case GL_CONSTANT_ALPHA:
   case GL_ONE_MINUS_CONSTANT_ALPHA: return gl_offers(ctx, CONSTANT_FACTORS);
   default: return false;
   }
}

static bool check_factors(struct gl_context *ctx, GLenum source, GLenum destination)
{
   return gl_check_enum(ctx, is_factor(ctx, source, true), "sfactor", source) &&
          gl_check_enum(ctx, is_factor(ctx, destination, false), "dfactor", destination);
}

void gl_BlendFuncSeparate(struct gl_context *ctx, GLenum sfactorRGB, GLenum dfactorRGB,
                          GLenum sfactorAlpha, GLenum dfactorAlpha)
{
   if (!check_factors(ctx, sfactorRGB, dfactorRGB) ||
       !check_factors(ctx, sfactorAlpha, dfactorAlpha))
      return;
   UPDATE(ctx, color.blend.src_rgb, sfactorRGB, ST_DIRTY_BLEND);
   UPDATE(ctx, color.blend.dst_rgb, dfactorRGB, ST_DIRTY_BLEND);
   UPDATE(ctx, color.blend.src_alpha, sfactorAlpha, ST_DIRTY_BLEND);
   UPDATE(ctx, color.blend.dst_alpha, dfactorAlpha, ST_DIRTY_BLEND);
}

void gl_BlendFunc(struct gl_context *ctx, GLenum sfactor, GLenum dfactor)
{
   gl_BlendFuncSeparate(ctx, sfactor, dfactor, sfactor, dfactor);
}

static bool is_equation(const struct gl_context *ctx, GLenum mode)
{
   switch (mode) {
   case GL_FUNC_ADD: return true;
   case GL_FUNC_SUBTRACT:
   case GL_FUNC_REVERSE_SUBTRACT:
      return gl_offers(
         ctx, AVAIL(14, 14, 0, 20, EXT_ID(EXT_blend_subtract), EXT_ID(OES_blend_subtract)));
   case GL_MIN:
   case GL_MAX: return gl_offers(ctx, AVAIL(14, 14, 0, 30, EXT_ID(EXT_blend_minmax)));
   default: return false;
   }
}

void gl_BlendEquationSeparate(struct gl_context *ctx, GLenum modeRGB, GLenum modeAlpha)
{
   if (!gl_check_enum(ctx, is_equation(ctx, modeRGB), "mode", modeRGB) ||
       !gl_check_enum(ctx, is_equation(ctx, modeAlpha), "modeAlpha", modeAlpha))
      return;
   UPDATE(ctx, color.blend.equation_rgb, modeRGB, ST_DIRTY_BLEND);
   UPDATE(ctx, color.blend.equation_alpha, modeAlpha, ST_DIRTY_BLEND);
}

void gl_BlendEquation(struct gl_context *ctx, GLenum mode)
{
   gl_BlendEquationSeparate(ctx, mode, mode);
}

void gl_BlendColor(struct gl_context *ctx, GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha)
{
   float color[] = {red, green, blue, alpha};
   gl_update(ctx, ctx->st.color.blend_color, color, sizeof color, ST_DIRTY_BLEND_COLOR);
}

void gl_LogicOp(struct gl_context *ctx, GLenum opcode)
{
   if (gl_check_enum(ctx, opcode >= GL_CLEAR && opcode <= GL_SET, "opcode", opcode))
      UPDATE(ctx, color.logic_op, opcode, ST_DIRTY_BLEND);
}

static uint8_t mask_of(bool red, bool green, bool blue, bool alpha)
{
   return red * PIPE_MASK_R | green * PIPE_MASK_G | blue * PIPE_MASK_B | alpha * PIPE_MASK_A;
}

void gl_ColorMask(struct gl_context *ctx, GLboolean red, GLboolean green, GLboolean blue,
                  GLboolean alpha)
{
   uint8_t masks[MAX_DRAW_BUFFERS];
   memset(masks, mask_of(red, green, blue, alpha), sizeof masks);
   gl_update(ctx, ctx->st.color.write_mask, masks, sizeof masks, ST_DIRTY_BLEND);
}

static bool check_draw_buffer(struct gl_context *ctx, GLuint index)
{
   return gl_check_value(ctx, index < MAX_DRAW_BUFFERS, "index is not below GL_MAX_DRAW_BUFFERS");
}

void gl_ColorMaski(struct gl_context *ctx, GLuint index, GLboolean r, GLboolean g, GLboolean b,
                   GLboolean a)
{
   if (check_draw_buffer(ctx, index))
      UPDATE(ctx, color.write_mask[index], mask_of(r, g, b, a), ST_DIRTY_BLEND);
}

void gl_IndexMask(struct gl_context *ctx, GLuint mask)
{
   ctx->state.index.write_mask = (GLint)mask;
}

static void answer_write_mask(struct gl_context *ctx, struct gl_get *get)
{
   if (!check_draw_buffer(ctx, get->index))
      return;
   for (unsigned c = 0; c < 4; c++)
      gl_answer_integer(get, ctx->st.color.write_mask[get->index] >> c & 1);
}

static void answer_alpha_ref(struct gl_context *ctx, struct gl_get *get)
{
   gl_answer_fragment_color(ctx, get, &ctx->st.color.alpha_ref, 1);
}

static void answer_blend_color(struct gl_context *ctx, struct gl_get *get)
{
   gl_answer_fragment_color(ctx, get, ctx->st.color.blend_color, 4);
}

static bool init(struct gl_context *ctx)
{
   ctx->st.color = (struct st_color){
      .dither = true,
      .alpha_func = GL_ALWAYS,
      .logic_op = GL_COPY,
      .blend = {GL_FUNC_ADD, GL_FUNC_ADD, GL_ONE, GL_ZERO, GL_ONE, GL_ZERO},
   };
   gl_ColorMask(ctx, GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
   gl_IndexMask(ctx, ~0u);
   return true;
}

static const struct gl_query_row queries[] = {
   QUERY_ENUM(GL_ALPHA_TEST_FUNC, st.color.alpha_func, AVAIL_FIXED(10)),
   QUERY_FUNCTION(GL_ALPHA_TEST_REF, answer_alpha_ref, AVAIL_FIXED(10)),
   QUERY_ENUM(GL_BLEND_SRC, st.color.blend.src_rgb, AVAIL(10, 10, 10, 0, 0)),
   QUERY_ENUM(GL_BLEND_DST, st.color.blend.dst_rgb, AVAIL(10, 10, 10, 0, 0)),
   QUERY_ENUM(GL_BLEND_SRC_RGB, st.color.blend.src_rgb, SEPARATE_FACTORS),
   QUERY_ENUM(GL_BLEND_DST_RGB, st.color.blend.dst_rgb, SEPARATE_FACTORS),
   QUERY_ENUM(GL_BLEND_SRC_ALPHA, st.color.blend.src_alpha, SEPARATE_FACTORS),
   QUERY_ENUM(GL_BLEND_DST_ALPHA, st.color.blend.dst_alpha, SEPARATE_FACTORS),
   QUERY_ENUM(GL_BLEND_EQUATION_RGB, st.color.blend.equation_rgb, EQUATIONS),
   QUERY_ENUM(GL_BLEND_EQUATION_ALPHA, st.color.blend.equation_alpha, SEPARATE_EQUATIONS),
   QUERY_CONSTANT(GL_MAX_DUAL_SOURCE_DRAW_BUFFERS, MAX_DUAL_SOURCE_DRAW_BUFFERS, DUAL_SOURCE),
   QUERY_FUNCTION(GL_BLEND_COLOR, answer_blend_color, CONSTANT_FACTORS),
   QUERY_ENUM(GL_LOGIC_OP_MODE, st.color.logic_op, LOGIC_OP),
   QUERY_FUNCTION(GL_COLOR_WRITEMASK, answer_write_mask, AVAIL_ALL),
   QUERY_FUNCTION(GL_COLOR_WRITEMASK, answer_write_mask,
                  AVAIL_DESKTOP(30, EXT_ID(EXT_draw_buffers2)), .indexed = true),
   QUERY(GL_INDEX_WRITEMASK, state.index.write_mask, AVAIL_COMPAT(10)),
};

static const struct gl_capability_row capabilities[] = {
   CAPABILITY(GL_ALPHA_TEST, st.color.alpha_test, ST_DIRTY_DEPTH_STENCIL_ALPHA, AVAIL_FIXED(10)),
   CAPABILITY_BITS(GL_BLEND, st.color.blend_enabled, ALL_DRAW_BUFFERS, ST_DIRTY_BLEND, AVAIL_ALL,
                   .indexed = true),
   /* Section 4.1.9 lets dithering choose the nearest colour, so it changes nothing. */
   CAPABILITY(GL_DITHER, st.color.dither, 0, AVAIL_ALL),
   CAPABILITY(GL_COLOR_LOGIC_OP, st.color.logic_op_enabled, ST_DIRTY_BLEND, LOGIC_OP),
   CAPABILITY(GL_INDEX_LOGIC_OP, state.index.logic_op_enabled, 0, AVAIL_COMPAT(10)),
};

static const struct gl_attrib_row attribs[] = {
   ATTRIB(GL_COLOR_BUFFER_BIT, st.color,
          ST_DIRTY_DEPTH_STENCIL_ALPHA | ST_DIRTY_BLEND | ST_DIRTY_BLEND_COLOR),
   ATTRIB(GL_COLOR_BUFFER_BIT, state.index, 0),
};

const struct gl_state_group gl_color_group = {
   .init = init, GROUP_QUERIES(queries), GROUP_CAPABILITIES(capabilities), GROUP_ATTRIBS(attribs)};
