/* Copies an image into pages that are first writable and then executable, never both. */
#include "exec/jit/code.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

#include "util/options.h"

/* perf looks for the names of generated code in this file. */
static void tell_perf(const struct jit_code *code, const char *name)
{
   char path[64];
   snprintf(path, sizeof path, "/tmp/perf-%d.map", (int)getpid());
   int file = open(path, O_WRONLY | O_CREAT | O_APPEND | O_NOFOLLOW | O_CLOEXEC, 0600);
   if (file < 0)
      return;
   dprintf(file, "%zx %zx %s\n", (size_t)code->pages, code->size, name);
   close(file);
}

bool jit_code_load(struct jit_code *code, const void *image, size_t size, const char *name)
{
   if (size <= sizeof(struct jit_image_header)) {
      errno = EINVAL;
      return false;
   }
   struct jit_image_header *header =
      mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_POPULATE, -1, 0);
   if (header == MAP_FAILED)
      return false;
   memcpy(header, image, size);
   if (mprotect(header, size, PROT_READ | PROT_EXEC) != 0) {
      munmap(header, size);
      return false;
   }
   __builtin___clear_cache((char *)header, (char *)header + size);
   *code = (struct jit_code){(jit_entry *)(header + 1), header->scratch_size, header, size};
   if (util_debug(UTIL_DEBUG_PERF_MAP))
      tell_perf(code, name);
   return true;
}

void jit_code_unload(struct jit_code *code)
{
   if (code->pages)
      munmap(code->pages, code->size);
   *code = (struct jit_code){0};
}
