/* Sampler objects: names and binding. Their parameters are in parameters.c. */
#include "gl/texture/samplers.h"

#include <stdlib.h>

#include "gl/state/arguments.h"

static struct st_sampler_object *sampler_of(struct gl_object *object)
{
   return object ? (struct st_sampler_object *)(object + 1) : NULL;
}

void gl_sampler_reference(struct st_sampler_object **slot, struct st_sampler_object *sampler)
{
   struct gl_object *old = gl_sampler_object(*slot);
   *slot = sampler_of(gl_object_ref(gl_sampler_object(sampler)));
   gl_object_unref(old);
}

struct st_sampler_object *gl_check_sampler(struct gl_context *ctx, GLuint name)
{
   struct gl_object *object = name ? gl_names_acquire(&ctx->shared->texture.samplers, name) : NULL;
   if (!object)
      gl_error(ctx, GL_INVALID_OPERATION, "sampler = %u is not from glGenSamplers", name);
   return sampler_of(object);
}

static void destroy_sampler(struct gl_object *object)
{
   free(object);
}

static bool create_sampler(struct gl_name_table *table, GLuint name)
{
   struct gl_object *object = calloc(1, sizeof *object + sizeof(struct st_sampler_object));
   if (!object)
      return false;
   gl_object_init(object, name, destroy_sampler);
   struct st_sampler_object *sampler = sampler_of(object);
   atomic_init(&sampler->stamp, st_new_texture_stamp());
   sampler->sampler = st_initial_sampler(ST_TEXTURE_2D);
   const bool entered = gl_names_replace(table, object);
   gl_object_unref(object);
   return entered;
}

void gl_GenSamplers(struct gl_context *ctx, GLsizei count, GLuint *samplers)
{
   struct gl_name_table *table = &ctx->shared->texture.samplers;
   if (!gl_check_value(ctx, count >= 0, "count must not be negative") || !samplers)
      return;
   const bool named = gl_names_generate(table, count, samplers);
   bool ok = named;
   for (GLsizei i = 0; ok && i < count; i++)
      ok = create_sampler(table, samplers[i]);
   if (ok)
      return;
   if (named)
      gl_DeleteSamplers(ctx, count, samplers);
   gl_error(ctx, GL_OUT_OF_MEMORY, "count = %d", count);
}

void gl_DeleteSamplers(struct gl_context *ctx, GLsizei count, const GLuint *samplers)
{
   if (!gl_check_value(ctx, count >= 0, "count must not be negative") || !samplers)
      return;
   for (GLsizei i = 0; i < count; i++) {
      struct gl_object *object =
         samplers[i] ? gl_names_remove(&ctx->shared->texture.samplers, samplers[i]) : NULL;
      for (unsigned unit = 0; object && unit <= ctx->texture.highest_unit; unit++) {
         if (ctx->st.texture.units[unit].sampler == sampler_of(object))
            gl_BindSampler(ctx, unit, 0);
      }
      gl_object_unref(object);
   }
}

GLboolean gl_IsSampler(struct gl_context *ctx, GLuint sampler)
{
   return sampler && gl_names_has_object(&ctx->shared->texture.samplers, sampler);
}

void gl_BindSampler(struct gl_context *ctx, GLuint unit, GLuint sampler)
{
   if (!gl_check_value(ctx, unit < MAX_COMBINED_TEXTURE_IMAGE_UNITS, "unit does not exist"))
      return;
   struct st_sampler_object *found = sampler ? gl_check_sampler(ctx, sampler) : NULL;
   struct st_sampler_object **slot = &ctx->st.texture.units[unit].sampler;
   if ((sampler && !found) || (!found && !*slot))
      return;
   gl_sampler_reference(slot, NULL);
   *slot = found;
   ctx->texture.highest_unit = MAX2(ctx->texture.highest_unit, unit);
   ctx->st.dirty |= ST_DIRTY_TEXTURES;
}

static void get_binding(struct gl_context *ctx, struct gl_get *get)
{
   const struct gl_object *object =
      gl_sampler_object(ctx->st.texture.units[ctx->texture.active_unit].sampler);
   gl_answer_integer(get, object ? object->name : 0);
}

static void fini_shared(struct gl_context *ctx)
{
   gl_names_fini(&ctx->shared->texture.samplers);
}

static const struct gl_query_row queries[] = {
   QUERY_FUNCTION(GL_SAMPLER_BINDING, get_binding,
                  AVAIL(33, 33, 0, 30, EXT_ID(ARB_sampler_objects))),
};

const struct gl_state_group gl_sampler_objects_group = {.fini_shared = fini_shared,
                                                        GROUP_QUERIES(queries)};
