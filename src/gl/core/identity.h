/* What a context says that it is: its version and extensions. */
#pragma once

#include "gl/core/context.h"

/* Sets the version and the extensions from the API. */
void gl_choose_features(struct gl_context *ctx);
