/* What the recorder in a program and `stencilpipe inspect` say to each other, over the Unix socket
 * that INSPECT_VARIABLE names.
 *
 * The tool answers a connection with inspect_settings. From then on the program sends messages: a
 * header, the struct that its type calls for, and then data or NUL-terminated strings. It reports
 * each frame that ends. At the first command of the wanted frame it sends a claim, which the tool
 * grants to one process, and then the commands as they run, so a crash loses none that finished. */
#pragma once

#include "pipe/p_observer.h"
#include "util/macros.h"

#define INSPECT_VARIABLE "STENCILPIPE_INSPECT"
#define INSPECT_PROTOCOL 1

#define INSPECT_TILE 64
#define INSPECT_MAX_SAMPLES 16
#define INSPECT_MAX_MESSAGE (4u << 20)
#define INSPECT_MAX_COMMANDS 200000
#define INSPECT_MAX_TARGETS 1024

enum inspect_frame_end {
   INSPECT_END_AUTO,
   INSPECT_END_SWAP,
   INSPECT_END_FINISH,
   INSPECT_END_FLUSH,
   INSPECT_END_READ,
   INSPECT_END_EXIT,
};

struct inspect_settings {
   uint32_t protocol;
   uint32_t frame;     /* from 1 */
   uint32_t frame_end; /* enum inspect_frame_end */
};

enum inspect_message {
   INSPECT_FRAME_ENDED, /* one that came before the wanted frame */
   INSPECT_CLAIM,       /* the program's name; the tool answers with a byte, 1 to grant it */
   /* These four are numbered in the order in which they are sent, each kind from 0. */
   INSPECT_TARGET,  /* inspect_target; the label, and the colour format */
   INSPECT_STATE,   /* inspect_tests; pairs of a name and a value */
   INSPECT_GROUPS,  /* the open debug groups, outermost first */
   INSPECT_PROGRAM, /* a name and a label; pairs of a stage and its source */

   INSPECT_COMMAND,   /* inspect_command; its name and arguments. The next four belong to it. */
   INSPECT_FRAGMENTS, /* an array of pipe_fragment_group */
   INSPECT_PIXELS,    /* inspect_pixels; the planes that it names */
   INSPECT_MISTAKE,   /* inspect_mistake; its name, title, problem and fix */
   INSPECT_DONE,
   INSPECT_END,     /* what ended the frame */
   INSPECT_GIVE_UP, /* why the recording ends before the frame does */
};

struct inspect_header {
   uint32_t type, size; /* the size is that of what follows */
};

/* The maxima are exclusive. */
struct inspect_box {
   int32_t x0, y0, x1, y1;
};

/* A framebuffer with one set of images. */
struct inspect_target {
   uint32_t name; /* 0 for the default framebuffer */
   uint16_t width, height, layers, samples;
   uint8_t has_color, depth_bits, stencil_bits, float_depth;
};

struct inspect_face {
   int32_t reference; /* as the program gave it */
   uint8_t value_mask, write_mask;
   char func[14];
   char ops[3][16]; /* for sfail, dpfail and dppass */
};

struct inspect_tests {
   struct inspect_face face[2];
   uint8_t stencil_test, depth_test, depth_write;
   char depth_func[13];
};

enum inspect_command_kind {
   INSPECT_START,     /* a target's contents before its first command */
   INSPECT_ELSEWHERE, /* its images may have changed by other means */
   INSPECT_CLEAR,
   INSPECT_DRAW,
   INSPECT_COPY, /* pixels that are written with no test */
   INSPECT_COMMAND_KINDS,
};

enum inspect_plane { INSPECT_COLOR, INSPECT_DEPTH, INSPECT_STENCIL, INSPECT_PLANES };

#define INSPECT_NONE (-1)

struct inspect_command {
   uint32_t kind, context, target;
   int32_t state, groups, program; /* or INSPECT_NONE */
   /* For a clear: a bit for each plane that it names, its value, and what the scissor leaves. */
   uint8_t cleared_planes, clear_stencil;
   struct inspect_box scissor;
};

/* A part of one tile as the command left it. Colour follows as RGBA bytes, then 32-bit depths
 * sample by sample, then stencil bytes likewise. */
struct inspect_pixels {
   struct inspect_box box;
   uint32_t layer, planes;
};

struct inspect_mistake {
   uint32_t earlier_frame; /* in which it was made, or 0 for the open command */
   uint8_t may_be_meant;
   uint8_t only_if_left; /* a clear: it counts only if stencil values differ from the clear's */
};

static inline bool inspect_box_is_empty(struct inspect_box box)
{
   return box.x0 >= box.x1 || box.y0 >= box.y1;
}

static inline bool inspect_box_holds(struct inspect_box box, int x, int y)
{
   return x >= box.x0 && x < box.x1 && y >= box.y0 && y < box.y1;
}

static inline struct inspect_box inspect_box_intersect(struct inspect_box a, struct inspect_box b)
{
   return (struct inspect_box){MAX2(a.x0, b.x0), MAX2(a.y0, b.y0), MIN2(a.x1, b.x1),
                               MIN2(a.y1, b.y1)};
}

static inline struct inspect_box inspect_box_union(struct inspect_box a, struct inspect_box b)
{
   if (inspect_box_is_empty(a) || inspect_box_is_empty(b))
      return inspect_box_is_empty(a) ? b : a;
   return (struct inspect_box){MIN2(a.x0, b.x0), MIN2(a.y0, b.y0), MAX2(a.x1, b.x1),
                               MAX2(a.y1, b.y1)};
}

/* The smallest box around a group's fragments, of which it must have some. */
static inline struct inspect_box inspect_group_box(const struct pipe_fragment_group *group)
{
   unsigned covered = pipe_group_coverage(group);
   unsigned columns = (covered | covered >> 4 | covered >> 8 | covered >> 12) & 15;
   return (struct inspect_box){group->x + __builtin_ctz(columns),
                               group->y + __builtin_ctz(covered) / PIPE_GROUP_SIZE,
                               group->x + (int)util_log2(columns) + 1,
                               group->y + (int)util_log2(covered) / PIPE_GROUP_SIZE + 1};
}

/* Tiles are numbered row by row, and then layer by layer. */
static inline size_t inspect_tile_index(const struct inspect_target *target, int x, int y,
                                        unsigned layer)
{
   size_t row = (size_t)layer * DIV_ROUND_UP(target->height, INSPECT_TILE) + y / INSPECT_TILE;
   return row * DIV_ROUND_UP(target->width, INSPECT_TILE) + x / INSPECT_TILE;
}

static inline size_t inspect_tile_count(const struct inspect_target *target)
{
   return inspect_tile_index(target, 0, 0, target->layers);
}

static inline unsigned inspect_planes_of(const struct inspect_target *target)
{
   return (target->has_color ? BIT(INSPECT_COLOR) : 0) |
          (target->depth_bits ? BIT(INSPECT_DEPTH) : 0) |
          (target->stencil_bits ? BIT(INSPECT_STENCIL) : 0);
}
