/* Making smaller mipmap levels from larger ones. */
#pragma once

#include "state_tracker/texture/texture.h"

/* Fills the levels after `first`, up to `last`, of one face of a locked texture. They must be
 * defined to fit level `first`. Stencil is left alone. False when memory runs out. */
bool st_fill_mipmap(struct st_context *st, struct st_texture *texture, unsigned face,
                    unsigned first, unsigned last);
