#include "tools/inspect/encode.h"

#include <math.h>

enum { OP_RESET, OP_COMMAND, OP_PRIMITIVE, OP_PATCH, OP_GROUP = 8 };
enum { GROUP_HAS_DEPTHS = 1, GROUP_HAS_REFERENCES = 2 };
enum { RESULT_IS_RELATIVE = 8, RESULT_IS_LAST = 16 };

#define NUMBER_BYTES 5

static uint8_t *put_number(uint8_t *at, uint32_t value)
{
   for (; value >= 0x80; value >>= 7)
      *at++ = value | 0x80;
   *at++ = value;
   return at;
}

static uint8_t *put_signed(uint8_t *at, uint32_t value)
{
   return put_number(at, value << 1 ^ -(value >> 31));
}

static void finish(byte_array *out, const uint8_t *end)
{
   out->count = (size_t)(end - out->data);
}

void encode_reset(byte_array *out)
{
   PUSH(out, OP_RESET);
}

static uint8_t reference_of(const struct inspect_tests *tests, bool back_facing)
{
   return tests ? CLAMP(tests->face[back_facing].reference, 0, UINT8_MAX) : 0;
}

void encode_command(byte_array *out, uint32_t number, const struct inspect_tests *tests,
                    bool writes_depth)
{
   uint8_t *at = bytes_make_room(out, 4 + NUMBER_BYTES);
   *at++ = OP_COMMAND;
   at = put_number(at, number);
   *at++ = writes_depth;
   *at++ = reference_of(tests, false);
   *at++ = reference_of(tests, true);
   finish(out, at);
}

void encode_primitive(byte_array *out, const struct pipe_fragment_group *group)
{
   uint8_t *at = bytes_make_room(out, 2 + NUMBER_BYTES + sizeof group->plane);
   *at++ = OP_PRIMITIVE;
   at = put_number(at, group->primitive);
   *at++ = group->back_facing;
   finish(out, mempcpy(at, &group->plane, sizeof group->plane));
}

/* Only a guess, which saves room where it is right. The page must make the same one. */
static int32_t depth_from_plane(const struct inspect_target *shape,
                                const struct pipe_fragment_group *group, unsigned pixel)
{
   const struct pipe_depth_plane *plane = &group->plane;
   const unsigned at[2] = {group->x + pixel % PIPE_GROUP_SIZE, group->y + pixel / PIPE_GROUP_SIZE};
   float z = plane->z;
   for (int axis = 1; axis >= 0; axis--) {
      float position = (float)at[axis] + (float)group->sample_position[axis] / 256;
      z += (position - plane->origin[axis]) * plane->slope[axis];
   }
   z = CLAMP(z, 0.0f, 1.0f);
   if (shape->float_depth)
      return (int32_t)util_float_bits(z);
   return (int32_t)__builtin_lrintf(z * (float)(BIT64(shape->depth_bits) - 1));
}

static unsigned choose_flags(const struct inspect_target *shape, const struct inspect_tests *tests,
                             const struct pipe_fragment_group *group)
{
   unsigned flags = 0;
   bool compares = tests->stencil_test && shape->stencil_bits;
   uint8_t reference = reference_of(tests, group->back_facing);
   FOR_EACH_BIT(i, pipe_group_coverage(group)) {
      if (shape->depth_bits && group->depth[i] != depth_from_plane(shape, group, i))
         flags |= GROUP_HAS_DEPTHS;
      if (compares && group->reference[i] != reference)
         flags |= GROUP_HAS_REFERENCES;
   }
   return flags;
}

/* Puts the result of the first of `pixels` and of those that share it, and takes them from
 * *left. Most operations either give all the same value or change all by the same amount. */
static uint8_t *put_result(uint8_t *at, const struct pipe_fragment_group *group, unsigned outcome,
                           unsigned pixels, unsigned *left)
{
   unsigned first = __builtin_ctz(pixels), same_value = 0, same_change = 0;
   uint8_t value = group->stencil_after[first], change = value - group->stencil_before[first];
   FOR_EACH_BIT(i, pixels) {
      same_value |= (group->stencil_after[i] == value) << i;
      same_change |= ((uint8_t)(group->stencil_after[i] - group->stencil_before[i]) == change) << i;
   }
   bool is_relative = same_value != pixels || same_change == pixels;
   unsigned taken = is_relative ? same_change : same_value;
   *left &= ~taken;
   *at++ = outcome | (is_relative ? RESULT_IS_RELATIVE : 0) | (*left ? 0 : RESULT_IS_LAST);
   *at++ = is_relative ? change : value;
   *at++ = taken;
   *at++ = taken >> 8;
   return at;
}

static uint8_t place_of(const struct pipe_fragment_group *group)
{
   return group->y % INSPECT_TILE / PIPE_GROUP_SIZE * (INSPECT_TILE / PIPE_GROUP_SIZE) +
          group->x % INSPECT_TILE / PIPE_GROUP_SIZE;
}

void encode_group(byte_array *out, const struct inspect_target *shape,
                  const struct inspect_tests *tests, const struct pipe_fragment_group *group,
                  const struct pipe_fragment_group *previous)
{
   unsigned covered = pipe_group_coverage(group), flags = choose_flags(shape, tests, group);
   uint8_t *at = bytes_make_room(out, 7 + PIPE_GROUP_PIXELS * (5 + NUMBER_BYTES));
   *at++ = OP_GROUP | flags;
   *at++ = place_of(group) - place_of(previous);
   if (shape->samples > 1) {
      *at++ = group->sample;
      at = mempcpy(at, group->sample_position, sizeof group->sample_position);
   }
   for (unsigned outcome = 0, left = covered; outcome < PIPE_OUTCOMES; outcome++) {
      while (group->pixels[outcome] & left)
         at = put_result(at, group, outcome, group->pixels[outcome] & left, &left);
   }
   uint32_t depth = 0;
   FOR_EACH_BIT(i, flags & GROUP_HAS_DEPTHS ? covered : 0) {
      at = put_signed(at, (uint32_t)group->depth[i] - depth);
      depth = (uint32_t)group->depth[i];
   }
   FOR_EACH_BIT(i, flags & GROUP_HAS_REFERENCES ? covered : 0)
      *at++ = group->reference[i];
   finish(out, at);
}

static uint32_t predict(enum inspect_plane plane, const uint32_t *pixel, int x, int y)
{
   if (plane == INSPECT_DEPTH && x && y)
      return pixel[-1] + pixel[-INSPECT_TILE] - pixel[-INSPECT_TILE - 1];
   return x ? pixel[-1] : y ? pixel[-INSPECT_TILE] : 0;
}

static uint8_t *put_difference(uint8_t *at, enum inspect_plane plane, uint32_t value,
                               uint32_t predicted)
{
   if (plane == INSPECT_DEPTH)
      return put_signed(at, value - predicted);
   for (unsigned shift = 0; shift < (plane == INSPECT_COLOR ? 32 : 8); shift += 8)
      *at++ = (value >> shift) - (predicted >> shift);
   return at;
}

enum run { UNCHANGED, PREDICTED, DIFFERENT, RUNS };

/* One of each kind of run, any of which may be empty. */
struct runs {
   uint32_t lengths[RUNS];
   enum run current;
   uint8_t differences[TILE_PIXELS * NUMBER_BYTES], *end;
};

static void put_runs(byte_array *out, struct runs *runs)
{
   size_t size = (size_t)(runs->end - runs->differences);
   uint8_t *at = bytes_make_room(out, (size_t)RUNS * NUMBER_BYTES + size);
   for (unsigned run = 0; run < RUNS; run++) {
      at = put_number(at, runs->lengths[run]);
      runs->lengths[run] = 0;
   }
   finish(out, mempcpy(at, runs->differences, size));
   runs->end = runs->differences;
}

void encode_patch(byte_array *out, enum inspect_plane plane, unsigned sample,
                  struct inspect_box box, uint32_t *old, const uint32_t *values)
{
   const uint8_t head[] = {OP_PATCH, plane,           sample,         box.x0,
                           box.y0,   box.x1 - box.x0, box.y1 - box.y0};
   bytes_append(out, head, sizeof head);
   struct runs runs;
   memset(runs.lengths, 0, sizeof runs.lengths);
   runs.current = UNCHANGED;
   runs.end = runs.differences;
   for (int y = box.y0; y < box.y1; y++) {
      for (int x = box.x0; x < box.x1; x++) {
         uint32_t *pixel = &old[y * INSPECT_TILE + x], value = *values++;
         uint32_t predicted = predict(plane, pixel, x, y);
         enum run run = value == predicted && (value != *pixel || runs.current != UNCHANGED)
                           ? PREDICTED
                        : value == *pixel ? UNCHANGED
                                          : DIFFERENT;
         if (run < runs.current)
            put_runs(out, &runs);
         runs.current = run;
         runs.lengths[run]++;
         if (run == DIFFERENT)
            runs.end = put_difference(runs.end, plane, value, predicted);
         *pixel = value;
      }
   }
   put_runs(out, &runs);
}
