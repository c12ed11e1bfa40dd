/* The recording of one frame. Each command runs to its end as it comes, so that the tool can be
 * sent its fragments and the pixels that it left. */
#pragma once

#include "gl/state/advice.h"
#include "inspect/describe.h"
#include "inspect/target.h"

/* A context that is being inspected. */
struct inspect_context {
   struct gl_watcher watcher;
   struct gl_context *gl;
   unsigned number;
   struct pipe_context driver; /* the pipe's functions, some of which we have taken over */
   bool has_sink;
   /* The last command that moves rectangles of pixels, which may take many writes. */
   unsigned pixel_function, pixel_commands;
   struct inspect_context *next;
};

enum { INSPECT_TABLES = INSPECT_PROGRAM - INSPECT_STATE + 1 };

/* A zeroed struct is ready once it has a link. */
struct inspect_recording {
   struct inspect_link *link;
   const char *failure; /* why it cannot go on */
   unsigned command_count;
   UTIL_ARRAY(struct inspect_known_target *) targets;
   struct util_map sent[INSPECT_TABLES]; /* from the hash of a text to 1 + its number */
   struct inspect_text text;

   /* Of the last command, if it was a copy. */
   const struct inspect_context *copier;
   const struct inspect_known_target *copied_to;
   unsigned copy_serial;
};

/* A write to a texture, once it is made. */
struct inspect_write {
   const struct pipe_resource *texture;
   unsigned level;
   struct inspect_box box;
};

/* These two also carry the command out, and return what it does. */
bool inspect_record_draw(struct inspect_recording *recording, struct inspect_context *context,
                         const struct pipe_draw_info *info);
bool inspect_record_clear(struct inspect_recording *recording, struct inspect_context *context,
                          const struct gl_clear_request *request);

/* Whether a write is a pixel command's, to the draw framebuffer. Such a one is announced before it
 * is made, and recorded after. Any other is only noted. */
bool inspect_is_copy(const struct inspect_context *context, const struct inspect_write *write);
struct inspect_known_target *inspect_announce_copy(struct inspect_recording *recording,
                                                   struct inspect_context *context);
void inspect_record_copy(struct inspect_recording *recording, struct inspect_context *context,
                         struct inspect_known_target *target, struct inspect_box box);
void inspect_note_write(struct inspect_recording *recording, const struct inspect_context *context,
                        const struct inspect_write *write);

void inspect_send_advice(struct inspect_link *link, const struct gl_advice *advice,
                         struct inspect_mistake mistake);
/* Sends what has changed in any target since its last command. */
void inspect_catch_up(struct inspect_recording *recording, struct inspect_context *context);
void inspect_recording_fini(struct inspect_recording *recording);
