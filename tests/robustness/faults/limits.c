/* Sizes at and past the limits that the driver states. Past one, a call raises its error and
 * changes nothing, and the context goes on drawing. */
#include "drawing.h"

static int still_draws(void **state)
{
   glBindFramebuffer(GL_FRAMEBUFFER, 0);
   glViewport(0, 0, GL_TEST_SIZE, GL_TEST_SIZE);
   glColor3f(0, 1, 0);
   cover();
   return gl_test_pixel(7, 7) == 0x00ff00ff ? gl_test_teardown(state) : -1;
}

static GLint level_width(GLenum target)
{
   GLint width = -1;
   glGetTexLevelParameteriv(target, 0, GL_TEXTURE_WIDTH, &width);
   return width;
}

static void define_image(GLenum target, int axes, GLint format, const GLsizei size[3])
{
   if (axes == 1)
      glTexImage1D(target, 0, format, size[0], 0, GL_RGBA, GL_FLOAT, NULL);
   else if (axes == 2)
      glTexImage2D(target, 0, format, size[0], size[1], 0, GL_RGBA, GL_FLOAT, NULL);
   else
      glTexImage3D(target, 0, format, size[0], size[1], size[2], 0, GL_RGBA, GL_FLOAT, NULL);
}

static void texture_sides(UNUSED void **state)
{
   static const struct {
      GLenum target, limits[3];
   } rows[] = {
      {GL_TEXTURE_1D, {GL_MAX_TEXTURE_SIZE}},
      {GL_TEXTURE_2D, {GL_MAX_TEXTURE_SIZE, GL_MAX_TEXTURE_SIZE}},
      {GL_TEXTURE_RECTANGLE, {GL_MAX_RECTANGLE_TEXTURE_SIZE, GL_MAX_RECTANGLE_TEXTURE_SIZE}},
      {GL_TEXTURE_1D_ARRAY, {GL_MAX_TEXTURE_SIZE, GL_MAX_ARRAY_TEXTURE_LAYERS}},
      {GL_TEXTURE_3D, {GL_MAX_3D_TEXTURE_SIZE, GL_MAX_3D_TEXTURE_SIZE, GL_MAX_3D_TEXTURE_SIZE}},
      {GL_TEXTURE_2D_ARRAY,
       {GL_MAX_TEXTURE_SIZE, GL_MAX_TEXTURE_SIZE, GL_MAX_ARRAY_TEXTURE_LAYERS}},
   };
   for (size_t i = 0; i < ARRAY_SIZE(rows); i++) {
      int axes = rows[i].limits[2] ? 3 : rows[i].limits[1] ? 2 : 1;
      for (int axis = 0; axis < axes; axis++) {
         GLsizei size[3] = {1, 1, 1}, limit = gl_test_integer(rows[i].limits[axis]);
         size[axis] = limit;
         define_image(rows[i].target, axes, GL_RGBA8, size);
         assert_gl_error(GL_NO_ERROR);
         const GLsizei too_much[] = {limit + 1, INT32_MAX, INT32_MIN};
         for (size_t k = 0; k < ARRAY_SIZE(too_much); k++) {
            size[axis] = too_much[k];
            define_image(rows[i].target, axes, GL_RGBA8, size);
            assert_gl_error(GL_INVALID_VALUE);
            assert_int_equal(level_width(rows[i].target), axis ? 1 : limit);
         }
      }
   }
   GLsizei side = gl_test_integer(GL_MAX_CUBE_MAP_TEXTURE_SIZE) + 1;
   define_image(GL_TEXTURE_CUBE_MAP_POSITIVE_X, 2, GL_R8, (GLsizei[3]){side, side});
   assert_gl_error(GL_INVALID_VALUE);
}

static void other_ways_to_size_an_image(UNUSED void **state)
{
   GLsizei side = gl_test_integer(GL_MAX_TEXTURE_SIZE) + 1;
   new_texture(GL_TEXTURE_2D);
   glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, side, 1);
   assert_gl_error(GL_INVALID_VALUE);
   glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 0, 0, 1, side, 0);
   assert_gl_error(GL_INVALID_VALUE);
   glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RED_RGTC1, side + 3, 4, 0, 2 * (side + 3),
                          NULL);
   assert_gl_error(GL_INVALID_VALUE);
   glTexImage2D(GL_TEXTURE_2D, (GLint)util_log2(side) + 1, GL_RGBA8, 1, 1, 0, GL_RGBA, GL_FLOAT,
                NULL);
   assert_gl_error(GL_INVALID_VALUE);
   assert_int_equal(level_width(GL_TEXTURE_2D), 0);
   glTexImage2DMultisample(GL_TEXTURE_2D_MULTISAMPLE, 4, GL_RGBA8, side, 1, GL_TRUE);
   assert_gl_error(GL_INVALID_VALUE);

   new_framebuffer();
   side = gl_test_integer(GL_MAX_RENDERBUFFER_SIZE);
   new_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA8, 0, 1, side + 1);
   assert_gl_error(GL_INVALID_VALUE);
   new_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA8, gl_test_integer(GL_MAX_SAMPLES) + 1, 1, 1);
   assert_int_not_equal(glGetError(), GL_NO_ERROR); /* which one depends on the version */
   new_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA8, 0, side, 1);
   glViewport(0, 0, INT32_MAX, INT32_MAX);
   cover();
   assert_int_equal(gl_test_pixel(side - 1, 0), 0xffffffff);
}

/* Each side is allowed, but no resource may take 2 GiB. */
static void total_sizes(UNUSED void **state)
{
   GLsizei side = gl_test_integer(GL_MAX_TEXTURE_SIZE),
           deep = gl_test_integer(GL_MAX_3D_TEXTURE_SIZE);
   define_image(GL_TEXTURE_2D, 2, GL_RGBA32F, (GLsizei[3]){side, side});
   assert_gl_error(GL_OUT_OF_MEMORY);
   define_image(GL_PROXY_TEXTURE_2D, 2, GL_RGBA32F, (GLsizei[3]){side, side});
   assert_int_equal(level_width(GL_PROXY_TEXTURE_2D), 0);
   define_image(GL_TEXTURE_3D, 3, GL_RGBA8, (GLsizei[3]){deep, deep, deep});
   assert_gl_error(GL_OUT_OF_MEMORY);
   new_texture(GL_TEXTURE_2D_ARRAY);
   glTexStorage3D(GL_TEXTURE_2D_ARRAY, 1, GL_RGBA8, side, side, 16);
   assert_gl_error(GL_OUT_OF_MEMORY);
   new_framebuffer();
   new_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA8, 4, side, side);
   assert_gl_error(GL_OUT_OF_MEMORY);

   const GLsizeiptr sizes[] = {(GLsizeiptr)1 << 31, ((GLsizeiptr)1 << 32) + 16, PTRDIFF_MAX};
   for (size_t i = 0; i < ARRAY_SIZE(sizes); i++) {
      new_buffer(GL_ARRAY_BUFFER, sizes[i], NULL);
      assert_gl_error(GL_OUT_OF_MEMORY);
      glBufferStorage(GL_ARRAY_BUFFER, sizes[i], NULL, 0);
      assert_gl_error(GL_OUT_OF_MEMORY);
      glBufferSubData(GL_ARRAY_BUFFER, 0, 4, "four");
      assert_gl_error(GL_INVALID_VALUE);
   }
}

static void pbuffer_sides(UNUSED void **state)
{
   EGLDisplay display = gl_test_display();
   EGLint limit = 0;
   assert_true(eglGetConfigAttrib(display, gl_test_config(), EGL_MAX_PBUFFER_WIDTH, &limit));
   const EGLint size[] = {EGL_WIDTH, limit + 1, EGL_HEIGHT, 1, EGL_NONE};
   assert_null(eglCreatePbufferSurface(display, gl_test_config(), size));
   assert_int_equal(eglGetError(), EGL_BAD_ALLOC);
}

static void push_attributes(void)
{
   glPushAttrib(GL_ALL_ATTRIB_BITS);
}

static void push_client_attributes(void)
{
   glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);
}

static void push_debug_group(void)
{
   glPushDebugGroup(GL_DEBUG_SOURCE_APPLICATION, 0, -1, "");
}

static void push_name(void)
{
   glPushName(1);
}

static void overflow_stack(void (*push)(void), GLenum depth, GLenum limit)
{
   for (GLint left = gl_test_integer(limit) - gl_test_integer(depth); left > 0; left--)
      push();
   assert_gl_error(GL_NO_ERROR);
   push();
   assert_gl_error(GL_STACK_OVERFLOW);
   assert_int_equal(gl_test_integer(depth), gl_test_integer(limit));
}

static void stack_depths(UNUSED void **state)
{
   static GLuint hits[4];
   overflow_stack(glPushMatrix, GL_MODELVIEW_STACK_DEPTH, GL_MAX_MODELVIEW_STACK_DEPTH);
   glMatrixMode(GL_PROJECTION);
   overflow_stack(glPushMatrix, GL_PROJECTION_STACK_DEPTH, GL_MAX_PROJECTION_STACK_DEPTH);
   glMatrixMode(GL_TEXTURE);
   overflow_stack(glPushMatrix, GL_TEXTURE_STACK_DEPTH, GL_MAX_TEXTURE_STACK_DEPTH);
   overflow_stack(push_attributes, GL_ATTRIB_STACK_DEPTH, GL_MAX_ATTRIB_STACK_DEPTH);
   overflow_stack(push_client_attributes, GL_CLIENT_ATTRIB_STACK_DEPTH,
                  GL_MAX_CLIENT_ATTRIB_STACK_DEPTH);
   overflow_stack(push_debug_group, GL_DEBUG_GROUP_STACK_DEPTH, GL_MAX_DEBUG_GROUP_STACK_DEPTH);
   glSelectBuffer(ARRAY_SIZE(hits), hits);
   glRenderMode(GL_SELECT);
   overflow_stack(push_name, GL_NAME_STACK_DEPTH, GL_MAX_NAME_STACK_DEPTH);
   glRenderMode(GL_RENDER);
}

#define assert_invalid_value(call)       \
   do {                                  \
      call;                              \
      assert_gl_error(GL_INVALID_VALUE); \
   } while (0)

static void counts_and_lengths(UNUSED void **state)
{
   static const GLfloat zeros[8192];
   GLuint buffer = new_buffer(GL_UNIFORM_BUFFER, 16, NULL), program = glCreateProgram();
   assert_invalid_value(
      glPixelMapfv(GL_PIXEL_MAP_R_TO_R, gl_test_integer(GL_MAX_PIXEL_MAP_TABLE) + 1, zeros));
   assert_invalid_value(
      glMap1f(GL_MAP1_VERTEX_3, 0, 1, 3, gl_test_integer(GL_MAX_EVAL_ORDER) + 1, zeros));
   assert_invalid_value(
      glObjectLabel(GL_BUFFER, buffer, gl_test_integer(GL_MAX_LABEL_LENGTH), (const char *)zeros));
   assert_invalid_value(glPushDebugGroup(GL_DEBUG_SOURCE_APPLICATION, 0,
                                         gl_test_integer(GL_MAX_DEBUG_MESSAGE_LENGTH),
                                         (const char *)zeros));
   assert_invalid_value(
      glDrawBuffers(gl_test_integer(GL_MAX_DRAW_BUFFERS) + 1, (const GLenum *)zeros));
   assert_invalid_value(glVertexAttrib1f(gl_test_integer(GL_MAX_VERTEX_ATTRIBS), 0));
   assert_invalid_value(glBindAttribLocation(program, gl_test_integer(GL_MAX_VERTEX_ATTRIBS), "a"));
   assert_invalid_value(glBindSampler(gl_test_integer(GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS), 0));
   assert_invalid_value(
      glBindBufferBase(GL_UNIFORM_BUFFER, gl_test_integer(GL_MAX_UNIFORM_BUFFER_BINDINGS), buffer));
   assert_invalid_value(
      glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER,
                       gl_test_integer(GL_MAX_TRANSFORM_FEEDBACK_SEPARATE_ATTRIBS), buffer));
   assert_invalid_value(glSampleMaski(gl_test_integer(GL_MAX_SAMPLE_MASK_WORDS), 0));
}

#define limit_test(function) cmocka_unit_test_setup_teardown(function, gl_test_setup, still_draws)

int main(void)
{
   const struct CMUnitTest tests[] = {
      limit_test(texture_sides), limit_test(other_ways_to_size_an_image),
      limit_test(total_sizes),   limit_test(pbuffer_sides),
      limit_test(stack_depths),  limit_test(counts_and_lengths),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
