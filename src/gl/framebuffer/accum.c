/* The accumulation buffer. Its operations are rare, so they run here, a row at a time. */
#include <stdlib.h>

#include "gl/framebuffer/objects.h"
#include "gl/vertex/vertex.h"

struct accum_job {
   struct pipe_context *pipe;
   struct pipe_box row; /* the one in hand */
   int end_y;
   const struct pipe_surface *accum;
   union pipe_color_union *sum, *color; /* a row of each */
   void *packed;                        /* and one in the format of a surface */
};

static bool move_row(const struct accum_job *job, const struct pipe_surface *surface,
                     union pipe_color_union *row, bool writes)
{
   /* Values go through the surface's own format, to keep clear of sRGB conversion. */
   enum pipe_format format = surface->texture->format;
   const struct pipe_pixels pixels = {.data = job->packed, .format = format};
   if (writes) {
      util_format_pack_rgba(util_format_linear(format), pixels.data, row, job->row.width);
      return job->pipe->texture_subdata(job->pipe, surface->texture, 0, &job->row, &pixels);
   }
   if (!job->pipe->texture_read(job->pipe, surface->texture, 0, &job->row, &pixels))
      return false;
   util_format_unpack_rgba(util_format_linear(format), row, pixels.data, job->row.width);
   return true;
}

/* Covers the scissor box of the draw framebuffer. False if there is nothing to do. */
static bool begin_job(struct gl_context *ctx, const struct gl_buffer_set *draw,
                      struct accum_job *job)
{
   struct pipe_scissor_state box = st_scissor_bounds(&ctx->st);
   *job = (struct accum_job){
      .pipe = ctx->st.pipe,
      .row = {box.minx, box.miny, 0, MIN2(box.maxx, draw->width) - box.minx, 1, 1},
      .end_y = MIN2(box.maxy, draw->height),
      .accum = &draw->buffer[GL_BUFFER_ACCUM].surface,
   };
   if (!job->accum->texture || job->row.width <= 0)
      return false;
   job->sum = calloc((size_t)job->row.width * 3, sizeof *job->sum);
   if (!job->sum) {
      gl_error(ctx, GL_OUT_OF_MEMORY, "cannot hold a row of the accumulation buffer");
      return false;
   }
   job->color = job->sum + job->row.width;
   job->packed = job->color + job->row.width;
   return true;
}

static void end_job(struct gl_context *ctx, struct accum_job *job, bool done)
{
   free(job->sum);
   if (!done)
      gl_error(ctx, GL_OUT_OF_MEMORY, "cannot reach the accumulation buffer");
}

void gl_clear_accum_buffer(struct gl_context *ctx)
{
   struct gl_buffer_set draw;
   struct accum_job job;
   if (gl_buffers_acquire(ctx, GL_ROLE_DRAW, GL_ACCUM_BUFFER_BIT, &draw) &&
       begin_job(ctx, &draw, &job)) {
      for (int x = 0; x < job.row.width; x++)
         memcpy(job.sum[x].f, ctx->framebuffer.clear.accum, sizeof job.sum[x].f);
      bool done = true;
      for (; done && job.row.y < job.end_y; job.row.y++)
         done = move_row(&job, job.accum, job.sum, true);
      end_job(ctx, &job, done);
   }
   gl_buffers_release(&draw);
}

static bool accumulate_row(const struct accum_job *job, const struct pipe_surface *source,
                           GLenum op, float value)
{
   if (!move_row(job, job->accum, job->sum, false) ||
       (source && !move_row(job, source, job->color, false)))
      return false;
   float kept = op == GL_LOAD ? 0 : op == GL_MULT ? value : 1;
   for (int x = 0; x < job->row.width; x++) {
      for (unsigned c = 0; c < 4; c++) {
         float added = source ? job->color[x].f[c] * value : op == GL_ADD ? value : 0;
         job->sum[x].f[c] = job->sum[x].f[c] * kept + added;
      }
   }
   return move_row(job, job->accum, job->sum, true);
}

static bool return_row(const struct accum_job *job, const struct st_context *st, float value)
{
   const struct pipe_framebuffer_state *state = &st->framebuffer.state;
   if (!move_row(job, job->accum, job->sum, false))
      return false;
   for (unsigned i = 0; i < state->nr_cbufs; i++) {
      unsigned mask = state->cbufs[i].texture ? st->color.write_mask[i] : 0;
      if (!mask)
         continue;
      if (mask != PIPE_MASK_RGBA && !move_row(job, &state->cbufs[i], job->color, false))
         return false;
      FOR_EACH_BIT(c, mask) {
         for (int x = 0; x < job->row.width; x++)
            job->color[x].f[c] = job->sum[x].f[c] * value;
      }
      if (!move_row(job, &state->cbufs[i], job->color, true))
         return false;
   }
   return true;
}

static void run(struct gl_context *ctx, const struct gl_buffer_set *draw,
                const struct gl_buffer_set *read, GLenum op, float value)
{
   const struct pipe_surface *source =
      op == GL_ACCUM || op == GL_LOAD ? &gl_first_color_buffer(read)->surface : NULL;
   struct accum_job job;
   /* The sizes differ only if another thread has just resized the drawable. */
   if ((source && !source->texture) || read->width != draw->width || read->height != draw->height ||
       gl_discards_pixels(ctx) || !begin_job(ctx, draw, &job))
      return;
   bool done = true;
   for (; done && job.row.y < job.end_y; job.row.y++)
      done = op == GL_RETURN ? return_row(&job, &ctx->st, value)
                             : accumulate_row(&job, source, op, value);
   end_job(ctx, &job, done);
}

void gl_Accum(struct gl_context *ctx, GLenum op, GLfloat value)
{
   const struct gl_framebuffer_part *part = &ctx->framebuffer;
   if (op < GL_ACCUM || op > GL_ADD) {
      gl_error(ctx, GL_INVALID_ENUM, "op = %s", gl_enum_name(op));
      return;
   }
   if (part->bound[GL_ROLE_DRAW] != part->bound[GL_ROLE_READ] ||
       part->drawable[GL_ROLE_DRAW] != part->drawable[GL_ROLE_READ]) {
      gl_error(ctx, GL_INVALID_OPERATION, "the draw and read framebuffers differ");
      return;
   }
   /* Reading first, since getting the front buffer may change the back buffer's storage. */
   struct gl_buffer_set draw = {0}, read;
   if (gl_buffers_acquire(ctx, GL_ROLE_READ, GL_COLOR_BUFFER_BIT, &read) &&
       gl_framebuffer_begin_draw(ctx) &&
       gl_buffers_acquire(ctx, GL_ROLE_DRAW, GL_ACCUM_BUFFER_BIT, &draw)) {
      if (draw.buffer[GL_BUFFER_ACCUM].base_format)
         run(ctx, &draw, &read, op, value);
      else
         gl_error(ctx, GL_INVALID_OPERATION, "there is no accumulation buffer");
   }
   gl_buffers_release(&draw);
   gl_buffers_release(&read);
}
