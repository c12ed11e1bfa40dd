/* Gives draws their own view of the bound uniforms and textures. */
#pragma once

#include "driver/context/context.h"

/* Flushes if a stage is about to sample what the scene has drawn. Call it before anything of the
 * draw goes into the scene. */
void sp_resolve_feedback(struct sp_context *ctx);
/* False when memory runs out. */
bool sp_update_bindings(struct sp_context *ctx, enum pipe_shader_type stage);
/* The scene that held the bindings is gone. */
void sp_forget_bindings(struct sp_context *ctx);
