#include "tools/inspect/page.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "inspect_page.h" /* generated: page_head and page_tail */
#include "tools/inspect/json.h"
#include "tools/inspect/pack.h"
#include "tools/inspect/progress.h"

struct writer {
   const struct capture *capture;
   FILE *out;
   size_t size, chunk_count;
};

static _Noreturn void fail_to_write(const char *path)
{
   progress_hide();
   tool_fail("cannot write %s: %s", path, strerror(errno));
}

void page_check_path(const char *path)
{
   struct stat status;
   if (stat(path, &status) == 0) {
      errno = EISDIR;
      if (S_ISDIR(status.st_mode) || access(path, W_OK) != 0)
         fail_to_write(path);
      return;
   }
   int file = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
   if (file < 0 && errno != EEXIST)
      fail_to_write(path);
   if (file >= 0) {
      close(file);
      unlink(path);
   }
}

static void put(struct writer *writer, const char *text, size_t size)
{
   writer->size += fwrite(text, 1, size, writer->out);
}

static void put_string(struct writer *writer, const char *text)
{
   put(writer, text, strlen(text));
}

static void put_data(struct writer *writer, const char *attribute, const byte_array *bytes)
{
   static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
   put_string(writer, "<script type=\"text/plain\" ");
   put_string(writer, attribute);
   put_string(writer, ">");
   char text[4096];
   size_t length = 0;
   for (size_t i = 0; i < bytes->count; i += 3) {
      size_t left = bytes->count - i;
      const uint8_t *at = bytes->data + i;
      uint32_t bits = at[0] << 16 | (left > 1 ? at[1] << 8 : 0) | (left > 2 ? at[2] : 0);
      for (size_t digit = 0; digit < 4; digit++)
         text[length++] = (char)(digit <= left ? digits[bits >> (18 - 6 * digit) & 63] : '=');
      if (length == sizeof text || left <= 3) {
         put(writer, text, length);
         length = 0;
      }
   }
   put_string(writer, "</script>\n");
}

/* Returns its number. */
static size_t put_chunk(struct writer *writer, const struct chunk *chunk)
{
   put_data(writer, "class=\"chunk\"", &chunk->packed);
   if (progress_is_due())
      progress_show("writing the page: %zu MB", writer->size / 1000000);
   return writer->chunk_count++;
}

/* The index has, for each chunk, its number and its first and last commands. */
static void put_tile(struct writer *writer, const struct tile *tile, FILE *index)
{
   fputs("{\"chunks\":[", index);
   for (size_t i = 0; i < tile->chunks.count; i++) {
      const struct chunk *chunk = &tile->chunks.data[i];
      fprintf(index, "%s[%zu,%u,%u]", i ? "," : "", put_chunk(writer, chunk), chunk->first_command,
              chunk->last_command);
   }
   fputc(']', index);
   if (writer->capture->has_end_of_frame)
      fprintf(index, ",\"end\":%zu", put_chunk(writer, &tile->end_of_frame));
   fputc('}', index);
}

static void put_tiles(struct writer *writer, FILE *index)
{
   const struct capture *capture = writer->capture;
   fprintf(index,
           "{\"from\":%u,\"colorsUntil\":%u,\"pixelsUntil\":%u,\"hasEnd\":%s,\"framebuffers\":[",
           capture->options->first_command, capture->colors_until, capture->pixels_until,
           capture->has_end_of_frame ? "true" : "false");
   for (size_t t = 0; t < capture->targets.count; t++) {
      const struct target *target = &capture->targets.data[t];
      fputs(t ? ",[" : "[", index);
      for (size_t i = 0; target->tiles && i < inspect_tile_count(&target->shape); i++) {
         fputs(i ? "," : "", index);
         put_tile(writer, &target->tiles[i], index);
      }
      fputc(']', index);
   }
   fputs("]}", index);
}

static void put_capture(struct writer *writer)
{
   char *json = NULL;
   size_t length = 0;
   FILE *stream = open_memstream(&json, &length);
   need_memory(stream);
   fputs("{\"index\":", stream);
   put_tiles(writer, stream);
   fputs(",\"capture\":", stream);
   json_print_capture(writer->capture, false, stream);
   fputc('}', stream);
   need_memory(!ferror(stream) && fclose(stream) == 0);

   byte_array packed = {0};
   pack(&packed, json, length, true);
   put_data(writer, "id=\"capture\"", &packed);
   bytes_free(&packed);
   free(json);
}

size_t page_write(const struct capture *capture, const char *path)
{
   struct writer writer = {.capture = capture, .out = fopen(path, "we")};
   if (!writer.out)
      fail_to_write(path);
   progress_hide();
   put_string(&writer, (const char *)page_head);
   put_capture(&writer);
   put_string(&writer, (const char *)page_tail);
   bool failed = ferror(writer.out);
   if (fclose(writer.out) != 0 || failed)
      fail_to_write(path);
   return writer.size;
}
