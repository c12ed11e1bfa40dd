/* The stencil test as OpenGL 1.5, 4.1.5 words it, one value at a time. */
#pragma once

#include "common.h"

struct face {
   GLenum func, sfail, dpfail, dppass;
   int reference;
   unsigned valuemask, writemask;
};

static inline bool model_compare(GLenum func, double x, double y)
{
   switch (func) {
   case GL_NEVER: return false;
   case GL_LESS: return x < y;
   case GL_EQUAL: return x == y;
   case GL_LEQUAL: return x <= y;
   case GL_GREATER: return x > y;
   case GL_NOTEQUAL: return x != y;
   case GL_GEQUAL: return x >= y;
   default: return true;
   }
}

static inline int model_operate(GLenum op, int stored, int reference)
{
   switch (op) {
   case GL_ZERO: return 0;
   case GL_REPLACE: return reference;
   case GL_INCR: return stored == 255 ? 255 : stored + 1;
   case GL_DECR: return stored == 0 ? 0 : stored - 1;
   case GL_INCR_WRAP: return (stored + 1) % 256;
   case GL_DECR_WRAP: return (stored + 255) % 256;
   case GL_INVERT: return 255 - stored;
   default: return stored;
   }
}

/* Updates the stored value, and returns whether the fragment is drawn. */
static inline bool model_fragment(const struct face *face, uint8_t *stored, bool depth_passes)
{
   int reference = CLAMP(face->reference, 0, 255);
   bool passes = model_compare(face->func, reference & face->valuemask, *stored & face->valuemask);
   GLenum op = !passes ? face->sfail : depth_passes ? face->dppass : face->dpfail;
   *stored =
      (model_operate(op, *stored, reference) & face->writemask) | (*stored & ~face->writemask);
   return passes && depth_passes;
}

static inline unsigned random_mask(void)
{
   return random_below(2) ? 0xff : random_below(256);
}

static inline struct face random_face(void)
{
   struct face face;
   face.func = RANDOM_ELEMENT(compare_funcs);
   face.sfail = RANDOM_ELEMENT(stencil_ops);
   face.dpfail = RANDOM_ELEMENT(stencil_ops);
   face.dppass = RANDOM_ELEMENT(stencil_ops);
   face.reference = (int)random_below(300) - 20;
   face.valuemask = random_mask();
   face.writemask = random_mask();
   return face;
}

static inline void set_face(GLenum which, const struct face *face)
{
   glStencilFuncSeparate(which, face->func, face->reference, face->valuemask);
   glStencilOpSeparate(which, face->sfail, face->dpfail, face->dppass);
   glStencilMaskSeparate(which, face->writemask);
}
