/* Layered attachments, and copies that keep samples apart. */
#include "common.h"

#define SIZE 8

TEST(a_layered_clear_reaches_every_layer)
{
   GLuint texture;
   glGenTextures(1, &texture);
   glBindTexture(GL_TEXTURE_2D_ARRAY, texture);
   glTexStorage3D(GL_TEXTURE_2D_ARRAY, 1, GL_RGBA8, SIZE, SIZE, 3);
   bind_new_framebuffer();
   glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture, 0);
   clear_to(RED);
   GLuint flat = attach_renderbuffer(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT16, SIZE, 0);
   assert_status(GL_FRAMEBUFFER_INCOMPLETE_LAYER_TARGETS);
   glDeleteRenderbuffers(1, &flat);

   glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture, 0, 1);
   clear_to(GREEN);
   for (int layer = 0; layer < 3; layer++) {
      glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture, 0, layer);
      assert_row(0, 0, layer == 1 ? GREEN : RED);
   }
   glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture, 0, 3);
   assert_status(GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
}

static GLuint bind_multisampled(void)
{
   GLuint name = bind_new_framebuffer();
   attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA8, SIZE, 4);
   attach_renderbuffer(GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH32F_STENCIL8, SIZE, 4);
   glViewport(0, 0, SIZE, SIZE);
   return name;
}

/* Gives sample i of every pixel the stencil value i + 1. */
static void number_samples(void)
{
   glEnable(GL_STENCIL_TEST);
   glEnable(GL_SAMPLE_MASK);
   glStencilOp(GL_KEEP, GL_KEEP, GL_REPLACE);
   for (int sample = 0; sample < 4; sample++) {
      glSampleMaski(0, 1u << sample);
      glStencilFunc(GL_ALWAYS, sample + 1, 0xff);
      glRecti(-1, -1, 1, 1);
   }
   glDisable(GL_SAMPLE_MASK);
   glStencilOp(GL_KEEP, GL_KEEP, GL_KEEP);
}

static GLuint samples_equal_to(GLint value)
{
   GLuint count = 0;
   glStencilFunc(GL_EQUAL, value, 0xff);
   glBeginQuery(GL_SAMPLES_PASSED, 1);
   glRecti(-1, -1, 1, 1);
   glEndQuery(GL_SAMPLES_PASSED);
   glGetQueryObjectuiv(1, GL_QUERY_RESULT, &count);
   return count;
}

TEST(a_blit_copies_each_sample)
{
   GLuint source = bind_multisampled();
   number_samples();
   bind_multisampled();
   glBindFramebuffer(GL_READ_FRAMEBUFFER, source);
   glBlitFramebuffer(0, 0, SIZE, 2, 0, 3, SIZE, 1, GL_STENCIL_BUFFER_BIT, GL_NEAREST);
   for (int value = 1; value <= 4; value++)
      assert_int_equal(samples_equal_to(value), 2 * SIZE);
}

TEST(a_masked_stencil_write_keeps_each_samples_other_bits)
{
   bind_multisampled();
   number_samples();
   glStencilMask(0xf0);
   glDrawPixels(1, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, "\x5f");
   for (int value = 0x51; value <= 0x54; value++)
      assert_int_equal(samples_equal_to(value), 1);
}

TEST(sample_counts_and_positions_are_reported)
{
   GLint counts[5] = {0};
   glGetInternalformativ(GL_RENDERBUFFER, GL_STENCIL_INDEX8, GL_SAMPLES, 5, counts);
   assert_memory_equal(counts, ((GLint[]){16, 8, 4, 2, 0}), sizeof counts);

   bind_new_framebuffer();
   float position[2];
   for (int samples = 2; samples <= 16; samples *= 2) {
      attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA8, SIZE, samples);
      float sum[2] = {0};
      for (int sample = 0; sample < samples; sample++) {
         glGetMultisamplefv(GL_SAMPLE_POSITION, sample, position);
         sum[0] += position[0];
         sum[1] += position[1];
      }
      assert_float_equal(2 * sum[0], samples, 0);
      assert_float_equal(2 * sum[1], samples, 0);
   }
   glGetMultisamplefv(GL_SAMPLE_POSITION, 16, position);
   assert_gl_error(GL_INVALID_VALUE);
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      gl_unit_test(a_layered_clear_reaches_every_layer),
      gl_unit_test(a_blit_copies_each_sample),
      gl_unit_test(a_masked_stencil_write_keeps_each_samples_other_bits),
      gl_unit_test(sample_counts_and_positions_are_reported),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
