/* What the rest of the GL layer needs from framebuffers. */
#pragma once

#include "gl/core/context.h"

struct gl_format;
struct st_texture;

bool gl_framebuffer_revalidate_draw(struct gl_context *ctx);

/* Call before st_validate() for anything that draws: brings ctx->st.framebuffer up to date. False,
 * with the error raised, if the draw framebuffer is incomplete or cannot be allocated. */
static inline bool gl_framebuffer_begin_draw(struct gl_context *ctx)
{
   const struct gl_framebuffer_part *part = &ctx->framebuffer;
   return likely(atomic_load_explicit(part->stamp, memory_order_relaxed) == part->seen_stamp) ||
          gl_framebuffer_revalidate_draw(ctx);
}

/* Of the draw framebuffer as it is now, complete or not. */
unsigned gl_draw_stencil_bits(struct gl_context *ctx);

/* What GL_CLAMP_FRAGMENT_COLOR comes to with that framebuffer, for queries of colours. */
bool gl_clamps_fragment_color(struct gl_context *ctx);

/* The most samples that an image of the format can have. */
unsigned gl_max_samples(const struct gl_context *ctx, const struct gl_format *format);
/* Whether it can have `samples`, which is not negative. False after raising the error. */
bool gl_check_sample_count(struct gl_context *ctx, const struct gl_format *format, GLsizei samples);
/* The least count that works and is no less than one that has passed that check. */
unsigned gl_round_up_samples(const struct gl_context *ctx, unsigned samples);

/* For glViewport: asks the window system whether the bound drawables changed size. */
void gl_framebuffer_poll_size(struct gl_context *ctx);

/* Call after a texture image that may be attached was redefined or moved to other storage. */
static inline void gl_framebuffer_images_changed(struct gl_shared *shared)
{
   atomic_fetch_add_explicit(&shared->framebuffer.image_stamp, 1, memory_order_relaxed);
}

/* For glDeleteTextures: detaches the texture from the bound framebuffers. */
void gl_framebuffer_detach_texture(struct gl_context *ctx, struct st_texture *texture);
