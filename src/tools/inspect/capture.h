/* A captured frame, as the tool builds it from the recorder's messages. Running out of memory ends
 * the tool with a message, so nothing here fails. */
#pragma once

#include <stdio.h>

#include "inspect/protocol.h"
#include "tools/inspect/memory.h"

#define TILE_PIXELS ((size_t)INSPECT_TILE * INSPECT_TILE)

typedef UTIL_ARRAY(const char *) string_list;

/* A piece of a tile's history that can be replayed on its own; encode.h gives the format. */
struct chunk {
   uint32_t first_command, last_command;
   byte_array packed;
};

struct tile {
   /* The pixels as they are now: colour, then each sample's depth, then each sample's stencil. */
   uint32_t *values;
   UTIL_ARRAY(struct chunk) chunks;
   struct chunk end_of_frame; /* only if the history has gaps */

   /* For the last chunk, while it is open */
   bool is_open;
   byte_array unpacked;
   size_t work; /* that replaying it takes */
   bool names_command, names_primitive;
   struct pipe_fragment_group last_group;
};

struct target {
   struct inspect_target shape;
   const char *label, *color_format;
   struct tile *tiles; /* NULL if there was no room for its pixels */
};

struct state {
   struct inspect_tests tests;
   string_list pairs;
};

struct place {
   int x, y; /* x is negative for none */
   unsigned layer, sample;
};

struct command {
   struct inspect_command head;
   const char *name, *arguments;
   uint64_t counts[PIPE_OUTCOMES], back_facing;
   struct inspect_box box; /* around what it reached */
   uint32_t mistakes;      /* a bit for each of the capture's */
   bool is_done;

   bool changed_pixels;
   struct place first_fragment;
   bool chose_to_write; /* a fragment's operation was not GL_KEEP */
};

struct mistake {
   const char *name, *title, *problem, *fix;
   bool may_be_meant;
   int32_t first_command; /* or INSPECT_NONE */
   uint32_t command_count, earlier_frame;
   struct place example;
};

/* One step of a watched sample's history. */
struct step {
   uint32_t target, command, order;
   uint16_t x, y, layer;
   uint8_t sample;
   bool is_fragment, back_facing;
   uint8_t outcome, reference, before, after;
   uint32_t primitive;
   int32_t depth, stored_depth; /* for other than a fragment, after and before */
};

struct capture_options {
   struct inspect_settings settings;
   UTIL_ARRAY(struct inspect_box) watched;
   bool makes_page;
   uint32_t first_command; /* whose pixels go in the page */
   size_t max_page_bytes;
};

struct capture {
   const struct capture_options *options;
   const char *process;
   const char *ended_by; /* NULL until the frame has ended */
   UTIL_ARRAY(struct target) targets;
   UTIL_ARRAY(struct state) states;
   UTIL_ARRAY(string_list) groups, programs;
   UTIL_ARRAY(struct command) commands;
   UTIL_ARRAY(struct mistake) mistakes;
   UTIL_ARRAY(struct step) steps;
   string_list notices; /* of whatever is missing or doubtful */
   struct util_arena strings;

   uint64_t fragment_count;
   size_t text_bytes, pixel_bytes;
   size_t packed_bytes, unpacked_bytes;
   /* The first commands whose colours, or whose pixels of any kind, the page has no room for. */
   uint32_t colors_until, pixels_until;
   bool has_end_of_frame; /* to show in their place */
   bool dropped_text, dropped_steps, disagrees;
};

void capture_init(struct capture *capture, const struct capture_options *options);
void capture_fini(struct capture *capture);
/* Takes a message that follows the claim. False if it makes no sense. */
bool capture_receive(struct capture *capture, enum inspect_message type, const void *body,
                     size_t size);
/* Call once, when no more will come. */
void capture_finish(struct capture *capture);

/* A string that lasts as long as the capture. */
const char *capture_format(struct capture *capture, const char *format, ...) PRINTF_LIKE(2, 3);
#define capture_notice(capture, ...) PUSH(&(capture)->notices, capture_format(capture, __VA_ARGS__))

static inline uint32_t capture_last_number(const struct capture *capture)
{
   return (uint32_t)capture->commands.count - 1;
}

static inline struct command *capture_last_command(const struct capture *capture)
{
   return &capture->commands.data[capture->commands.count - 1];
}

static inline struct target *capture_last_target(const struct capture *capture)
{
   return &capture->targets.data[capture_last_command(capture)->head.target];
}

/* The command must be a clear, a draw or a copy. */
static inline const struct inspect_tests *capture_tests(const struct capture *capture,
                                                        const struct command *command)
{
   return &capture->states.data[command->head.state].tests;
}

static inline bool capture_tests_stencil(const struct capture *capture,
                                         const struct command *command)
{
   return capture_tests(capture, command)->stencil_test &&
          capture->targets.data[command->head.target].shape.stencil_bits;
}

static inline bool capture_tests_depth(const struct capture *capture, const struct command *command)
{
   return capture_tests(capture, command)->depth_test &&
          capture->targets.data[command->head.target].shape.depth_bits;
}

/* The stencil operation that a draw's fragment chose, or NULL if it met no stencil test. */
static inline const char *capture_operation(const struct capture *capture,
                                            const struct command *command, bool back_facing,
                                            enum pipe_outcome outcome)
{
   return outcome >= PIPE_OUTCOME_SFAIL && capture_tests_stencil(capture, command)
             ? capture_tests(capture, command)->face[back_facing].ops[outcome - PIPE_OUTCOME_SFAIL]
             : NULL;
}

static inline uint64_t command_fragments(const struct command *command)
{
   uint64_t total = 0;
   for (unsigned outcome = 0; outcome < PIPE_OUTCOMES; outcome++)
      total += command->counts[outcome];
   return total;
}

/* NULL where the target's pixels are not held. */
static inline struct tile *target_tile(const struct target *target, int x, int y, unsigned layer)
{
   return target->tiles ? &target->tiles[inspect_tile_index(&target->shape, x, y, layer)] : NULL;
}

static inline size_t plane_offset(const struct target *target, enum inspect_plane plane,
                                  unsigned sample)
{
   return plane == INSPECT_COLOR
             ? 0
             : (1 + (plane - INSPECT_DEPTH) * target->shape.samples + sample) * TILE_PIXELS;
}

static inline size_t offset_in_tile(int x, int y)
{
   return (size_t)(y % INSPECT_TILE) * INSPECT_TILE + x % INSPECT_TILE;
}

/* The target's pixels must be held. */
static inline uint32_t target_value(const struct target *target, enum inspect_plane plane,
                                    struct place at)
{
   return target_tile(target, at.x, at.y, at.layer)
      ->values[plane_offset(target, plane, at.sample) + offset_in_tile(at.x, at.y)];
}

/* A stored depth as a number from 0 to 1. */
static inline double target_depth(const struct target *target, int32_t stored)
{
   return target->shape.float_depth ? CLAMP(util_bits_float((uint32_t)stored), 0.0f, 1.0f)
                                    : stored / (double)(BIT64(target->shape.depth_bits) - 1);
}
