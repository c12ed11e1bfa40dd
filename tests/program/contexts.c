/* Programs in other contexts: those that share objects, and those of OpenGL ES. */
#include <pthread.h>

#include "helpers.h"

#define THREADS 4
#define ROUNDS 40

struct place {
   EGLDisplay display;
   EGLSurface surface;
   EGLContext context;
};

static struct place current_place(void)
{
   return (struct place){eglGetCurrentDisplay(), eglGetCurrentSurface(EGL_DRAW),
                         eglGetCurrentContext()};
}

static struct place new_place(EGLContext sharing, const EGLint *attributes)
{
   const EGLint size[] = {EGL_WIDTH, GL_TEST_SIZE, EGL_HEIGHT, GL_TEST_SIZE, EGL_NONE};
   struct place place = {.display = eglGetCurrentDisplay()};
   place.surface = eglCreatePbufferSurface(place.display, gl_test_config(), size);
   place.context = eglCreateContext(place.display, gl_test_config(), sharing, attributes);
   assert_true(place.surface && place.context);
   return place;
}

static bool enter(const struct place *place)
{
   return eglMakeCurrent(place->display, place->surface, place->surface, place->context);
}

static void destroy_place(const struct place *place)
{
   eglDestroyContext(place->display, place->context);
   eglDestroySurface(place->display, place->surface);
}

static void binding_again_shows_what_another_context_did(void **state)
{
   (void)state;
   struct place first = current_place(), second = new_place(first.context, NULL);
   GLuint program = use_program(NULL, COLOR_FRAGMENT);
   glUniform4f(uniform("color"), 0, 1, 0, 1);
   assert_int_equal(drawn_color(), GREEN);

   assert_true(enter(&second));
   glUseProgram(program);
   glUniform4f(uniform("color"), 0, 0, 1, 1);
   glDeleteProgram(program);

   assert_true(enter(&first));
   glUseProgram(program);
   assert_int_equal(drawn_color(), BLUE);
   glUseProgram(0);
   assert_true(glIsProgram(program));
   destroy_place(&second);
   assert_false(glIsProgram(program));
}

static void a_program_outlives_the_context_that_linked_it(void **state)
{
   (void)state;
   struct place first = current_place(), second = new_place(first.context, NULL);
   assert_true(enter(&second));
   GLuint program = use_program(PLAIN_VERTEX, GREEN_FRAGMENT);
   assert_true(enter(&first));
   destroy_place(&second);
   glUseProgram(program);
   assert_int_equal(drawn_color(), GREEN);
}

struct worker {
   pthread_t thread;
   struct place place;
   GLuint shared_program, shared_shader;
   uint8_t number;
   int right_draws;
};

/* cmocka's assertions belong to the main thread, so this only counts. */
static void *work(void *data)
{
   struct worker *worker = data;
   enter(&worker->place);
   glEnable(GL_STENCIL_TEST);
   glStencilOp(GL_KEEP, GL_KEEP, GL_INCR);
   for (int round = 0; round < ROUNDS; round++) {
      GLuint own = glCreateProgram();
      glAttachShader(own, worker->shared_shader);
      glLinkProgram(own);
      glUseProgram(own);
      glDeleteProgram(own);
      glUniform4f(glGetUniformLocation(own, "color"), (float)worker->number / 255, 0, 0, 0);
      worker->right_draws += drawn_color() == (uint32_t)worker->number << 24;

      glUseProgram(worker->shared_program);
      worker->right_draws += drawn_color() == GREEN && gl_test_stencil(0, 0) == 2 * (round + 1);
   }
   eglReleaseThread();
   return NULL;
}

static void threads_link_and_draw_at_once(void **state)
{
   (void)state;
   GLuint shader = make_shader(GL_FRAGMENT_SHADER, COLOR_FRAGMENT);
   GLuint program = use_program(PLAIN_VERTEX, GREEN_FRAGMENT);
   struct worker workers[THREADS];
   for (int i = 0; i < THREADS; i++) {
      workers[i] = (struct worker){.place = new_place(eglGetCurrentContext(), NULL),
                                   .shared_program = program,
                                   .shared_shader = shader,
                                   .number = i + 1};
      assert_int_equal(pthread_create(&workers[i].thread, NULL, work, &workers[i]), 0);
   }
   for (int round = 0; round < ROUNDS; round++) {
      glCompileShader(shader);
      glLinkProgram(program);
   }
   for (int i = 0; i < THREADS; i++) {
      pthread_join(workers[i].thread, NULL);
      destroy_place(&workers[i].place);
   }
   for (int i = 0; i < THREADS; i++)
      assert_int_equal(workers[i].right_draws, 2 * ROUNDS);
}

static void es_has_no_fixed_function_to_fall_back_on(void **state)
{
   (void)state;
   struct place first = current_place();
   assert_true(eglBindAPI(EGL_OPENGL_ES_API));
   struct place es =
      new_place(EGL_NO_CONTEXT, (const EGLint[]){EGL_CONTEXT_CLIENT_VERSION, 2, EGL_NONE});
   assert_true(enter(&es));
   assert_int_equal(drawn_color(), 0);

   GLuint program = make_program("attribute vec4 p; void main() { gl_Position = p; }", NULL);
   glLinkProgram(program);
   assert_int_equal(program_integer(program, GL_LINK_STATUS), GL_FALSE);
   assert_gl_error(GL_NO_ERROR);
   glAttachShader(program, glCreateShader(GL_VERTEX_SHADER));
   assert_gl_error(GL_INVALID_OPERATION);
   attach(program, GL_FRAGMENT_SHADER, GREEN_FRAGMENT);
   link_and_use(program);
   assert_int_equal(drawn_color(), GREEN);

   eglReleaseThread();
   destroy_place(&es);
   assert_true(eglBindAPI(EGL_OPENGL_API) && enter(&first));
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      gl_unit_test(binding_again_shows_what_another_context_did),
      gl_unit_test(a_program_outlives_the_context_that_linked_it),
      gl_unit_test(threads_link_and_draw_at_once),
      gl_unit_test(es_has_no_fixed_function_to_fall_back_on),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
