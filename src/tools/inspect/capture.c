#include "tools/inspect/capture.h"

#include "tools/inspect/history.h"
#include "tools/inspect/mistakes.h"
#include "tools/inspect/tiles.h"

#define MAX_TEXT_BYTES ((size_t)16 << 20)
#define MAX_PIXEL_BYTES ((size_t)3 << 30)

/* What is left of a message. */
struct reader {
   const uint8_t *at, *end;
};

static bool take(struct reader *reader, void *out, size_t size)
{
   if ((size_t)(reader->end - reader->at) < size)
      return false;
   memcpy(out, reader->at, size);
   reader->at += size;
   return true;
}

/* Points into the message; empty past its last string. */
static const char *take_string(struct reader *reader)
{
   const uint8_t *start = reader->at, *nul = memchr(start, 0, (size_t)(reader->end - start));
   reader->at = nul ? nul + 1 : reader->end;
   return nul ? (const char *)start : "";
}

static const char *keep(struct capture *capture, const char *text)
{
   char *copy = util_arena_strndup(&capture->strings, text, strlen(text));
   need_memory(copy);
   return copy;
}

const char *capture_format(struct capture *capture, const char *format, ...)
{
   struct util_text text = {0};
   va_list args;
   va_start(args, format);
   util_text_vprintf(&text, format, args);
   va_end(args);
   const char *kept = keep(capture, text.data ? text.data : "");
   free(text.data);
   return kept;
}

static string_list take_strings(struct capture *capture, struct reader *reader)
{
   string_list list = {0};
   capture->text_bytes += (size_t)(reader->end - reader->at);
   if (capture->text_bytes > MAX_TEXT_BYTES) {
      if (!capture->dropped_text)
         capture_notice(capture,
                        "From #%zu on, new shaders, debug groups and state other than the tests "
                        "are left out: the frame has more than %zu MiB of text.",
                        capture->commands.count, MAX_TEXT_BYTES >> 20);
      capture->dropped_text = true;
      return list;
   }
   while (reader->at < reader->end)
      PUSH(&list, keep(capture, take_string(reader)));
   return list;
}

static bool receive_target(struct capture *capture, struct reader *reader)
{
   struct target target = {0};
   const struct inspect_target *shape = &target.shape;
   if (!take(reader, &target.shape, sizeof target.shape) || !shape->width || !shape->height ||
       !shape->layers || !shape->samples || shape->samples > INSPECT_MAX_SAMPLES ||
       shape->depth_bits > 32)
      return false;
   target.label = keep(capture, take_string(reader));
   target.color_format = keep(capture, take_string(reader));

   size_t count = inspect_tile_count(shape), values = (1 + 2 * shape->samples) * TILE_PIXELS;
   if (capture->pixel_bytes + count * values * sizeof(uint32_t) > MAX_PIXEL_BYTES) {
      capture_notice(capture,
                     "The pixels of the framebuffer that starts at #%zu are left out: the frame's "
                     "buffers would take more than %zu GiB to follow.",
                     capture->commands.count, MAX_PIXEL_BYTES >> 30);
   } else {
      capture->pixel_bytes += count * values * sizeof(uint32_t);
      target.tiles = allocate_zeros(count, sizeof *target.tiles);
      for (size_t i = 0; i < count; i++)
         target.tiles[i].values = allocate_zeros(values, sizeof(uint32_t));
   }
   PUSH(&capture->targets, target);
   return true;
}

#define TERMINATE(text) ((text)[sizeof(text) - 1] = '\0')

static bool receive_state(struct capture *capture, struct reader *reader)
{
   struct state state;
   if (!take(reader, &state.tests, sizeof state.tests))
      return false;
   TERMINATE(state.tests.depth_func);
   for (struct inspect_face *face = state.tests.face; face < state.tests.face + 2; face++) {
      TERMINATE(face->func);
      for (unsigned i = 0; i < ARRAY_SIZE(face->ops); i++)
         TERMINATE(face->ops[i]);
   }
   state.pairs = take_strings(capture, reader);
   PUSH(&capture->states, state);
   return true;
}

/* A check for changes by other means that found none is not worth a line. */
static void close_command(struct capture *capture)
{
   const struct command *last = capture->commands.count ? capture_last_command(capture) : NULL;
   if (last && last->head.kind == INSPECT_ELSEWHERE && !last->changed_pixels) {
      history_forget_last_command(capture);
      capture->commands.count--;
   }
}

static bool is_index(int32_t index, size_t count)
{
   return index >= INSPECT_NONE && index < (int64_t)count;
}

static bool receive_command(struct capture *capture, struct reader *reader)
{
   struct command command = {.first_fragment.x = -1};
   const struct inspect_command *head = &command.head;
   if (!take(reader, &command.head, sizeof *head) || head->kind >= INSPECT_COMMAND_KINDS ||
       head->target >= capture->targets.count || !is_index(head->state, capture->states.count) ||
       !is_index(head->groups, capture->groups.count) ||
       !is_index(head->program, capture->programs.count) ||
       (head->kind >= INSPECT_CLEAR && head->state == INSPECT_NONE))
      return false;
   command.name = keep(capture, take_string(reader));
   command.arguments = keep(capture, take_string(reader));
   close_command(capture);
   PUSH(&capture->commands, command);
   tiles_begin_command(capture);
   history_begin_command(capture);
   return true;
}

static bool lies_in_target(const struct inspect_target *shape, struct inspect_box box,
                           unsigned layer)
{
   return !inspect_box_is_empty(box) && box.x0 >= 0 && box.y0 >= 0 && box.x1 <= shape->width &&
          box.y1 <= shape->height && layer < shape->layers &&
          box.x0 / INSPECT_TILE == (box.x1 - 1) / INSPECT_TILE &&
          box.y0 / INSPECT_TILE == (box.y1 - 1) / INSPECT_TILE;
}

static void count_fragments(struct capture *capture, const struct pipe_fragment_group *group)
{
   struct command *command = capture_last_command(capture);
   for (unsigned outcome = 0; outcome < PIPE_OUTCOMES; outcome++) {
      if (!group->pixels[outcome])
         continue;
      unsigned count = (unsigned)__builtin_popcount(group->pixels[outcome]);
      command->counts[outcome] += count;
      command->back_facing += group->back_facing ? count : 0;
      capture->fragment_count += count;
   }
}

static bool receive_fragments(struct capture *capture, struct reader *reader)
{
   struct command *command = capture_last_command(capture);
   const struct inspect_target *shape = &capture_last_target(capture)->shape;
   struct pipe_fragment_group group;
   while (command->head.kind == INSPECT_DRAW && take(reader, &group, sizeof group)) {
      if (!pipe_group_coverage(&group) || (group.x | group.y) % PIPE_GROUP_SIZE ||
          group.sample >= shape->samples || group.back_facing > 1)
         return false;
      const struct inspect_box box = inspect_group_box(&group);
      if (!lies_in_target(shape, box, group.layer))
         return false;
      command->box = inspect_box_union(command->box, box);
      count_fragments(capture, &group);
      mistakes_check_fragments(capture, &group);
      history_add_fragments(capture, &group);
      tiles_add_fragments(capture, &group);
   }
   return reader->at == reader->end;
}

static bool receive_plane(struct capture *capture, struct reader *reader,
                          const struct inspect_pixels *part, enum inspect_plane plane,
                          unsigned sample)
{
   uint32_t values[TILE_PIXELS];
   size_t count = (size_t)(part->box.x1 - part->box.x0) * (part->box.y1 - part->box.y0);
   const uint8_t *bytes = reader->at;
   if (!take(reader, values, plane == INSPECT_STENCIL ? count : count * sizeof *values))
      return false;
   for (size_t i = 0; plane == INSPECT_STENCIL && i < count; i++)
      values[i] = bytes[i];
   if (!tiles_set_pixels(capture, part, plane, sample, values))
      return true;

   struct command *command = capture_last_command(capture);
   command->changed_pixels = true;
   /* The fragments have been applied already, so nothing should be left to change. */
   if (command->head.kind == INSPECT_DRAW && plane != INSPECT_COLOR && !capture->disagrees) {
      capture->disagrees = true;
      capture_notice(
         capture,
         "After #%u the %s buffer differs from what the draw's fragments explain. "
         "Its shader was stopped, another thread wrote there, or the driver has a fault. "
         "The pictures show the real buffer.",
         capture_last_number(capture), plane == INSPECT_DEPTH ? "depth" : "stencil");
   }
   return true;
}

static bool receive_pixels(struct capture *capture, struct reader *reader)
{
   struct command *command = capture_last_command(capture);
   const struct inspect_target *shape = &capture_last_target(capture)->shape;
   struct inspect_pixels part;
   if (!take(reader, &part, sizeof part) || !lies_in_target(shape, part.box, part.layer) ||
       part.planes & ~inspect_planes_of(shape))
      return false;
   command->box = inspect_box_union(command->box, part.box);
   history_before_pixels(capture, &part);
   FOR_EACH_BIT(plane, part.planes) {
      for (unsigned sample = 0; sample < (plane == INSPECT_COLOR ? 1 : shape->samples); sample++) {
         if (!receive_plane(capture, reader, &part, plane, sample))
            return false;
      }
   }
   history_after_pixels(capture, &part);
   return true;
}

static bool receive_mistake(struct capture *capture, struct reader *reader)
{
   struct inspect_mistake sent;
   if (!take(reader, &sent, sizeof sent) || (!sent.earlier_frame && !capture->commands.count))
      return false;
   struct mistake mistake = {
      .may_be_meant = sent.may_be_meant, .earlier_frame = sent.earlier_frame, .example.x = -1};
   mistake.name = take_string(reader);
   mistake.title = take_string(reader);
   mistake.problem = take_string(reader);
   mistake.fix = take_string(reader);
   if (sent.earlier_frame || !sent.only_if_left ||
       mistakes_find_uncleared(capture, &mistake.example))
      mistakes_add(capture, &mistake);
   return true;
}

bool capture_receive(struct capture *capture, enum inspect_message type, const void *body,
                     size_t size)
{
   struct reader reader = {body, (const uint8_t *)body + size};
   bool has_command = capture->commands.count;
   switch (type) {
   case INSPECT_CLAIM: capture->process = keep(capture, take_string(&reader)); return true;
   case INSPECT_TARGET: return receive_target(capture, &reader);
   case INSPECT_STATE: return receive_state(capture, &reader);
   case INSPECT_GROUPS: PUSH(&capture->groups, take_strings(capture, &reader)); return true;
   case INSPECT_PROGRAM: PUSH(&capture->programs, take_strings(capture, &reader)); return true;
   case INSPECT_COMMAND: return receive_command(capture, &reader);
   case INSPECT_FRAGMENTS: return has_command && receive_fragments(capture, &reader);
   case INSPECT_PIXELS: return has_command && receive_pixels(capture, &reader);
   case INSPECT_MISTAKE: return receive_mistake(capture, &reader);
   case INSPECT_DONE:
      if (has_command) {
         capture_last_command(capture)->is_done = true;
         mistakes_check_command(capture);
      }
      return has_command;
   case INSPECT_END: capture->ended_by = keep(capture, take_string(&reader)); return true;
   case INSPECT_GIVE_UP:
      capture->ended_by = "a limit of the inspector";
      capture_notice(capture, "The rest of the frame is left out: %s.", take_string(&reader));
      return true;
   default: return false;
   }
}

void capture_init(struct capture *capture, const struct capture_options *options)
{
   *capture =
      (struct capture){.options = options, .colors_until = UINT32_MAX, .pixels_until = UINT32_MAX};
}

void capture_finish(struct capture *capture)
{
   close_command(capture);
   if (capture->commands.count && !capture_last_command(capture)->is_done)
      capture_notice(capture, "#%u did not finish, so its fragments and pixels are incomplete.",
                     capture_last_number(capture));
   mistakes_finish(capture);
   tiles_finish(capture);
   history_finish(capture);
}

static void free_target(struct target *target)
{
   for (size_t i = 0; target->tiles && i < inspect_tile_count(&target->shape); i++) {
      struct tile *tile = &target->tiles[i];
      for (size_t chunk = 0; chunk < tile->chunks.count; chunk++)
         free(tile->chunks.data[chunk].packed.data);
      free(tile->chunks.data);
      free(tile->end_of_frame.packed.data);
      free(tile->unpacked.data);
      free(tile->values);
   }
   free(target->tiles);
}

void capture_fini(struct capture *capture)
{
   for (size_t i = 0; i < capture->targets.count; i++)
      free_target(&capture->targets.data[i]);
   for (size_t i = 0; i < capture->states.count; i++)
      free(capture->states.data[i].pairs.data);
   for (size_t i = 0; i < capture->groups.count; i++)
      free(capture->groups.data[i].data);
   for (size_t i = 0; i < capture->programs.count; i++)
      free(capture->programs.data[i].data);
   void *const arrays[] = {capture->targets.data,  capture->states.data,   capture->groups.data,
                           capture->programs.data, capture->commands.data, capture->mistakes.data,
                           capture->steps.data,    capture->notices.data};
   for (size_t i = 0; i < ARRAY_SIZE(arrays); i++)
      free(arrays[i]);
   util_arena_fini(&capture->strings);
}
