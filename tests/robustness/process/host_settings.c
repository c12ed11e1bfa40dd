/* Steps that change the process's settings, draw, and see that the settings are as they were. */
#include <fenv.h>
#include <locale.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/time.h>
#include <ucontext.h>

#include "host.h"
#include "util/fp_mode.h"

#define SMALL_STACK ((size_t)128 << 10)
#define GUARD_SIZE ((size_t)1 << 20)

/* Floating point */

static void GLAPIENTRY note_mode(UNUSED GLenum source, UNUSED GLenum type, UNUSED GLuint id,
                                 UNUSED GLenum severity, UNUSED GLsizei length,
                                 UNUSED const GLchar *text, const void *mode)
{
   *(uint64_t *)mode = util_fp_mode_get();
}

static void draw_in_this_mode(void)
{
   uint64_t mode = util_fp_mode_get(), in_callback = ~mode;
   int rounding = fegetround(), flags = fetestexcept(FE_ALL_EXCEPT), traps = fegetexcept();
   struct canvas canvas = canvas_open(EGL_NO_CONTEXT);
   print_picture(scene_draw());

   glEnable(GL_DEBUG_OUTPUT);
   glDebugMessageCallback(note_mode, &in_callback);
   glLineWidth(-1);
   REQUIRE(glGetError() == GL_INVALID_VALUE && !((in_callback ^ mode) & ~(uint64_t)UTIL_FP_FLAGS));

   scene_begin(); /* so that EGL has buffered vertices to draw */
   canvas_close(canvas);
   REQUIRE(util_fp_mode_get() == mode && fegetround() == rounding &&
           fetestexcept(FE_ALL_EXCEPT) == flags && fegetexcept() == traps);
   fesetenv(FE_DFL_ENV);
}

/* Traps come first, to be there for whatever the driver computes only once. */
static void draw_in_each_fp_mode(void)
{
   static const int roundings[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
   fesetenv(FE_DFL_ENV);
   feenableexcept(FE_ALL_EXCEPT);
   draw_in_this_mode();
   for (unsigned i = 0; i < ARRAY_SIZE(roundings); i++) {
      fesetround(roundings[i]);
      draw_in_this_mode();
   }
   util_fp_mode_set(UTIL_FP_DEFAULT | UTIL_FP_FLUSH_TO_ZERO);
   draw_in_this_mode();
   feraiseexcept(FE_ALL_EXCEPT);
   draw_in_this_mode();
   draw_in_this_mode();
}

static uint32_t current_texcoord(void)
{
   float values[4];
   glGetFloatv(GL_CURRENT_TEXTURE_COORDS, values);
   return util_float_bits(values[0]);
}

/* The driver rounds these without the CPU's help. Every other double lies halfway. */
static void convert_attributes(void)
{
   main_canvas();
   for (uint64_t i = 0, bits = 0; i < 100000; i++) {
      double value;
      uint64_t exponent = i % 64 ? 1023 - 160 + i / 2 % 300 : i / 64 % 2 * 2047;
      uint64_t fraction = i % 7 ? bits : i % 2 ? UINT64_MAX : 0;
      if (i % 4 == 1)
         fraction = fraction >> 29 << 29 | BIT64(28);
      memcpy(&value, &(uint64_t){(bits & BIT64(63)) | exponent << 52 | fraction % BIT64(52)},
             sizeof value);
      GLint integer = (GLint)(bits >> 32) >> i % 12;
      volatile uint32_t expected[] = {util_float_bits((float)value),
                                      util_float_bits((float)integer)};

      fesetround(i % 3 ? FE_UPWARD : FE_DOWNWARD);
      feclearexcept(FE_ALL_EXCEPT);
      glTexCoord1d(value);
      REQUIRE(current_texcoord() == expected[0]);
      glTexCoord1i(integer);
      REQUIRE(current_texcoord() == expected[1] && !fetestexcept(FE_ALL_EXCEPT));
      fesetround(FE_TONEAREST);
      bits = bits * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
   }
}

/* Locale */

static void draw_in_locale(void)
{
   skip_unless(setlocale(LC_ALL, "") && *localeconv()->decimal_point == ',');
   draw();
   REQUIRE(uselocale(NULL) == LC_GLOBAL_LOCALE && *localeconv()->decimal_point == ',');
   REQUIRE(!strchr((const char *)glGetString(GL_SHADING_LANGUAGE_VERSION), ','));
}

/* Signals */

static volatile sig_atomic_t interruptions;

static void on_signal(int number)
{
   REQUIRE(number == SIGALRM && gettid() == getpid());
   interruptions++;
}

static void expect_blocked_signals(pid_t thread)
{
   char path[64], line[256];
   snprintf(path, sizeof path, "/proc/self/task/%d/status", (int)thread);
   FILE *status = thread == getpid() ? NULL : fopen(path, "re");
   if (!status)
      return;
   /* Those past SIGSYS are libc's own. A thread that has ended shows none. */
   uint64_t blockable = (BIT64(SIGSYS) - 1) & ~BIT64(SIGKILL - 1) & ~BIT64(SIGSTOP - 1);
   for (bool ended = false; fgets(line, sizeof line, status);) {
      ended |= strcmp(line, "Threads:\t0\n") == 0;
      if (!ended && strncmp(line, "SigBlk:", 7) == 0)
         REQUIRE((strtoull(line + 7, NULL, 16) & blockable) == blockable);
   }
   fclose(status);
}

/* A timer interrupts system calls all the while. Any other signal, SIGCHLD for one, is a failure.
 */
static void draw_among_signals(void)
{
   sigset_t mask;
   struct sigaction action = {.sa_handler = on_signal};
   for (int number = 1; number <= SIGSYS; number++)
      sigaction(number, &action, NULL);
   sigemptyset(&mask);
   sigaddset(&mask, SIGUSR1);
   sigprocmask(SIG_SETMASK, &mask, NULL);
   setitimer(ITIMER_REAL, &(struct itimerval){{0, 500}, {0, 500}}, NULL);
   draw_until_compiled();
   setitimer(ITIMER_REAL, &(struct itimerval){0}, NULL);

   REQUIRE(interruptions && list_threads(expect_blocked_signals) > 1);
   sigprocmask(SIG_SETMASK, NULL, &mask);
   for (int number = 1; number <= SIGSYS; number++) {
      sigaction(number, NULL, &action);
      REQUIRE(action.sa_handler == on_signal || number == SIGKILL || number == SIGSTOP);
      REQUIRE(sigismember(&mask, number) == (number == SIGUSR1));
   }
}

/* setenv() may free the old list, so the driver's threads must not read it. */
static void draw_without_environment(void)
{
   draw();
   char **list = environ;
   environ = mmap(NULL, GUARD_SIZE, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
   draw_until_compiled();
   environ = list;
}

/* The stack */

/* A function has `before`, `open` many times, `inside`, `close` as many times, and `after`. */
struct nesting {
   const char *before, *open, *inside, *close, *after;
};

/* main() reaches the function through a chain of `calls` others. */
static bool draw_nested(const struct nesting *nesting, int depth, int calls)
{
   char *text = NULL;
   size_t size;
   FILE *stream = open_memstream(&text, &size);
   fputs("#define M(a) a\nuniform float u; float f(float a) { return a * u; }\n"
         "float g0(float x) { ",
         stream);
   fputs(nesting->before, stream);
   for (int i = 0; i <= 2 * depth; i++)
      fputs(i < depth ? nesting->open : i == depth ? nesting->inside : nesting->close, stream);
   fprintf(stream, "%s return x; }", nesting->after);
   for (int i = 0; i < calls; i++)
      fprintf(stream, "float g%d(float x) { return g%d(x); }", i + 1, i);
   fprintf(stream, "void main() { gl_FragColor = vec4(g%d(gl_FragCoord.x)); }", calls);
   fclose(stream);

   GLuint program = glCreateProgram(), shader = glCreateShader(GL_FRAGMENT_SHADER);
   GLint linked;
   glShaderSource(shader, 1, (const char *const *)&text, NULL);
   glCompileShader(shader);
   glAttachShader(program, shader);
   glLinkProgram(program);
   glGetProgramiv(program, GL_LINK_STATUS, &linked);
   glUseProgram(linked ? program : 0);
   glRecti(0, 0, 1, 1);
   glFinish();
   glUseProgram(0);
   free(text);
   return linked;
}

/* Goes as deep as the compiler allows. */
static void draw_deep_shaders(void)
{
   static const struct nesting nestings[] = {
      {"x = ", "(", "x", ")", ";"},
      {"x = ", "f(", "x", ")", ";"},
      {"x = ", "sin(", "x", ")", ";"},
      {"x = ", "M(", "x", ")", ";"},
      {"x = ", "", "x", " + u", ";"},
      {"x = ", "x > u ? u : ", "x", "", ";"},
      {"", "if (x < u) { x += u; ", "", "}", ""},
      {"", "while (x < u) ", "x += u;", "", ""},
      {"\n#if ", "(", "1", ")", "\n#endif\n"},
   };
   for (unsigned i = 0; i < ARRAY_SIZE(nestings); i++) {
      int depth = 0;
      for (int more = 2048; more; more /= 2)
         depth += draw_nested(&nestings[i], depth + more, 0) ? more : 0;
      REQUIRE(depth >= 32);
      for (int calls = 31; calls < 512; calls = 4 * calls + 3)
         draw_nested(&nestings[i], depth, calls);
   }
}

/* A list that calls itself goes as deep as lists may, and draws there. */
static void draw_deep_lists(void)
{
   GLuint list = glGenLists(1);
   glNewList(list, GL_COMPILE);
   glCallLists(1, GL_UNSIGNED_INT, &list);
   glRecti(0, 0, 9, 9);
   glCopyPixels(0, 0, 4, 4, GL_COLOR);
   glEndList();
   glCallList(list);
}

static void draw_deeply(void)
{
   draw();
   draw_deep_shaders();
   draw_deep_lists();
}

static void on_small_stack(void (*run)(void))
{
   char *memory =
      mmap(NULL, GUARD_SIZE + SMALL_STACK, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
   REQUIRE(mprotect(memory + GUARD_SIZE, SMALL_STACK, PROT_READ | PROT_WRITE) == 0);
   ucontext_t small, usual;
   getcontext(&small);
   small.uc_stack = (stack_t){.ss_sp = memory + GUARD_SIZE, .ss_size = SMALL_STACK};
   small.uc_link = &usual;
   makecontext(&small, run, 0);
   REQUIRE(swapcontext(&usual, &small) == 0);
}

static void draw_on_small_stack(void)
{
   on_small_stack(draw);
}

static void draw_deeply_on_small_stack(void)
{
   on_small_stack(draw_deeply);
}

const struct step settings_steps[] = {
   {"draw-in-each-fp-mode", draw_in_each_fp_mode},
   {"convert-attributes", convert_attributes},
   {"draw-in-locale", draw_in_locale},
   {"draw-among-signals", draw_among_signals},
   {"draw-without-environment", draw_without_environment},
   {"draw-on-small-stack", draw_on_small_stack},
   {"draw-deeply-on-small-stack", draw_deeply_on_small_stack},
   {0},
};
