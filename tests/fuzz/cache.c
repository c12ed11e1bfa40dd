/* Fuzzes the reader of the code cache. An entry is stored and then damaged as the input says, and
 * must come back as it was stored or not at all.
 *
 * The input is the size of the image, the size to cut or extend the file to, and then patches of an
 * offset and a byte. All are 16-bit words. */
#include "exec/jit/cache.h"

#include <dirent.h>
#include <fcntl.h>
#include <unistd.h>

#include "exec/jit/code.h"
#include "fuzzer.h"

static char home[] = "/tmp/stencilpipe-fuzz-XXXXXX";
static char folder[sizeof home + sizeof "/stencilpipe"];

static void remove_home(void)
{
   rmdir(folder);
   rmdir(home);
}

static void make_home(void)
{
   REQUIRE(mkdtemp(home) && setenv("XDG_CACHE_HOME", home, 1) == 0);
   snprintf(folder, sizeof folder, "%s/stencilpipe", home);
   atexit(remove_home);
}

static unsigned word_at(const uint8_t *data, size_t index)
{
   return data[2 * index] | data[2 * index + 1] << 8;
}

static void damage(int file, const uint8_t *data, size_t words)
{
   if (word_at(data, 1))
      REQUIRE(ftruncate(file, word_at(data, 1) - 1) == 0);
   for (size_t i = 2; i + 1 < words; i += 2)
      REQUIRE(pwrite(file, &data[2 * i + 2], 1, word_at(data, i)) == 1);
}

static void check_entry(struct util_hash128 key, const uint8_t *stored, size_t size, bool intact)
{
   size_t loaded_size;
   void *loaded = jit_cache_load(key, &loaded_size);
   REQUIRE(loaded || !intact);
   if (!loaded)
      return;
   REQUIRE(loaded_size == size && memcmp(loaded, stored, size) == 0);
   struct jit_code code;
   if (jit_code_load(&code, loaded, size, "fuzz"))
      jit_code_unload(&code);
   free(loaded);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
   static const uint8_t shortest[4];
   if (size < sizeof shortest) {
      data = shortest;
      size = sizeof shortest;
   }
   if (!folder[0])
      make_home();
   uint8_t image[4096];
   size_t image_size = word_at(data, 0) % sizeof image + 1;
   for (size_t i = 0; i < image_size; i++)
      image[i] = data[i % size];
   struct util_hash128 key = util_hash128(data, 2);
   jit_cache_store(key, image, image_size);
   check_entry(key, image, image_size, true);

   DIR *entries = opendir(folder);
   REQUIRE(entries);
   for (const struct dirent *entry; (entry = readdir(entries));) {
      int file = openat(dirfd(entries), entry->d_name, O_WRONLY | O_CLOEXEC);
      if (file < 0)
         continue;
      damage(file, data, size / 2);
      close(file);
      check_entry(key, image, image_size, false);
      unlinkat(dirfd(entries), entry->d_name, 0);
   }
   closedir(entries);
   return 0;
}
