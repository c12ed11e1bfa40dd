/* Compiling kernels, storing them in the cache and loading them, with allocations failing. */
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>

#include "scenario.h"

static char cache[] = "/tmp/stencilpipe-test-XXXXXX";

/* The driver has not yet read its switches in this process. */
static void compile_into_an_empty_cache(void)
{
   if (!mkdtemp(cache) || setenv("XDG_CACHE_HOME", cache, 1) ||
       setenv("STENCILPIPE_JIT", "always", 1))
      fail_step("cannot make a cache folder");
}

static int remove_entry(const char *path, UNUSED const struct stat *status, UNUSED int kind,
                        UNUSED struct FTW *place)
{
   return remove(path);
}

static void remove_the_cache(void)
{
   nftw(cache, remove_entry, 4, FTW_DEPTH | FTW_PHYS);
}

static void draw(void)
{
   cover();
   observe_picture();
}

/* The first is there so that the second need not try again what has nothing to do with the JIT. */
const struct scenario jit_scenarios[] = {
   {"interpreted", ON_PBUFFER(draw)},
   {"compiled", STEPS(compile_into_an_empty_cache, open_pbuffer, draw, close_egl, open_pbuffer,
                      draw, close_egl, remove_the_cache)},
   {0},
};
