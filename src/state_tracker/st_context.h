/* The state tracker: GL state as plain structs, translated to pipe state when it is dirty. */
#pragma once

#include "pipe/p_context.h"
#include "state_tracker/framebuffer/context_part.h"
#include "state_tracker/program/context_part.h"
#include "state_tracker/texture/context_part.h"
#include "state_tracker/vertex/context_part.h"

struct st_context {
   struct pipe_context *pipe;
   uint64_t dirty;

   struct st_vertex_part vertex;
   struct st_texture_part texture;
   struct st_framebuffer_part framebuffer;
   struct st_program_part program;
};
