/* Starts and ends the state groups, and indexes their rows once for the whole process. */
#include "gl/state/registry.h"

#define ALL_GROUPS(X) \
   GL_CORE_GROUPS(X)  \
   GL_STATE_GROUPS(X) \
   GL_VERTEX_GROUPS(X) GL_TEXTURE_GROUPS(X) GL_FRAMEBUFFER_GROUPS(X) GL_PROGRAM_GROUPS(X)

#define DECLARE(name) extern const struct gl_state_group name;
ALL_GROUPS(DECLARE)
#define LIST(name) &(name),
const struct gl_state_group *const gl_state_groups[] = {ALL_GROUPS(LIST)};
const unsigned gl_state_group_count = ARRAY_SIZE(gl_state_groups);

/* Hash tables with linear probing. A name may have several rows, for different APIs. */
#define QUERY_BITS 11
#define CAPABILITY_SLOT_BITS 9
static const void *query_slots[BIT(QUERY_BITS)], *capability_slots[BIT(CAPABILITY_SLOT_BITS)];
static bool all_rows_fit;

static unsigned first_slot(GLenum name, unsigned bits)
{
   return name * 0x9e3779b1u >> (32 - bits);
}

static unsigned next_slot(unsigned slot, unsigned bits)
{
   return (slot + 1) % BIT(bits);
}

static void insert(const void **slots, unsigned bits, GLenum name, const void *row)
{
   unsigned slot = first_slot(name, bits);
   while (slots[slot])
      slot = next_slot(slot, bits);
   slots[slot] = row;
}

static void index_rows(void)
{
   size_t queries = 0, capabilities = 0;
   for (unsigned g = 0; g < gl_state_group_count; g++) {
      const struct gl_state_group *group = gl_state_groups[g];
      queries += group->query_count;
      capabilities += group->capability_count;
      if (queries >= ARRAY_SIZE(query_slots) || capabilities >= ARRAY_SIZE(capability_slots))
         return;
      for (unsigned i = 0; i < group->query_count; i++)
         insert(query_slots, QUERY_BITS, group->queries[i].pname, &group->queries[i]);
      for (unsigned i = 0; i < group->capability_count; i++)
         insert(capability_slots, CAPABILITY_SLOT_BITS, group->capabilities[i].cap,
                &group->capabilities[i]);
   }
   all_rows_fit = true;
}

const struct gl_query_row *gl_find_query(const struct gl_context *ctx, GLenum pname, bool indexed)
{
   for (unsigned slot = first_slot(pname, QUERY_BITS);; slot = next_slot(slot, QUERY_BITS)) {
      const struct gl_query_row *row = query_slots[slot];
      if (!row ||
          (row->pname == pname && row->indexed == indexed && gl_available(ctx, &row->where)))
         return row;
   }
}

const struct gl_capability_row *gl_find_capability(const struct gl_context *ctx, GLenum cap)
{
   const unsigned bits = CAPABILITY_SLOT_BITS;
   for (unsigned slot = first_slot(cap, bits);; slot = next_slot(slot, bits)) {
      const struct gl_capability_row *row = capability_slots[slot];
      if (!row || (row->cap == cap && gl_available(ctx, &row->where)))
         return row;
   }
}

bool gl_shared_parts_init(struct gl_context *ctx)
{
   for (unsigned g = 0; g < gl_state_group_count; g++) {
      if (gl_state_groups[g]->init_shared && !gl_state_groups[g]->init_shared(ctx))
         return false;
   }
   return true;
}

bool gl_parts_init(struct gl_context *ctx)
{
   static pthread_once_t once = PTHREAD_ONCE_INIT;
   pthread_once(&once, index_rows);
   if (!all_rows_fit)
      return false;

   st_context_init(&ctx->st);
   for (unsigned g = 0; g < gl_state_group_count; g++) {
      if (gl_state_groups[g]->init && !gl_state_groups[g]->init(ctx))
         return false;
   }
   return true;
}

void gl_parts_fini(struct gl_context *ctx)
{
   for (unsigned g = gl_state_group_count; g-- > 0;) {
      if (gl_state_groups[g]->fini)
         gl_state_groups[g]->fini(ctx);
   }
   st_context_fini(&ctx->st);
}

void gl_shared_parts_fini(struct gl_context *ctx)
{
   for (unsigned g = gl_state_group_count; g-- > 0;) {
      if (gl_state_groups[g]->fini_shared)
         gl_state_groups[g]->fini_shared(ctx);
   }
}
