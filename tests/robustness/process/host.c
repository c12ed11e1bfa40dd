/* The steps that draw, and those that concern the compiler. */
#include "host.h"

#include <dirent.h>
#include <dlfcn.h>
#include <inttypes.h>
#include <sys/socket.h>
#include <sys/stat.h>

#define EXIT_SKIPPED 77

/* Every thread's stack must make room for this, the driver's too. */
__attribute__((used)) static _Thread_local char large_thread_data[2 << 20];

struct canvas main_canvas(void)
{
   static struct canvas canvas;
   if (!canvas.context)
      canvas = canvas_open(EGL_NO_CONTEXT);
   return canvas;
}

void print_picture(uint64_t picture)
{
   dprintf(STDOUT_FILENO, "%016" PRIx64 "\n", picture);
}

void draw(void)
{
   main_canvas();
   print_picture(scene_draw());
}

void skip_unless(bool possible)
{
   if (!possible)
      _exit(EXIT_SKIPPED);
}

pthread_t start_thread(void *(*run)(void *), void *argument)
{
   pthread_t thread;
   REQUIRE(pthread_create(&thread, NULL, run, argument) == 0);
   return thread;
}

unsigned list_threads(void (*visit)(pid_t thread))
{
   unsigned count = 0;
   DIR *folder = opendir("/proc/self/task");
   REQUIRE(folder);
   for (const struct dirent *entry; (entry = readdir(folder));) {
      pid_t thread = (pid_t)strtol(entry->d_name, NULL, 10);
      count += thread > 0;
      if (thread && visit)
         visit(thread);
   }
   closedir(folder);
   return count;
}

static unsigned count_mappings(const char *permissions, const char *name)
{
   unsigned count = 0;
   char line[4096];
   FILE *maps = fopen("/proc/self/maps", "re");
   REQUIRE(maps);
   while (fgets(line, sizeof line, maps))
      count +=
         strstr(line, permissions) && (name ? strstr(line, name) != NULL : !strpbrk(line, "/["));
   fclose(maps);
   return count;
}

static bool has_machine_code(void)
{
   return count_mappings(" r-x", NULL);
}

static void expect_machine_code(void)
{
   REQUIRE(has_machine_code() && !count_mappings(" rwx", ""));
}

static void expect_no_machine_code(void)
{
   REQUIRE(!has_machine_code());
}

static void draw_until(bool (*is_done)(void))
{
   main_canvas();
   while (!is_done())
      scene_warm_up();
   draw();
}

void draw_until_compiled(void)
{
   draw_until(has_machine_code);
}

static bool has_message(void)
{
   struct stat status;
   return fstat(STDERR_FILENO, &status) == 0 && status.st_size > 0;
}

/* And some more, to give it the chance to say it again. */
static void draw_until_message(void)
{
   draw_until(has_message);
   for (int i = 0; i < 5; i++)
      scene_warm_up();
}

/* See fake_compiler.c. */
static bool compiler_is_busy(void)
{
   return access("busy", F_OK) == 0;
}

static void draw_until_compiler_is_busy(void)
{
   draw_until(compiler_is_busy);
}

/* A socket that has something to read takes the numbers, and must keep it. */
static void reuse_descriptors(void)
{
   enum { COUNT = 64 };
   int pair[2];
   char bytes[8];
   for (int file = STDERR_FILENO + 1; file < COUNT; file++)
      close(file);
   REQUIRE(socketpair(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK, 0, pair) == 0);
   REQUIRE(dup2(pair[1], COUNT) == COUNT && write(COUNT, "mine", 4) == 4);
   for (int file = pair[1]; file < COUNT; file++)
      REQUIRE(dup2(pair[0], file) == file);
   REQUIRE(!compiler_is_busy() || unlink("busy") == 0);
   draw_until_compiled();
   REQUIRE(read(pair[0], bytes, sizeof bytes) == 4 && read(COUNT, bytes, sizeof bytes) < 0);
   for (int file = pair[0]; file < COUNT; file++)
      REQUIRE(write(file, "", 1) == 1);
}

static void *llvm(const char *name)
{
   void *function = dlsym(RTLD_DEFAULT, name);
   REQUIRE(function);
   return function;
}

/* Has the LLVM that OTHER_LLVM names read and run a function. */
static void use_other_llvm(void)
{
   static const char text[] = "define i32 @f() { %x = mul i32 6, 7  ret i32 %x }";
   void *module, *engine;
   char *problem;
   REQUIRE(dlopen(getenv("OTHER_LLVM"), RTLD_NOW | RTLD_GLOBAL));
   void *(*make_context)(void) = llvm("LLVMContextCreate");
   void *(*make_buffer)(const char *, size_t, const char *) =
      llvm("LLVMCreateMemoryBufferWithMemoryRangeCopy");
   int (*parse)(void *, void *, void **, char **) = llvm("LLVMParseIRInContext");
   int (*make_engine)(void **, void *, char **) = llvm("LLVMCreateInterpreterForModule");
   void *(*first_function)(void *) = llvm("LLVMGetFirstFunction");
   void *(*run)(void *, void *, unsigned, void *) = llvm("LLVMRunFunction");
   unsigned long long (*to_integer)(void *, int) = llvm("LLVMGenericValueToInt");
   REQUIRE(!parse(make_context(), make_buffer(text, sizeof text - 1, "f"), &module, &problem));
   REQUIRE(!make_engine(&engine, module, &problem));
   REQUIRE(to_integer(run(engine, first_function(module), 0, NULL), false) == 42);
   REQUIRE(count_mappings(" r-x", "LLVM") == 1);
}

static const struct step drawing_steps[] = {
   {"draw", draw},
   {"draw-until-compiled", draw_until_compiled},
   {"draw-until-message", draw_until_message},
   {"draw-until-compiler-is-busy", draw_until_compiler_is_busy},
   {"expect-machine-code", expect_machine_code},
   {"expect-no-machine-code", expect_no_machine_code},
   {"reuse-descriptors", reuse_descriptors},
   {"use-other-llvm", use_other_llvm},
   {0},
};

static const struct step *find_step(const char *name)
{
   const struct step *lists[] = {drawing_steps, lifetime_steps, sandbox_steps, settings_steps};
   for (unsigned i = 0; i < ARRAY_SIZE(lists); i++) {
      for (const struct step *step = lists[i]; step->name; step++) {
         if (strcmp(step->name, name) == 0)
            return step;
      }
   }
   return NULL;
}

int main(int argc, char **argv)
{
   for (int i = 1; i < argc; i++) {
      const struct step *step = find_step(argv[i]);
      REQUIRE(step);
      step->run();
   }
   return EXIT_SUCCESS;
}
