/* Finds the driver's libraries, and starts programs on them. */
#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

#include "tools/tool.h"

const char *tool_library_folder(void)
{
   /* From the executable's folder: in the build tree, then when installed. */
   static const char *const places[] = {"lib", BINDIR_TO_LIBRARIES};
   static char *folder;
   if (folder)
      return folder;
   char *home = realpath("/proc/self/exe", NULL);
   if (!home)
      tool_fail("cannot find the libraries without /proc/self/exe: %s", strerror(errno));
   *strrchr(home, '/') = '\0';
   for (unsigned i = 0; i < ARRAY_SIZE(places) && !folder; i++) {
      char *place = tool_format("%s/%s", home, places[i]);
      char *library = tool_format("%s/libstencilpipe.so", place);
      if (access(library, R_OK) == 0)
         folder = realpath(place, NULL);
      free(library);
      free(place);
   }
   if (!folder)
      tool_fail("libstencilpipe.so is not in %s/%s; move the installed tree as a whole", home,
                BINDIR_TO_LIBRARIES);
   free(home);
   return folder;
}

void tool_set_variable(const char *name, const char *value)
{
   if (setenv(name, value, true) != 0)
      tool_fail("cannot set %s: %s", name, strerror(errno));
}

static void search_first(const char *folder)
{
   /* The loader would split or expand the name, and quietly go on to another driver. */
   if (strpbrk(folder, ":;$"))
      tool_fail("LD_LIBRARY_PATH cannot hold %s, which has a ':', ';' or '$' in it", folder);
   const char *rest = util_getenv("LD_LIBRARY_PATH");
   char *path = tool_format("%s%s%s", folder, rest ? ":" : "", rest ? rest : "");
   tool_set_variable("LD_LIBRARY_PATH", path);
   free(path);
}

void tool_use_driver(void)
{
   search_first(tool_library_folder());
}

void tool_use_glvnd(void)
{
   char *folder = tool_format("%s/glvnd", tool_library_folder());
   char *manifest = tool_format("%s/60_stencilpipe.json", folder);
   if (access(manifest, R_OK) != 0)
      tool_fail("the driver was built without libglvnd vendor libraries: there is no %s", manifest);
   search_first(folder);
   tool_set_variable("__GLX_VENDOR_LIBRARY_NAME", "stencilpipe");
   tool_set_variable("__EGL_VENDOR_LIBRARY_FILENAMES", manifest);
   free(manifest);
   free(folder);
}

void tool_exec(char **argv)
{
   execvp(argv[0], argv);
   int error = errno;
   util_log("cannot run %s: %s", argv[0], strerror(error));
   exit(error == ENOENT ? TOOL_EXIT_NOT_FOUND : TOOL_EXIT_CANNOT_RUN);
}
