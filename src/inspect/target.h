/* The framebuffers of a recorded frame, and the sending of their pixels. */
#pragma once

#include "inspect/link.h"
#include "pipe/p_context.h"

/* What the open command's fragments have reached in one tile. */
struct inspect_reach {
   struct inspect_box box;
   unsigned layer;
};

struct inspect_known_target {
   unsigned number;
   struct inspect_target shape;
   struct pipe_surface surfaces[INSPECT_PLANES]; /* they hold references */
   /* Where its images were written other than through it, and by which function. */
   struct inspect_box stale;
   const char *stale_by;

   struct inspect_reach *reach; /* for each tile */
   uint32_t *reached_tiles;
   size_t reached_count;
};

/* NULL when memory runs out. */
struct inspect_known_target *inspect_target_create(const struct pipe_framebuffer_state *state,
                                                   const struct inspect_target *shape);
void inspect_target_destroy(struct inspect_known_target *target);

bool inspect_target_matches(const struct inspect_known_target *target,
                            const struct pipe_framebuffer_state *state);
/* A bit for each plane that lies in a level of a texture. */
unsigned inspect_planes_in(const struct pipe_surface surfaces[INSPECT_PLANES],
                           const struct pipe_resource *texture, unsigned level);

static inline struct inspect_box inspect_target_area(const struct inspect_known_target *target)
{
   return (struct inspect_box){0, 0, target->shape.width, target->shape.height};
}

/* A way to read a target's pixels and send them. */
struct inspect_sender {
   struct inspect_link *link;
   struct pipe_context *pipe;
   struct inspect_known_target *target;
   unsigned planes; /* those that the target lacks are left out */
};

/* These return false when memory runs out. The box is sent for every layer. */
bool inspect_send_box(const struct inspect_sender *sender, struct inspect_box box);
void inspect_note_reach(struct inspect_known_target *target,
                        const struct pipe_fragment_group *group);
/* Sends and forgets what was noted, and adds it to *bounds. */
bool inspect_send_reach(const struct inspect_sender *sender, struct inspect_box *bounds);
