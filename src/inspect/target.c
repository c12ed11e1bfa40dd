#include "inspect/target.h"

#include <stdlib.h>

struct inspect_known_target *inspect_target_create(const struct pipe_framebuffer_state *state,
                                                   const struct inspect_target *shape)
{
   struct inspect_known_target *target = calloc(1, sizeof *target);
   if (!target)
      return NULL;
   target->shape = *shape;
   const struct pipe_surface surfaces[] = {state->cbufs[0], state->zbuf, state->sbuf};
   for (unsigned plane = 0; plane < INSPECT_PLANES; plane++) {
      pipe_resource_reference(&target->surfaces[plane].texture, surfaces[plane].texture);
      target->surfaces[plane] = surfaces[plane];
   }
   target->reach = calloc(inspect_tile_count(shape), sizeof *target->reach);
   target->reached_tiles = calloc(inspect_tile_count(shape), sizeof *target->reached_tiles);
   if (target->reach && target->reached_tiles)
      return target;
   inspect_target_destroy(target);
   return NULL;
}

void inspect_target_destroy(struct inspect_known_target *target)
{
   for (unsigned plane = 0; plane < INSPECT_PLANES; plane++)
      pipe_resource_reference(&target->surfaces[plane].texture, NULL);
   free(target->reach);
   free(target->reached_tiles);
   free(target);
}

static bool is_same_image(const struct pipe_surface *a, const struct pipe_surface *b)
{
   return a->texture == b->texture && a->level == b->level && a->layer == b->layer;
}

bool inspect_target_matches(const struct inspect_known_target *target,
                            const struct pipe_framebuffer_state *state)
{
   const struct inspect_target *shape = &target->shape;
   return is_same_image(&target->surfaces[INSPECT_COLOR], &state->cbufs[0]) &&
          is_same_image(&target->surfaces[INSPECT_DEPTH], &state->zbuf) &&
          is_same_image(&target->surfaces[INSPECT_STENCIL], &state->sbuf) &&
          shape->width == state->width && shape->height == state->height &&
          shape->layers == MAX2(state->layers, 1) && shape->samples == MAX2(state->samples, 1);
}

unsigned inspect_planes_in(const struct pipe_surface surfaces[INSPECT_PLANES],
                           const struct pipe_resource *texture, unsigned level)
{
   unsigned planes = 0;
   for (unsigned plane = 0; plane < INSPECT_PLANES && texture; plane++)
      planes |= (surfaces[plane].texture == texture && surfaces[plane].level == level) << plane;
   return planes;
}

/* One that leaves the stored numbers as they are, so far as they fit. */
static enum pipe_format format_to_read(const struct inspect_known_target *target,
                                       enum inspect_plane plane)
{
   enum pipe_format stored = target->surfaces[plane].texture->format;
   if (plane == INSPECT_STENCIL)
      return PIPE_FORMAT_S8_UINT;
   if (plane == INSPECT_DEPTH)
      return target->shape.float_depth        ? PIPE_FORMAT_Z32_FLOAT
             : target->shape.depth_bits == 16 ? PIPE_FORMAT_Z16_UNORM
                                              : PIPE_FORMAT_Z24X8_UNORM;
   if (util_format_is_pure_integer(stored))
      return PIPE_FORMAT_R8G8B8A8_UINT;
   return util_format_describe(stored)->srgb ? PIPE_FORMAT_R8G8B8A8_SRGB
                                             : PIPE_FORMAT_R8G8B8A8_UNORM;
}

static void widen_depths(uint32_t *depths, enum pipe_format format, size_t count)
{
   for (size_t i = count; format != PIPE_FORMAT_Z32_FLOAT && i-- > 0;) {
      uint16_t narrow;
      memcpy(&narrow, (const char *)depths + i * sizeof narrow, sizeof narrow);
      depths[i] = format == PIPE_FORMAT_Z16_UNORM ? narrow : depths[i] & (BIT(24) - 1);
   }
}

static bool add_plane(const struct inspect_sender *sender, const struct inspect_pixels *part,
                      enum inspect_plane plane)
{
   const struct inspect_known_target *target = sender->target;
   const struct pipe_surface *surface = &target->surfaces[plane];
   const struct pipe_box box = {part->box.x0,
                                part->box.y0,
                                surface->layer + (int)part->layer,
                                part->box.x1 - part->box.x0,
                                part->box.y1 - part->box.y0,
                                1};
   uint32_t values[INSPECT_TILE * INSPECT_TILE];
   size_t count = (size_t)box.width * box.height;
   struct pipe_pixels pixels = {.data = values, .format = format_to_read(target, plane)};
   pixels.stride = (ptrdiff_t)box.width * util_format_describe(pixels.format)->bytes;

   unsigned samples = plane == INSPECT_COLOR ? 1 : target->shape.samples;
   for (unsigned sample = 0; sample < samples; sample++) {
      pixels.only_sample = samples > 1 ? sample + 1 : 0;
      if (plane == INSPECT_DEPTH)
         memset(values, 0, count * sizeof *values);
      if (!sender->pipe->texture_read(sender->pipe, surface->texture, surface->level, &box,
                                      &pixels))
         return false;
      if (plane == INSPECT_DEPTH)
         widen_depths(values, pixels.format, count);
      inspect_link_add(sender->link, values, plane == INSPECT_STENCIL ? count : 4 * count);
   }
   return true;
}

/* The box lies in one tile. */
static bool send_part(const struct inspect_sender *sender, struct inspect_box box, unsigned layer)
{
   const struct inspect_pixels part = {box, layer,
                                       sender->planes & inspect_planes_of(&sender->target->shape)};
   inspect_link_begin(sender->link, INSPECT_PIXELS);
   inspect_link_add(sender->link, &part, sizeof part);
   FOR_EACH_BIT(plane, part.planes) {
      if (!add_plane(sender, &part, plane))
         return false;
   }
   return true;
}

bool inspect_send_box(const struct inspect_sender *sender, struct inspect_box box)
{
   box = inspect_box_intersect(box, inspect_target_area(sender->target));
   unsigned layers = inspect_box_is_empty(box) ? 0 : sender->target->shape.layers;
   for (unsigned layer = 0; layer < layers; layer++) {
      for (int y = box.y0 & -INSPECT_TILE; y < box.y1; y += INSPECT_TILE) {
         for (int x = box.x0 & -INSPECT_TILE; x < box.x1; x += INSPECT_TILE) {
            const struct inspect_box tile = {x, y, x + INSPECT_TILE, y + INSPECT_TILE};
            if (!send_part(sender, inspect_box_intersect(box, tile), layer))
               return false;
         }
      }
   }
   return true;
}

void inspect_note_reach(struct inspect_known_target *target,
                        const struct pipe_fragment_group *group)
{
   size_t tile = inspect_tile_index(&target->shape, group->x, group->y, group->layer);
   struct inspect_reach *reach = &target->reach[tile];
   if (inspect_box_is_empty(reach->box))
      target->reached_tiles[target->reached_count++] = tile;
   reach->box = inspect_box_union(reach->box, inspect_group_box(group));
   reach->layer = group->layer;
}

bool inspect_send_reach(const struct inspect_sender *sender, struct inspect_box *bounds)
{
   struct inspect_known_target *target = sender->target;
   bool sent = true;
   for (; target->reached_count; target->reached_count--) {
      struct inspect_reach *reach =
         &target->reach[target->reached_tiles[target->reached_count - 1]];
      sent = sent && send_part(sender, reach->box, reach->layer);
      *bounds = inspect_box_union(*bounds, reach->box);
      *reach = (struct inspect_reach){0};
   }
   return sent;
}
