/* Validation: runs the atoms whose state is dirty. */
#include "state_tracker/st_context.h"

#include <stdlib.h>

#include "util/options.h"

void st_context_init(struct st_context *st)
{
   st->dirty = ST_DIRTY_ALL;
   st->prints_state = util_debug(UTIL_DEBUG_STATE);
}

bool st_validate_only(struct st_context *st, uint64_t atoms)
{
   if (st->dirty & ST_DIRTY_FRAMEBUFFER)
      st->dirty |= ST_DIRTY_FRAMEBUFFER_USERS;

#define RUN_ATOM(NAME, update)                 \
   if (st->dirty & atoms & ST_DIRTY_##NAME) {  \
      st->dirty &= ~(uint64_t)ST_DIRTY_##NAME; \
      if (unlikely(!update(st))) {             \
         st->dirty |= ST_DIRTY_##NAME;         \
         return false;                         \
      }                                        \
   }
   ST_ATOMS(RUN_ATOM)
#undef RUN_ATOM
   return true;
}

void st_context_fini(struct st_context *st)
{
   st_object_caches_fini(st);
   for (unsigned stage = 0; stage < PIPE_SHADER_TYPES; stage++) {
      st_shader_cache_fini(&st->fixed_shaders[stage], st->pipe);
      free(st->stage[stage].values.data);
      free(st->stage[stage].vectors.data);
   }
}
