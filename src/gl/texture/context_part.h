/* Texture state that drawing does not depend on. */
#pragma once

#include "state_tracker/texture/texture.h"

struct gl_texture_part {
   unsigned active_unit;
   struct st_texture *proxies[ST_TEXTURE_TARGETS]; /* made on first use */
};

struct gl_texture_shared {
   struct st_texture *defaults[ST_TEXTURE_TARGETS];
};
