/* Multisampling and its fragment operations: OpenGL 2.1, sections 3.2.1 and 4.1.3. */
#include "gl/state/arguments.h"

#define MULTISAMPLE_DIRTY \
   (ST_DIRTY_RASTERIZER | ST_DIRTY_BLEND | ST_DIRTY_SAMPLE_MASK | ST_DIRTY_FRAGMENT_SHADER)
#define COVERAGE AVAIL(13, 13, 10, 20, EXT_ID(ARB_multisample))
#define SAMPLE_MASK AVAIL_DESKTOP(32, EXT_ID(ARB_texture_multisample))
#define MASK_WORDS 1
#define NOT_IN_ES2 AVAIL(13, 13, 10, 0, EXT_ID(ARB_multisample))

void gl_SampleCoverage(struct gl_context *ctx, GLfloat value, GLboolean invert)
{
   UPDATE(ctx, multisample.coverage_value, gl_saturate(value), ST_DIRTY_SAMPLE_MASK);
   UPDATE(ctx, multisample.coverage_invert, invert, ST_DIRTY_SAMPLE_MASK);
}

static bool check_mask_word(struct gl_context *ctx, GLuint index)
{
   return gl_check_value(ctx, index < MASK_WORDS,
                         "the index is not below GL_MAX_SAMPLE_MASK_WORDS");
}

void gl_SampleMaski(struct gl_context *ctx, GLuint maskNumber, GLbitfield mask)
{
   if (check_mask_word(ctx, maskNumber))
      UPDATE(ctx, multisample.mask, mask, ST_DIRTY_SAMPLE_MASK);
}

static void answer_mask(struct gl_context *ctx, struct gl_get *get)
{
   if (check_mask_word(ctx, get->index))
      gl_answer_integer(get, (GLint)ctx->st.multisample.mask);
}

static bool init(struct gl_context *ctx)
{
   ctx->st.multisample = (struct st_multisample){.enabled = true, .coverage_value = 1, .mask = ~0u};
   return true;
}

static const struct gl_query_row queries[] = {
   QUERY_CONSTANT(GL_MAX_SAMPLE_MASK_WORDS, MASK_WORDS, SAMPLE_MASK),
   QUERY_FUNCTION(GL_SAMPLE_MASK_VALUE, answer_mask, SAMPLE_MASK, .indexed = true),
   QUERY(GL_SAMPLE_COVERAGE_VALUE, st.multisample.coverage_value, COVERAGE),
   QUERY(GL_SAMPLE_COVERAGE_INVERT, st.multisample.coverage_invert, COVERAGE),
};

static const struct gl_capability_row capabilities[] = {
   CAPABILITY(GL_MULTISAMPLE, st.multisample.enabled, MULTISAMPLE_DIRTY, NOT_IN_ES2),
   CAPABILITY(GL_SAMPLE_ALPHA_TO_COVERAGE, st.multisample.alpha_to_coverage, ST_DIRTY_BLEND,
              COVERAGE),
   CAPABILITY(GL_SAMPLE_ALPHA_TO_ONE, st.multisample.alpha_to_one, ST_DIRTY_BLEND, NOT_IN_ES2),
   CAPABILITY(GL_SAMPLE_MASK, st.multisample.masked, ST_DIRTY_SAMPLE_MASK, SAMPLE_MASK),
   CAPABILITY(GL_SAMPLE_COVERAGE, st.multisample.coverage, ST_DIRTY_SAMPLE_MASK, COVERAGE),
};

static const struct gl_attrib_row attribs[] = {
   ATTRIB(GL_MULTISAMPLE_BIT, st.multisample, MULTISAMPLE_DIRTY),
};

const struct gl_state_group gl_multisample_group = {
   .init = init, GROUP_QUERIES(queries), GROUP_CAPABILITIES(capabilities), GROUP_ATTRIBS(attribs)};
