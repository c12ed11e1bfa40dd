/* Gives attributes and fragment outputs their locations: from the shader, else from the
 * application, else the first that are free, widest variable first. */
#include "compiler/glsl/link/linker.h"

struct assignment {
   struct glsl_linker *k;
   const char *what;
   const struct glsl_binding *bindings;
   unsigned binding_count;
   unsigned limits[2]; /* for each index */
   unsigned slots[2];  /* of location 0 */
   bool may_alias;
   uint32_t taken[2];
   UTIL_ARRAY(struct glsl_global *) waiting;
};

struct glsl_resource glsl_describe_resource(struct glsl_linker *k, const char *name,
                                            const struct glsl_type *type)
{
   return (struct glsl_resource){
      .name = glsl_keep_string(k->s, name),
      .type = &glsl_without_array(type)->basic,
      .array_length = glsl_is_array(type) ? type->length : 0,
      .location = -1,
   };
}

static unsigned width_of(const struct glsl_global *global)
{
   const struct glsl_type *type = global->merged.type;
   return type->size / glsl_without_array(type)->basic.rows;
}

static bool fits(const struct assignment *a, const struct glsl_global *global, unsigned location,
                 unsigned index)
{
   return location < a->limits[index] && width_of(global) <= a->limits[index] - location;
}

static uint32_t mask_at(const struct glsl_global *global, unsigned location)
{
   return (BIT(width_of(global)) - 1) << location;
}

static void place(struct assignment *a, struct glsl_global *global, unsigned location,
                  unsigned index)
{
   if (!fits(a, global, location, index)) {
      glsl_fail(a->k->s, "%s `%s' does not fit at location %u; there are %u locations", a->what,
                global->name, location, a->limits[index]);
   }
   if (a->taken[index] & mask_at(global, location) && !a->may_alias)
      glsl_fail(a->k->s, "%s `%s' overlaps another at location %u", a->what, global->name,
                location);
   a->taken[index] |= mask_at(global, location);
   global->merged.qualifiers.location = location;
   global->merged.qualifiers.index = index;
   global->slot = a->slots[index] + location;
}

static const struct glsl_binding *find_binding(const struct assignment *a,
                                               const struct glsl_global *global)
{
   size_t length = strlen(global->name);
   for (unsigned i = a->binding_count; i--;) {
      const struct glsl_binding *binding = &a->bindings[i];
      if (!strncmp(binding->name, global->name, length) &&
          (!binding->name[length] ||
           (glsl_is_array(global->merged.type) && !strcmp(binding->name + length, "[0]"))))
         return binding;
   }
   return NULL;
}

static void place_if_bound(struct assignment *a, struct glsl_global *global)
{
   const struct glsl_qualifiers *q = &global->merged.qualifiers;
   const struct glsl_binding *binding = find_binding(a, global);
   if (q->flags & GLSL_LOCATION)
      place(a, global, q->location, q->index);
   else if (binding)
      place(a, global, binding->location, binding->index != 0);
   else
      glsl_push(a->k->s, &a->waiting, global);
}

static bool is_bound(const struct assignment *a, const struct glsl_global *global)
{
   return global->merged.qualifiers.flags & GLSL_LOCATION || find_binding(a, global);
}

static void place_anywhere(struct assignment *a, struct glsl_global *global)
{
   unsigned location = 0;
   while (fits(a, global, location, 0) && a->taken[0] & mask_at(global, location))
      location++;
   if (!fits(a, global, location, 0))
      glsl_fail(a->k->s, "there is no room for %s `%s' in the %u locations", a->what, global->name,
                a->limits[0]);
   place(a, global, location, 0);
}

static void place_the_rest(struct assignment *a)
{
   for (unsigned width = a->limits[0] + 1; width; width--) {
      for (size_t i = 0; i < a->waiting.count; i++) {
         if (MIN2(width_of(a->waiting.data[i]), a->limits[0] + 1) == width)
            place_anywhere(a, a->waiting.data[i]);
      }
   }
}

static bool is_attribute(const struct glsl_global *global)
{
   return global->reachable && (global->merged.storage == GLSL_STORAGE_INPUT ||
                                global->merged.storage == GLSL_STORAGE_SYSTEM);
}

static bool is_fragment_output(const struct glsl_global *global)
{
   return global->merged.storage == GLSL_STORAGE_OUTPUT && !global->merged.builtin;
}

static const struct glsl_resource *list(struct glsl_linker *k, enum glsl_stage stage,
                                        bool (*is_listed)(const struct glsl_global *global),
                                        unsigned *count)
{
   UTIL_ARRAY(struct glsl_resource) resources = {0};
   for (size_t i = 0; i < k->stages[stage].globals.count; i++) {
      const struct glsl_global *global = k->stages[stage].globals.data[i];
      if (!is_listed(global))
         continue;
      struct glsl_resource resource = glsl_describe_resource(k, global->name, global->merged.type);
      if (!global->merged.builtin)
         resource.location = (int)global->merged.qualifiers.location;
      resource.index = global->merged.qualifiers.index;
      glsl_push(k->s, &resources, resource);
   }
   *count = (unsigned)resources.count;
   return glsl_keep_list(k->s, &resources);
}

void glsl_assign_attributes(struct glsl_linker *k)
{
   struct assignment a = {
      .k = k,
      .what = "attribute",
      .bindings = k->request->attribute_bindings,
      .binding_count = k->request->attribute_binding_count,
      .limits = {k->options->limits.vertex_attribs},
      .slots = {GLSL_SOURCE_GENERIC0},
      /* OpenGL 3.3, section 2.11.3; OpenGL ES 3.0, section 2.12.5. */
      .may_alias = !k->program->es || k->program->version < 300,
   };
   const struct glsl_program_stage *stage = &k->stages[GLSL_VERTEX];
   for (size_t i = 0; i < stage->globals.count; i++) {
      struct glsl_global *global = stage->globals.data[i];
      /* Where aliasing is an error, it is one even for attributes that are only declared. */
      bool is_checked =
         !a.may_alias && global->merged.storage == GLSL_STORAGE_INPUT && is_bound(&a, global);
      if (is_attribute(global) && global->merged.builtin)
         global->slot = global->merged.builtin->slot;
      else if (is_attribute(global) || is_checked)
         place_if_bound(&a, global);
   }
   /* Generic attribute 0 is gl_Vertex by another name. */
   const struct glsl_variable *vertex = glsl_stage_builtin(k, GLSL_VERTEX, "gl_Vertex");
   a.taken[0] |= vertex && vertex->used;
   place_the_rest(&a);
   k->program->attributes = list(k, GLSL_VERTEX, is_attribute, &k->program->attribute_count);
}

void glsl_assign_fragment_outputs(struct glsl_linker *k)
{
   const struct glsl_limits *limits = &k->options->limits;
   struct assignment a = {
      .k = k,
      .what = "fragment output",
      .bindings = k->request->output_bindings,
      .binding_count = k->request->output_binding_count,
      .limits = {limits->draw_buffers, limits->dual_source_draw_buffers},
      .slots = {IR_OUTPUT_DATA0, IR_OUTPUT_SECOND_COLOR},
   };
   const struct glsl_program_stage *stage = &k->stages[GLSL_FRAGMENT];
   for (size_t i = 0; i < stage->globals.count; i++) {
      if (is_fragment_output(stage->globals.data[i]))
         place_if_bound(&a, stage->globals.data[i]);
   }
   /* GLSL ES 3.00, section 4.3.8.2, which EXT_blend_func_extended lifts. */
   bool several = a.waiting.count > 1 || (a.waiting.count && a.taken[0]);
   if (several && k->program->es &&
       !glsl_has(&stage->units.data[0]->shader->language, GLSL_HAS_DUAL_SOURCE_EXT))
      glsl_fail(k->s, "fragment output `%s' needs a location, since there are several",
                a.waiting.data[0]->name);
   place_the_rest(&a);
   if (a.taken[1] && a.taken[0] >> limits->dual_source_draw_buffers)
      glsl_fail(k->s, "with an output of index 1, no fragment output may have location %u or more",
                limits->dual_source_draw_buffers);
   k->program->fragment_outputs =
      list(k, GLSL_FRAGMENT, is_fragment_output, &k->program->fragment_output_count);
}
