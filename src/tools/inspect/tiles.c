#include "tools/inspect/tiles.h"

#include "tools/inspect/encode.h"
#include "tools/inspect/pack.h"

#define PIECE_BYTES (32 << 10) /* as far as DEFLATE looks back */
#define CHUNK_WORK (256 << 10) /* fragments and pixels, for each sample */
#define CHUNK_OVERHEAD 80      /* its tags and its place in the index, before base 64 */

#define VIEWER_BYTES (128 << 10) /* room for the files in page/ */

/* Shares of the page's size, in hundredths. */
#define COLORS_SHARE 75
#define PIXELS_SHARE 90
#define LEAST_ROOM_SHARE 3

/* NOLINTBEGIN(bugprone-macro-parentheses): it declares `target` and `tile` */
#define FOR_EACH_TILE(capture, target, tile)                                             \
   for (struct target *target = (capture)->targets.data;                                 \
        target && target < (capture)->targets.data + (capture)->targets.count; target++) \
      for (struct tile *tile = target->tiles;                                            \
           tile && tile < target->tiles + inspect_tile_count(&target->shape); tile++)
/* NOLINTEND(bugprone-macro-parentheses) */

static struct chunk *last_chunk(const struct tile *tile)
{
   return &tile->chunks.data[tile->chunks.count - 1];
}

static void pack_piece(struct capture *capture, struct tile *tile, bool is_last)
{
   byte_array *packed = &last_chunk(tile)->packed;
   size_t before = packed->count;
   pack(packed, tile->unpacked.data, tile->unpacked.count, is_last);
   capture->packed_bytes += packed->count - before;
   capture->unpacked_bytes -= tile->unpacked.count;
   bytes_free(&tile->unpacked);
   tile->is_open = !is_last;
}

static void encode_values(byte_array *out, const struct target *target, const struct tile *tile,
                          unsigned planes)
{
   encode_reset(out);
   FOR_EACH_BIT(plane, planes & inspect_planes_of(&target->shape)) {
      unsigned samples = plane == INSPECT_COLOR ? 1 : target->shape.samples;
      for (unsigned sample = 0; sample < samples; sample++) {
         uint32_t zeros[TILE_PIXELS] = {0};
         encode_patch(out, plane, sample, (struct inspect_box){0, 0, INSPECT_TILE, INSPECT_TILE},
                      zeros, tile->values + plane_offset(target, plane, sample));
      }
   }
}

static unsigned planes_kept(const struct capture *capture)
{
   uint32_t number = capture_last_number(capture);
   if (!capture->options->makes_page || number < capture->options->first_command ||
       number >= capture->pixels_until)
      return 0;
   return (number < capture->colors_until ? BIT(INSPECT_COLOR) : 0) | BIT(INSPECT_DEPTH) |
          BIT(INSPECT_STENCIL);
}

static void start_chunk(struct capture *capture, const struct target *target, struct tile *tile)
{
   if (tile->is_open)
      pack_piece(capture, tile, true);
   uint32_t number = capture_last_number(capture);
   PUSH(&tile->chunks, (struct chunk){.first_command = number, .last_command = number});
   tile->is_open = true;
   tile->work = 0;
   tile->names_command = false;
   encode_values(&tile->unpacked, target, tile, planes_kept(capture));
   capture->packed_bytes += CHUNK_OVERHEAD;
   capture->unpacked_bytes += tile->unpacked.count;
}

static size_t share_of_page(const struct capture *capture, unsigned share)
{
   return (capture->options->max_page_bytes - VIEWER_BYTES) / 4 * 3 / 100 *
          share; /* base 64 adds a third */
}

/* What is not packed yet is taken to stay as large, until that is no longer good enough. */
static void keep_within_size(struct capture *capture)
{
   bool has_colors = capture->colors_until == UINT32_MAX;
   size_t limit = share_of_page(capture, has_colors ? COLORS_SHARE : PIXELS_SHARE);
   if (likely(capture->packed_bytes + capture->unpacked_bytes <= limit) || !planes_kept(capture))
      return;
   FOR_EACH_TILE(capture, target, tile)
   {
      if (tile->unpacked.count)
         pack_piece(capture, tile, false);
   }
   if (capture->packed_bytes + share_of_page(capture, LEAST_ROOM_SHARE) > limit)
      *(has_colors ? &capture->colors_until : &capture->pixels_until) =
         capture_last_number(capture);
}

static bool writes_depth(const struct capture *capture, const struct command *command)
{
   return capture_tests_depth(capture, command) && capture_tests(capture, command)->depth_write;
}

/* Readies the tile for a step of the last command, and returns how much it holds unpacked. */
static size_t begin_step(struct capture *capture, const struct target *target, struct tile *tile)
{
   if (!tile->is_open || tile->work >= (size_t)CHUNK_WORK * target->shape.samples)
      start_chunk(capture, target, tile);
   size_t size = tile->unpacked.count;
   const struct command *command = capture_last_command(capture);
   uint32_t number = capture_last_number(capture);
   if (!tile->names_command || last_chunk(tile)->last_command != number) {
      bool draws = command->head.kind == INSPECT_DRAW;
      encode_command(&tile->unpacked, number, draws ? capture_tests(capture, command) : NULL,
                     draws && writes_depth(capture, command));
      last_chunk(tile)->last_command = number;
      tile->names_command = true;
      tile->names_primitive = false;
      tile->last_group.x = tile->last_group.y = 0;
   }
   return size;
}

static void end_step(struct capture *capture, struct tile *tile, size_t size_before, size_t work)
{
   capture->unpacked_bytes += tile->unpacked.count - size_before;
   tile->work += work;
   if (tile->unpacked.count >= PIECE_BYTES)
      pack_piece(capture, tile, false);
   keep_within_size(capture);
}

void tiles_begin_command(struct capture *capture)
{
   if (!capture->options->first_command ||
       capture_last_number(capture) != capture->options->first_command)
      return;
   FOR_EACH_TILE(capture, target, tile)
   {
      if (!tile->is_open && planes_kept(capture))
         start_chunk(capture, target, tile);
      keep_within_size(capture);
   }
}

static bool is_same_primitive(const struct pipe_fragment_group *a,
                              const struct pipe_fragment_group *b)
{
   return a->primitive == b->primitive && a->back_facing == b->back_facing &&
          /* NOLINTNEXTLINE(bugprone-suspicious-memory-comparison): the bits are what counts */
          memcmp(&a->plane, &b->plane, sizeof a->plane) == 0;
}

static void apply_fragments(const struct capture *capture, const struct target *target,
                            struct tile *tile, const struct pipe_fragment_group *group)
{
   uint32_t *corner = tile->values + offset_in_tile(group->x, group->y);
   uint32_t *depth = corner + plane_offset(target, INSPECT_DEPTH, group->sample);
   uint32_t *stencil = corner + plane_offset(target, INSPECT_STENCIL, group->sample);
   bool writes = writes_depth(capture, capture_last_command(capture));
   FOR_EACH_BIT(i, writes ? group->pixels[PIPE_OUTCOME_DPPASS] : 0)
      depth[i / PIPE_GROUP_SIZE * INSPECT_TILE + i % PIPE_GROUP_SIZE] = (uint32_t)group->depth[i];
   FOR_EACH_BIT(i, pipe_group_coverage(group))
      stencil[i / PIPE_GROUP_SIZE * INSPECT_TILE + i % PIPE_GROUP_SIZE] = group->stencil_after[i];
}

void tiles_add_fragments(struct capture *capture, const struct pipe_fragment_group *group)
{
   const struct target *target = capture_last_target(capture);
   struct tile *tile = target_tile(target, group->x, group->y, group->layer);
   if (!tile)
      return;
   if (planes_kept(capture)) {
      size_t size = begin_step(capture, target, tile);
      if (!tile->names_primitive || !is_same_primitive(group, &tile->last_group))
         encode_primitive(&tile->unpacked, group);
      encode_group(&tile->unpacked, &target->shape,
                   capture_tests(capture, capture_last_command(capture)), group, &tile->last_group);
      tile->names_primitive = true;
      tile->last_group = *group;
      end_step(capture, tile, size, PIPE_GROUP_PIXELS);
   }
   apply_fragments(capture, target, tile, group);
}

bool tiles_set_pixels(struct capture *capture, const struct inspect_pixels *part,
                      enum inspect_plane plane, unsigned sample, const uint32_t *values)
{
   const struct target *target = capture_last_target(capture);
   struct tile *tile = target_tile(target, part->box.x0, part->box.y0, part->layer);
   if (!tile)
      return false;
   int x = part->box.x0 % INSPECT_TILE, y = part->box.y0 % INSPECT_TILE;
   size_t width = (size_t)(part->box.x1 - part->box.x0),
          height = (size_t)(part->box.y1 - part->box.y0);
   uint32_t *old = tile->values + plane_offset(target, plane, sample);
   uint32_t *corner = old + offset_in_tile(x, y);

   bool changes = false;
   for (size_t row = 0; row < height && !changes; row++)
      changes = memcmp(corner + row * INSPECT_TILE, values + row * width, width * sizeof *old) != 0;
   if (changes && planes_kept(capture) & BIT(plane)) {
      size_t size = begin_step(capture, target, tile);
      encode_patch(&tile->unpacked, plane, sample,
                   (struct inspect_box){x, y, x + (int)width, y + (int)height}, old, values);
      end_step(capture, tile, size, width * height);
      return true;
   }
   for (size_t row = 0; row < height && changes; row++)
      memcpy(corner + row * INSPECT_TILE, values + row * width, width * sizeof *old);
   return changes;
}

/* Returns false, having added nothing, if there is no room. */
static bool add_end_of_frame(struct capture *capture)
{
   size_t size = capture->packed_bytes, limit = share_of_page(capture, 100);
   byte_array values = {0};
   FOR_EACH_TILE(capture, target, tile)
   {
      if (size > limit)
         break;
      values.count = 0;
      encode_values(&values, target, tile, BIT(INSPECT_PLANES) - 1);
      pack(&tile->end_of_frame.packed, values.data, values.count, true);
      size += tile->end_of_frame.packed.count + CHUNK_OVERHEAD;
   }
   bytes_free(&values);
   if (size <= limit)
      return true;
   FOR_EACH_TILE(capture, target, tile)
   bytes_free(&tile->end_of_frame.packed);
   return false;
}

static void notice_gaps(struct capture *capture)
{
   const struct capture_options *options = capture->options;
   size_t megabytes = options->max_page_bytes / 1000000;
   if (options->first_command)
      capture_notice(capture, "The pixels of commands before #%u are left out, as --from asks.",
                     options->first_command);
   if (capture->colors_until < capture->pixels_until)
      capture_notice(capture,
                     "From #%u on, the colour after each command is left out to keep the page "
                     "within %zu MB. Raise --max-size, or start there with --from %u.",
                     capture->colors_until, megabytes, capture->colors_until);
   if (capture->pixels_until != UINT32_MAX)
      capture_notice(capture,
                     "From #%u on, pictures and pixel histories are left out to keep the page "
                     "within %zu MB; the counts and the mistakes are complete. Raise --max-size, "
                     "or start there with --from %u.",
                     capture->pixels_until, megabytes, capture->pixels_until);
}

void tiles_finish(struct capture *capture)
{
   FOR_EACH_TILE(capture, target, tile)
   {
      if (tile->is_open)
         pack_piece(capture, tile, true);
   }
   if (!capture->options->makes_page ||
       (!capture->options->first_command && capture->colors_until == UINT32_MAX))
      return;
   notice_gaps(capture);
   capture->has_end_of_frame = add_end_of_frame(capture);
}
