/* Copies between two linear images, converting the format. */
#pragma once

#include "pipe/p_state.h"

void sp_linear_copy(const struct pipe_pixels *to, const struct pipe_pixels *from, int width,
                    int height);
