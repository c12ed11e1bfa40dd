/* The general way between two pixel layouts: short runs of pixels are unpacked to floats and
 * indices, go through pixel transfer, and are packed again. */
#pragma once

#include "gl/framebuffer/pixel/image.h"

#define GL_SPAN_LENGTH 64

struct gl_span {
   enum gl_pixel_kind kind; /* says which of the arrays count */
   unsigned count;
   bool is_signed; /* of integer colours */
   union pipe_color_union color[GL_SPAN_LENGTH];
   float depth[GL_SPAN_LENGTH];
   uint32_t index[GL_SPAN_LENGTH]; /* colour or stencil */
};

/* What happens between unpacking and packing, in this order. */
struct gl_conversion {
   const uint8_t *swizzle_before;         /* of enum pipe_swizzle, or NULL */
   const struct gl_pixel_state *transfer; /* NULL for none */
   bool clamp_color;
   bool sum_luminance; /* luminance packs as R + G + B, and not as R */
   const uint8_t *swizzle_after;
};

/* The images have the same size and hold matching kinds of pixels. */
void gl_convert_image(const struct gl_client_image *to, const struct gl_client_image *from,
                      const struct gl_conversion *conversion);

/* Whether pixel transfer would change pixels of that kind. */
bool gl_pixel_transfer_applies(const struct gl_pixel_state *state, enum gl_pixel_kind kind);
/* Colour indices leave as colours. */
void gl_pixel_transfer_span(const struct gl_pixel_state *state, struct gl_span *span);
