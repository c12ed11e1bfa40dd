/* Framebuffer objects and renderbuffers. */
#include "common.h"

static GLint attachment_parameter(GLenum attachment, GLenum pname)
{
   GLint value = -1;
   glGetFramebufferAttachmentParameteriv(GL_FRAMEBUFFER, attachment, pname, &value);
   return value;
}

static GLuint create_texture(int size)
{
   GLuint name;
   glGenTextures(1, &name);
   glBindTexture(GL_TEXTURE_2D, name);
   glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, size, size, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
   return name;
}

TEST(reports_why_it_is_incomplete)
{
   bind_new_framebuffer();
   assert_status(GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT);
   glClear(GL_COLOR_BUFFER_BIT);
   assert_gl_error(GL_INVALID_FRAMEBUFFER_OPERATION);
   attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_DEPTH_COMPONENT16, 8, 0);
   assert_status(GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
   attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA8, 0, 0);
   assert_status(GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
   attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA8, 8, 0);
   assert_status(GL_FRAMEBUFFER_COMPLETE);
   attach_renderbuffer(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT24, 8, 4);
   assert_status(GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE);
}

TEST(separate_depth_and_stencil_read_as_one)
{
   bind_new_framebuffer();
   attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA8, 8, 0);
   GLuint depth = attach_renderbuffer(GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8, 16, 0);
   glClearStencil(0x11);
   glClear(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
   attach_renderbuffer(GL_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8, 32, 0);
   assert_status(GL_FRAMEBUFFER_COMPLETE);
   glClearStencil(0x22);
   glClear(GL_STENCIL_BUFFER_BIT);

   uint32_t packed = 0;
   glReadPixels(7, 7, 1, 1, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, &packed);
   assert_int_equal(packed, 0xffffff22);
   attachment_parameter(GL_DEPTH_STENCIL_ATTACHMENT, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME);
   assert_gl_error(GL_INVALID_OPERATION);
   glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_STENCIL_ATTACHMENT, GL_RENDERBUFFER, depth);
   assert_int_equal(gl_test_stencil(7, 7), 0x11);
}

TEST(needs_no_color_buffer)
{
   bind_new_framebuffer();
   attach_renderbuffer(GL_STENCIL_ATTACHMENT, GL_STENCIL_INDEX8, 4, 0);
   assert_status(GL_FRAMEBUFFER_COMPLETE);
   glClearStencil(5);
   glClear(GL_COLOR_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
   assert_int_equal(gl_test_stencil(3, 3), 5);
   uint32_t pixel;
   glReadPixels(0, 0, 1, 1, GL_RGBA, PACKED, &pixel);
   assert_gl_error(GL_INVALID_OPERATION);
}

TEST(follows_a_redefined_texture)
{
   bind_new_framebuffer();
   glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, create_texture(1),
                          0);
   clear_to(RED);
   glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
   clear_to(GREEN);
   uint32_t texels[4] = {0};
   glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, PACKED, texels);
   assert_int_equal(texels[3], GREEN);
}

TEST(deleting_detaches_only_from_the_bound_framebuffer)
{
   GLuint texture = create_texture(4), framebuffers[2];
   for (int i = 0; i < 2; i++) {
      framebuffers[i] = bind_new_framebuffer();
      glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
   }
   clear_to(BLUE);
   glDeleteTextures(1, &texture);
   assert_int_equal(
      attachment_parameter(GL_COLOR_ATTACHMENT0, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE), GL_NONE);
   glBindFramebuffer(GL_FRAMEBUFFER, framebuffers[0]);
   assert_row(3, 3, BLUE);
   glDeleteFramebuffers(2, framebuffers);
   assert_int_equal(gl_test_integer(GL_FRAMEBUFFER_BINDING), 0);
   assert_false(glIsFramebuffer(framebuffers[0]));
}

TEST(draws_to_the_chosen_buffers)
{
   bind_new_framebuffer();
   for (int i = 0; i < 3; i++)
      attach_renderbuffer(GL_COLOR_ATTACHMENT0 + i, GL_RGBA8, 4, 0);
   clear_to(RED);
   glDrawBuffers(3, (GLenum[]){GL_COLOR_ATTACHMENT2, GL_NONE, GL_COLOR_ATTACHMENT1});
   clear_to(GREEN);
   for (int i = 0; i < 3; i++) {
      glReadBuffer(GL_COLOR_ATTACHMENT0 + i);
      assert_row(0, 0, i ? GREEN : RED);
   }

   glDrawBuffers(2, (GLenum[]){GL_COLOR_ATTACHMENT1, GL_COLOR_ATTACHMENT1});
   assert_gl_error(GL_INVALID_OPERATION);
   glDrawBuffers(1, (GLenum[]){GL_FRONT_AND_BACK});
   assert_gl_error(GL_INVALID_ENUM);
   glDrawBuffer(GL_BACK);
   assert_gl_error(GL_INVALID_OPERATION);
   assert_int_equal(gl_test_integer(GL_DRAW_BUFFER0), GL_COLOR_ATTACHMENT2);
}

TEST(describes_its_buffers)
{
   assert_int_equal(attachment_parameter(GL_STENCIL, GL_FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE), 8);
   bind_new_framebuffer();
   attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGB8, 4, 3);
   attach_renderbuffer(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT16, 4, 4);
   assert_int_equal(gl_test_integer(GL_SAMPLES), 4);
   assert_int_equal(gl_test_integer(GL_ALPHA_BITS), 0);
   assert_int_equal(gl_test_integer(GL_DEPTH_BITS), 16);
   assert_int_equal(gl_test_integer(GL_STENCIL_BITS), 0);
   assert_int_equal(
      attachment_parameter(GL_COLOR_ATTACHMENT0, GL_FRAMEBUFFER_ATTACHMENT_GREEN_SIZE), 8);
   attachment_parameter(GL_COLOR_ATTACHMENT0, GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL);
   assert_gl_error(GL_INVALID_ENUM);
   attachment_parameter(GL_STENCIL_ATTACHMENT, GL_FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE);
   assert_gl_error(GL_INVALID_OPERATION);
}

TEST(bad_storage_changes_nothing)
{
   bind_new_framebuffer();
   attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA8, 4, 0);
   glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, gl_test_integer(GL_MAX_RENDERBUFFER_SIZE) + 1,
                         1);
   assert_gl_error(GL_INVALID_VALUE);
   glRenderbufferStorage(GL_RENDERBUFFER, GL_BGR, 1, 1);
   assert_gl_error(GL_INVALID_ENUM);
   GLint width = 0;
   glGetRenderbufferParameteriv(GL_RENDERBUFFER, GL_RENDERBUFFER_WIDTH, &width);
   assert_int_equal(width, 4);
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      gl_unit_test(reports_why_it_is_incomplete),
      gl_unit_test(separate_depth_and_stencil_read_as_one),
      gl_unit_test(needs_no_color_buffer),
      gl_unit_test(follows_a_redefined_texture),
      gl_unit_test(deleting_detaches_only_from_the_bound_framebuffer),
      gl_unit_test(draws_to_the_chosen_buffers),
      gl_unit_test(describes_its_buffers),
      gl_unit_test(bad_storage_changes_nothing),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
