/* What texture.c needs from storage.c. The texture is locked. */
#pragma once

#include "state_tracker/texture/texture.h"

/* Brings the images of levels `first` to `last` that belong to the mipmap of level `first` into one
 * resource, which has room for those that are still missing too. */
bool st_texture_gather(struct st_context *st, struct st_texture *texture, unsigned first,
                       unsigned last);
