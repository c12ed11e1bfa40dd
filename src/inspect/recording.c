#include "inspect/recording.h"

#include <stdlib.h>

#include "state_tracker/framebuffer/clear.h"

#define ALL_PLANES (BIT(INSPECT_PLANES) - 1)
#define STRING(number) #number
#define EXPANDED_STRING(macro) STRING(macro)

static void check_memory(struct inspect_recording *recording, bool sufficed)
{
   if (!sufficed && !recording->failure)
      recording->failure = "the program ran out of memory";
}

/* Sends the text that has been put together, unless it was sent before, and returns its number. */
static int32_t intern(struct inspect_recording *recording, enum inspect_message type)
{
   struct inspect_text *text = &recording->text;
   struct util_map *sent = &recording->sent[type - INSPECT_STATE];
   size_t size = text->bytes.count;
   text->bytes.count = 0;
   check_memory(recording, !text->out_of_memory);
   if (!size || text->out_of_memory)
      return INSPECT_NONE;

   struct util_hash128 hash = util_hash128(text->bytes.data, size);
   uintptr_t entry = (uintptr_t)util_map_get(sent, &hash, sizeof hash);
   if (!entry) {
      entry = sent->count + 1;
      /* NOLINTNEXTLINE(performance-no-int-to-ptr): the map holds numbers */
      check_memory(recording, util_map_set(sent, &hash, sizeof hash, (void *)entry));
      inspect_link_begin(recording->link, type);
      inspect_link_add(recording->link, text->bytes.data, size);
   }
   return (int32_t)entry - 1;
}

static struct inspect_command command_of(enum inspect_command_kind kind,
                                         const struct inspect_context *context,
                                         const struct inspect_known_target *target)
{
   return (struct inspect_command){.kind = kind,
                                   .context = context->number,
                                   .target = target->number,
                                   .state = INSPECT_NONE,
                                   .groups = INSPECT_NONE,
                                   .program = INSPECT_NONE};
}

static void send_command(struct inspect_recording *recording, const struct gl_context *ctx,
                         struct inspect_command command, const struct inspect_call *call)
{
   if (command.kind >= INSPECT_CLEAR) {
      inspect_describe_state(&recording->text, ctx);
      command.state = intern(recording, INSPECT_STATE);
      inspect_describe_groups(&recording->text, ctx);
      command.groups = intern(recording, INSPECT_GROUPS);
   }
   if (command.kind == INSPECT_DRAW) {
      inspect_describe_program(&recording->text, ctx);
      command.program = intern(recording, INSPECT_PROGRAM);
   }
   inspect_link_begin(recording->link, INSPECT_COMMAND);
   inspect_link_add(recording->link, &command, sizeof command);
   inspect_link_add_string(recording->link, call->name);
   inspect_link_add_string(recording->link, call->arguments);
   recording->copier = NULL;
   recording->command_count++;
}

static void send_done(struct inspect_recording *recording)
{
   if (recording->failure)
      return;
   inspect_link_begin(recording->link, INSPECT_DONE);
   inspect_link_flush(recording->link);
}

static void send_box(struct inspect_recording *recording, struct inspect_context *context,
                     struct inspect_known_target *target, struct inspect_box box, unsigned planes)
{
   const struct inspect_sender sender = {recording->link, context->gl->st.pipe, target, planes};
   check_memory(recording, inspect_send_box(&sender, box));
}

static void send_contents(struct inspect_recording *recording, struct inspect_context *context,
                          struct inspect_known_target *target, enum inspect_command_kind kind)
{
   send_command(recording, context->gl, command_of(kind, context, target),
                &(struct inspect_call){.name = target->stale_by});
   send_box(recording, context, target, target->stale, ALL_PLANES);
   target->stale = (struct inspect_box){0};
   send_done(recording);
}

static struct inspect_known_target *add_target(struct inspect_recording *recording,
                                               struct inspect_context *context)
{
   if (recording->targets.count == INSPECT_MAX_TARGETS) {
      recording->failure =
         "the frame draws to more than " EXPANDED_STRING(INSPECT_MAX_TARGETS) " framebuffers";
      return NULL;
   }
   struct inspect_text *text = &recording->text;
   const struct inspect_target shape = inspect_describe_target(text, context->gl);
   struct inspect_known_target *target =
      !text->out_of_memory && util_array_reserve(&recording->targets, recording->targets.count + 1)
         ? inspect_target_create(&context->gl->st.framebuffer.state, &shape)
         : NULL;
   check_memory(recording, target);
   if (!target)
      return NULL;
   target->number = recording->targets.count;
   recording->targets.data[recording->targets.count++] = target;
   inspect_link_begin(recording->link, INSPECT_TARGET);
   inspect_link_add(recording->link, text->bytes.data, text->bytes.count);
   text->bytes.count = 0;

   target->stale = inspect_target_area(target);
   target->stale_by = "";
   send_contents(recording, context, target, INSPECT_START);
   return target;
}

/* The draw framebuffer, with the tool's copy of it up to date. NULL if nothing is to be recorded.
 */
static struct inspect_known_target *open_target(struct inspect_recording *recording,
                                                struct inspect_context *context)
{
   const struct pipe_framebuffer_state *state = &context->gl->st.framebuffer.state;
   if (recording->command_count >= INSPECT_MAX_COMMANDS)
      recording->failure =
         "the frame has more than " EXPANDED_STRING(INSPECT_MAX_COMMANDS) " commands";
   if (recording->failure || !state->width || !state->height)
      return NULL;
   for (size_t i = recording->targets.count; i-- > 0;) {
      struct inspect_known_target *target = recording->targets.data[i];
      if (!inspect_target_matches(target, state))
         continue;
      if (!inspect_box_is_empty(target->stale))
         send_contents(recording, context, target, INSPECT_ELSEWHERE);
      return target;
   }
   return add_target(recording, context);
}

/* In every target but `writer`, which may be NULL. */
static void mark_stale(struct inspect_recording *recording, const struct inspect_context *context,
                       const struct inspect_known_target *writer, const struct inspect_write *write)
{
   for (size_t i = 0; i < recording->targets.count; i++) {
      struct inspect_known_target *target = recording->targets.data[i];
      if (target != writer && inspect_planes_in(target->surfaces, write->texture, write->level)) {
         target->stale = inspect_box_union(target->stale, write->box);
         target->stale_by = inspect_function_name(context->gl);
      }
   }
}

void inspect_note_write(struct inspect_recording *recording, const struct inspect_context *context,
                        const struct inspect_write *write)
{
   mark_stale(recording, context, NULL, write);
}

/* Other targets may share any of the draw framebuffer's images. */
static void finish_command(struct inspect_recording *recording, struct inspect_context *context,
                           const struct inspect_known_target *target, struct inspect_box box)
{
   const struct pipe_framebuffer_state *state = &context->gl->st.framebuffer.state;
   for (unsigned i = 0; i < state->nr_cbufs + 2u; i++) {
      const struct pipe_surface *surface = i == 0   ? &state->zbuf
                                           : i == 1 ? &state->sbuf
                                                    : &state->cbufs[i - 2];
      mark_stale(recording, context, target,
                 &(struct inspect_write){surface->texture, surface->level, box});
   }
   send_done(recording);
}

void inspect_send_advice(struct inspect_link *link, const struct gl_advice *advice,
                         struct inspect_mistake mistake)
{
   mistake.may_be_meant = advice->may_be_meant;
   inspect_link_begin(link, INSPECT_MISTAKE);
   inspect_link_add(link, &mistake, sizeof mistake);
   inspect_link_add_string(link, advice->name);
   inspect_link_add_string(link, advice->title);
   inspect_link_add_string(link, advice->problem);
   inspect_link_add_string(link, advice->fix);
}

static void send_mistakes(struct inspect_recording *recording, const struct gl_context *ctx,
                          unsigned mistakes)
{
   FOR_EACH_BIT(mistake, mistakes) {
      const struct gl_advice advice = gl_advise(ctx, mistake);
      bool partial =
         mistake == GL_MISTAKE_CLEAR_PARTLY_MASKED || mistake == GL_MISTAKE_CLEAR_PARTLY_SCISSORED;
      inspect_send_advice(recording->link, &advice,
                          (struct inspect_mistake){.only_if_left = partial});
   }
}

struct draw_observer {
   struct pipe_observer base;
   struct inspect_link *link;
   struct inspect_known_target *target;
};

static void send_fragments(struct pipe_observer *base, const struct pipe_fragment_group *group)
{
   struct draw_observer *observer = CONTAINER_OF(base, struct draw_observer, base);
   if (!inspect_link_continues(observer->link, INSPECT_FRAGMENTS))
      inspect_link_begin(observer->link, INSPECT_FRAGMENTS);
   inspect_link_add(observer->link, group, sizeof *group);
   inspect_note_reach(observer->target, group);
}

static struct inspect_box scissor_box(const struct gl_context *ctx)
{
   const struct pipe_scissor_state box = st_scissor_bounds(&ctx->st);
   return (struct inspect_box){box.minx, box.miny, box.maxx, box.maxy};
}

/* A blit that filters is drawn, but under none of the program's state. */
static bool record_filtered_blit(struct inspect_recording *recording,
                                 struct inspect_context *context, const struct pipe_draw_info *info)
{
   struct inspect_known_target *target = inspect_announce_copy(recording, context);
   bool drawn = context->driver.draw_vbo(context->gl->st.pipe, info);
   inspect_record_copy(recording, context, target, scissor_box(context->gl));
   return drawn;
}

bool inspect_record_draw(struct inspect_recording *recording, struct inspect_context *context,
                         const struct pipe_draw_info *info)
{
   struct gl_context *ctx = context->gl;
   struct pipe_context *pipe = ctx->st.pipe;
   const struct inspect_call call = inspect_describe_draw(ctx, info);
   if (strstr(call.name, "Blit"))
      return record_filtered_blit(recording, context, info);
   struct inspect_known_target *target = open_target(recording, context);
   if (!target)
      return context->driver.draw_vbo(pipe, info);

   send_command(recording, ctx, command_of(INSPECT_DRAW, context, target), &call);
   send_mistakes(recording, ctx, gl_find_draw_mistakes(ctx));
   inspect_link_flush(recording->link); /* so that a draw that crashes is named */
   struct draw_observer observer = {{send_fragments}, recording->link, target};
   check_memory(recording, pipe->observe_draw(pipe, info, &observer.base));
   bool drawn = context->driver.draw_vbo(pipe, info);

   unsigned planes = ALL_PLANES & ~(ctx->st.color.write_mask[0] ? 0 : BIT(INSPECT_COLOR));
   const struct inspect_sender sender = {recording->link, pipe, target, planes};
   struct inspect_box reach = {0};
   check_memory(recording, inspect_send_reach(&sender, &reach));
   finish_command(recording, context, target, reach);
   return drawn;
}

bool inspect_record_clear(struct inspect_recording *recording, struct inspect_context *context,
                          const struct gl_clear_request *request)
{
   struct gl_context *ctx = context->gl;
   struct inspect_known_target *target = open_target(recording, context);
   bool cleared =
      st_clear(&ctx->st, request->buffers, request->color, request->depth, request->stencil);
   if (!target)
      return cleared;

   struct inspect_command command = command_of(INSPECT_CLEAR, context, target);
   command.cleared_planes = (request->buffers & PIPE_CLEAR_COLOR0 ? BIT(INSPECT_COLOR) : 0) |
                            (request->buffers & PIPE_CLEAR_DEPTH ? BIT(INSPECT_DEPTH) : 0) |
                            (request->buffers & PIPE_CLEAR_STENCIL ? BIT(INSPECT_STENCIL) : 0);
   command.clear_stencil = request->stencil;
   command.scissor = scissor_box(ctx);
   const struct inspect_call call = inspect_describe_clear(ctx, request);
   send_command(recording, ctx, command, &call);
   send_box(recording, context, target, command.scissor, command.cleared_planes);
   send_mistakes(recording, ctx, gl_find_clear_mistakes(ctx, request->buffers));
   finish_command(recording, context, target, command.scissor);
   return cleared;
}

bool inspect_is_copy(const struct inspect_context *context, const struct inspect_write *write)
{
   const struct gl_context *ctx = context->gl;
   const struct pipe_framebuffer_state *state = &ctx->st.framebuffer.state;
   const struct pipe_surface surfaces[] = {state->cbufs[0], state->zbuf, state->sbuf};
   return context->pixel_commands && ctx->dispatch.running == context->pixel_function &&
          inspect_planes_in(surfaces, write->texture, write->level);
}

struct inspect_known_target *inspect_announce_copy(struct inspect_recording *recording,
                                                   struct inspect_context *context)
{
   struct inspect_known_target *target = open_target(recording, context);
   if (target && (recording->copier != context || recording->copied_to != target ||
                  recording->copy_serial != context->pixel_commands)) {
      send_command(recording, context->gl, command_of(INSPECT_COPY, context, target),
                   &(struct inspect_call){.name = inspect_function_name(context->gl)});
      recording->copier = context;
      recording->copied_to = target;
      recording->copy_serial = context->pixel_commands;
   }
   return target;
}

void inspect_record_copy(struct inspect_recording *recording, struct inspect_context *context,
                         struct inspect_known_target *target, struct inspect_box box)
{
   if (!target)
      return;
   send_box(recording, context, target, box, ALL_PLANES);
   finish_command(recording, context, target, box);
}

void inspect_catch_up(struct inspect_recording *recording, struct inspect_context *context)
{
   for (size_t i = 0; i < recording->targets.count && !recording->failure; i++) {
      if (!inspect_box_is_empty(recording->targets.data[i]->stale))
         send_contents(recording, context, recording->targets.data[i], INSPECT_ELSEWHERE);
   }
}

void inspect_recording_fini(struct inspect_recording *recording)
{
   for (size_t i = 0; i < recording->targets.count; i++)
      inspect_target_destroy(recording->targets.data[i]);
   free(recording->targets.data);
   for (unsigned i = 0; i < INSPECT_TABLES; i++)
      util_map_fini(&recording->sent[i]);
   free(recording->text.bytes.data);
   *recording = (struct inspect_recording){0};
}
