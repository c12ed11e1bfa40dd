/* The steps of a tile's history as the page replays them. page/replay.js is the other half.
 *
 * A `number` is an unsigned LEB128, and a `signed` is one with its sign in the lowest bit.
 *
 *    RESET       every value becomes 0
 *    COMMAND     number; u8 writes depth; u8 front and back references
 *    PRIMITIVE   number id; u8 back-facing; f32 origin x and y, z, slope x and y
 *    PATCH       u8 plane, sample, x, y, width, height. Then, until the box is done: numbers of
 *                pixels that are unchanged, as predicted, and neither; and a difference for each
 *                of the last. Colour is predicted from the left and differs by 4 bytes, stencil
 *                likewise by 1, and depth from three neighbours by a signed.
 *    GROUP+flags u8 place in the tile, less the last group's; if multisampled, u8 sample and its x
 *                and y. Then results: u8 outcome and flags, u8 stencil after or its change, u16
 *                the fragments that have them. Then each fragment's depth, as a signed from the
 *                last, unless the plane gives it; and each one's reference if the shader gave it.
 *
 * The stored values that a fragment met are not kept, since replaying gives them. */
#pragma once

#include "tools/inspect/capture.h"

void encode_reset(byte_array *out);
void encode_command(byte_array *out, uint32_t number, const struct inspect_tests *tests,
                    bool writes_depth);
void encode_primitive(byte_array *out, const struct pipe_fragment_group *group);
/* `previous` is the last group since the COMMAND, or one at 0,0. */
void encode_group(byte_array *out, const struct inspect_target *shape,
                  const struct inspect_tests *tests, const struct pipe_fragment_group *group,
                  const struct pipe_fragment_group *previous);
/* Turns a box of the tile's plane `old` into `values`, which has that box's width. */
void encode_patch(byte_array *out, enum inspect_plane plane, unsigned sample,
                  struct inspect_box box, uint32_t *old, const uint32_t *values);
