/* Eight threads with contexts that share their objects. ThreadSanitizer runs this too.
 *
 * Where GL defines the result, it is checked. Where threads change one object with no order between
 * them, it must be that of one order or another. */
#include <malloc.h>
#include <pthread.h>

#include "scene.h"
#include "support/gl_test.h"

#define THREADS 8
#define ROUNDS 60
#define SLICE 4096

/* Made before the threads start. */
static struct {
   EGLContext context;
   GLuint buffer, texture, sampler, program, list, renderbuffer;
   uint64_t picture;
} shared;

static pthread_barrier_t barrier;
static void (*task)(unsigned thread);

static void *run_task(void *number)
{
   struct canvas canvas = canvas_open(shared.context);
   pthread_barrier_wait(&barrier);
   task((unsigned)(uintptr_t)number);
   canvas_close(canvas);
   return NULL;
}

static void on_each_thread(void (*run)(unsigned thread))
{
   pthread_t threads[THREADS];
   task = run;
   shared.context = eglGetCurrentContext();
   glFinish();
   pthread_barrier_init(&barrier, NULL, THREADS);
   for (uintptr_t i = 0; i < THREADS; i++)
      assert_int_equal(pthread_create(&threads[i], NULL, run_task, (void *)i), 0);
   for (unsigned i = 0; i < THREADS; i++)
      pthread_join(threads[i], NULL);
   pthread_barrier_destroy(&barrier);
}

/* The default assembly program is shared as well, so all give it the same text. */
static void draw_scene(unsigned thread)
{
   REQUIRE(scene_draw() == shared.picture);
   if (thread == 0)
      scene_warm_up();
   REQUIRE(scene_draw() == shared.picture);
}

static void each_draws_the_same_picture(UNUSED void **state)
{
   gl_test_restart(CANVAS_SIZE, CANVAS_SIZE, NULL);
   shared.picture = scene_draw();
   on_each_thread(draw_scene);
}

static void set_texture(GLenum format, int size, uint32_t rgba)
{
   uint32_t texels[8 * 8];
   for (unsigned i = 0; i < ARRAY_SIZE(texels); i++)
      texels[i] = rgba;
   glTexImage2D(GL_TEXTURE_2D, 0, (GLint)format, size, size, 0, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8,
                texels);
}

#define GREEN 0x00ff00ff
#define BLUE 0x0000ffff

static const float square[] = {-1, -1, 1, -1, 1, 1, -1, 1};

static void record_square(void)
{
   glNewList(shared.list, GL_COMPILE);
   glRecti(-1, -1, 1, 1);
   glEndList();
}

static void make_objects(void)
{
   glGenBuffers(1, &shared.buffer);
   glBindBuffer(GL_ARRAY_BUFFER, shared.buffer);
   glBufferData(GL_ARRAY_BUFFER, SLICE + sizeof square, NULL, GL_STATIC_DRAW);
   glBufferSubData(GL_ARRAY_BUFFER, 0, sizeof square, square);
   glGenTextures(1, &shared.texture);
   glBindTexture(GL_TEXTURE_2D, shared.texture);
   set_texture(GL_RGBA8, 1, GREEN);
   glGenSamplers(1, &shared.sampler);
   glSamplerParameteri(shared.sampler, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
   glGenRenderbuffers(1, &shared.renderbuffer);
   shared.program = link_program("void main() { gl_Position = gl_Vertex; }",
                                 "uniform sampler2D t;"
                                 "void main() { gl_FragColor = texture2D(t, vec2(0.5)); }");
   shared.list = glGenLists(1);
   record_square();
}

static uint32_t draw_with_objects(unsigned round)
{
   glClear(GL_COLOR_BUFFER_BIT);
   glUseProgram(round % 3 ? shared.program : 0);
   glEnable(GL_TEXTURE_2D);
   glBindTexture(GL_TEXTURE_2D, shared.texture);
   glBindSampler(0, shared.sampler);
   glBindBuffer(GL_ARRAY_BUFFER, shared.buffer);
   glVertexPointer(2, GL_FLOAT, 0, NULL);
   glEnableClientState(GL_VERTEX_ARRAY);
   if (round % 2)
      glCallList(shared.list);
   else
      glDrawArrays(GL_QUADS, 0, 4);
   return canvas_pixel(70, 70);
}

static void only_draw(unsigned thread)
{
   for (unsigned round = 0; round < ROUNDS; round++)
      REQUIRE(draw_with_objects(round + thread) == GREEN);
}

static void all_draw_with_the_same_objects(UNUSED void **state)
{
   make_objects();
   on_each_thread(only_draw);
}

static void change_an_object(unsigned round)
{
   GLint value;
   switch (round % 8) {
   case 0:
      set_texture(round & 8 ? GL_RGB8 : GL_RGBA8, round & 16 ? 8 : 4, round & 32 ? BLUE : GREEN);
      break;
   case 1: glGenerateMipmap(GL_TEXTURE_2D); break;
   case 2:
      glSamplerParameteri(shared.sampler, GL_TEXTURE_WRAP_S,
                          round & 8 ? GL_REPEAT : GL_CLAMP_TO_EDGE);
      break;
   case 3: glLinkProgram(shared.program); break;
   case 4: record_square(); break;
   case 5: glBufferSubData(GL_ARRAY_BUFFER, SLICE, sizeof square, square); break;
   case 6: glObjectLabel(GL_TEXTURE, shared.texture, -1, "shared"); break;
   default:
      glBindRenderbuffer(GL_RENDERBUFFER, shared.renderbuffer);
      glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, (GLsizei)round, 4);
      glGetRenderbufferParameteriv(GL_RENDERBUFFER, GL_RENDERBUFFER_HEIGHT, &value);
      REQUIRE(value == 4);
   }
}

/* With no fence between the threads, GL leaves the colours undefined until all have finished. */
static void draw_and_change(unsigned thread)
{
   for (unsigned round = thread; round < thread + ROUNDS; round++) {
      draw_with_objects(round);
      change_an_object(round);
   }
   glFinish();
}

static void draw_what_is_left(unsigned thread)
{
   uint32_t color = draw_with_objects(thread);
   REQUIRE(color == GREEN || color == BLUE);
}

static void objects_change_while_others_draw(UNUSED void **state)
{
   make_objects();
   on_each_thread(draw_and_change);
   on_each_thread(draw_what_is_left);
}

/* No other thread is given the name while this one has it. */
static void make_and_delete(unsigned thread)
{
   for (unsigned round = 0; round < ROUNDS; round++) {
      GLuint texture, framebuffer, buffer;
      uint32_t color = thread << 24 | round << 8, read = 0;
      glGenTextures(1, &texture);
      glGenFramebuffers(1, &framebuffer);
      glGenBuffers(1, &buffer);
      glBindTexture(GL_TEXTURE_2D, texture);
      set_texture(GL_RGBA8, 8, color);
      glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
      glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
      glBindBuffer(GL_PIXEL_PACK_BUFFER, buffer);
      glBufferData(GL_PIXEL_PACK_BUFFER, sizeof read, NULL, GL_STREAM_READ);
      glReadPixels(1, 1, 1, 1, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, NULL);
      glDeleteSync(glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0));
      glGetBufferSubData(GL_PIXEL_PACK_BUFFER, 0, sizeof read, &read);
      REQUIRE(read == color);
      glDeleteTextures(1, &texture);
      glDeleteFramebuffers(1, &framebuffer);
      glDeleteBuffers(1, &buffer);
   }
}

static void all_make_and_delete_objects(UNUSED void **state)
{
   on_each_thread(make_and_delete);
}

/* The queued draw makes every write move the buffer, with the slices of the others. */
static void write_own_slice(unsigned thread)
{
   uint8_t written[SLICE], read[SLICE];
   glBindBuffer(GL_ARRAY_BUFFER, shared.buffer);
   glVertexPointer(2, GL_FLOAT, 0, NULL);
   glEnableClientState(GL_VERTEX_ARRAY);
   for (unsigned round = 0; round < 10 * ROUNDS; round++) {
      GLintptr offset = (GLintptr)(thread + 1) * SLICE;
      memset(written, (int)round, sizeof written);
      glDrawArrays(GL_POINTS, 0, 1);
      glBufferSubData(GL_ARRAY_BUFFER, offset, SLICE, written);
      glGetBufferSubData(GL_ARRAY_BUFFER, offset, SLICE, read);
      REQUIRE(memcmp(read, written, SLICE) == 0);
   }
}

static void all_write_parts_of_one_buffer(UNUSED void **state)
{
   make_objects();
   glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)(THREADS + 1) * SLICE, NULL, GL_DYNAMIC_DRAW);
   on_each_thread(write_own_slice);
}

/* main() has buffers this large go back to the system when freed, so a late access is a crash. */
#define LARGE_BUFFER (256 << 10)
#define IMAGE_SIZE 128

static void resize_or_read(unsigned thread)
{
   glBindBuffer(GL_PIXEL_UNPACK_BUFFER, shared.buffer);
   glBindBuffer(GL_ARRAY_BUFFER, shared.buffer);
   glVertexPointer(2, GL_FLOAT, 0, NULL);
   glEnableClientState(GL_VERTEX_ARRAY);
   glBindTexture(GL_TEXTURE_2D, 1000 + thread);
   for (unsigned round = 0; round < ROUNDS; round++) {
      glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, IMAGE_SIZE, IMAGE_SIZE, 0, GL_RGB, GL_UNSIGNED_BYTE,
                   NULL);
      glBegin(GL_POINTS);
      glArrayElement((GLint)round);
      glEnd();
      glBufferData(GL_ARRAY_BUFFER, LARGE_BUFFER + thread * ROUNDS + round, NULL, GL_STREAM_DRAW);
   }
}

static void a_buffer_is_replaced_while_others_read_it(UNUSED void **state)
{
   make_objects();
   glBufferData(GL_ARRAY_BUFFER, LARGE_BUFFER - 1, NULL, GL_STREAM_DRAW);
   on_each_thread(resize_or_read);
}

/* Each in turn draws into a texture, which all then sample at once. */
static void take_turns(unsigned thread)
{
   GLuint framebuffer;
   glGenFramebuffers(1, &framebuffer);
   for (unsigned turn = 0; turn < THREADS; turn++) {
      if (turn == thread) {
         glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
         glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, shared.texture,
                                0);
         glClearColor(0, turn % 2 ? 0 : 1, turn % 2 ? 1 : 0, 1);
         glClear(GL_COLOR_BUFFER_BIT);
         glClearColor(0, 0, 0, 0);
         glBindFramebuffer(GL_FRAMEBUFFER, 0);
         glFinish();
      }
      pthread_barrier_wait(&barrier);
      REQUIRE(draw_with_objects(turn) == (turn % 2 ? BLUE : GREEN));
      pthread_barrier_wait(&barrier);
   }
}

static void what_one_has_drawn_the_others_see(UNUSED void **state)
{
   make_objects();
   on_each_thread(take_turns);
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      gl_unit_test(each_draws_the_same_picture),
      gl_unit_test(all_draw_with_the_same_objects),
      gl_unit_test(objects_change_while_others_draw),
      gl_unit_test(all_make_and_delete_objects),
      gl_unit_test(all_write_parts_of_one_buffer),
      gl_unit_test(a_buffer_is_replaced_while_others_read_it),
      gl_unit_test(what_one_has_drawn_the_others_see),
   };
   mallopt(M_MMAP_THRESHOLD, LARGE_BUFFER / 2);
   return cmocka_run_group_tests(tests, NULL, NULL);
}
