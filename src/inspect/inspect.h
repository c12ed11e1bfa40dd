/* The stencil inspector's recorder: the part of `stencilpipe inspect` that runs in the program. */
#pragma once

struct gl_context;

/* Call for each new context. It does nothing unless the program runs under the inspector. */
void inspect_attach(struct gl_context *ctx);
/* For a swap that the window system ignores, as of a pbuffer: it still ends a frame. */
void inspect_note_swap(struct gl_context *ctx);
