/* Finds the outputs that transform feedback captures, and lays them out (OpenGL 3.3, section
 * 2.11.6). */
#include "compiler/glsl/link/linker.h"

/* A part of an output. */
struct selection {
   struct glsl_global *output;
   const struct glsl_type *type;
   unsigned offset;
};

struct capture {
   struct glsl_linker *k;
   UTIL_ARRAY(struct glsl_feedback_component) components;
   bool captured[4 * IR_MAX_SLOTS];
};

static bool select_member(struct selection *selection, const char *name, size_t length)
{
   const struct glsl_type *type = selection->type;
   for (unsigned i = 0; type->fields && i < type->length; i++) {
      if (!strncmp(type->fields[i].name, name, length) && !type->fields[i].name[length]) {
         selection->offset += type->fields[i].offset;
         selection->type = type->fields[i].type;
         return true;
      }
   }
   return false;
}

/* `digits` follows a '['. */
static bool select_element(struct selection *selection, const char *digits, size_t length)
{
   const struct glsl_type *type = selection->type;
   if (!glsl_is_array(type) || length < 2 || length > 9 ||
       strspn(digits, "0123456789") != length - 1 || digits[length - 1] != ']')
      return false;
   unsigned index = 0;
   for (size_t i = 0; i + 1 < length; i++)
      index = 10 * index + (unsigned)(digits[i] - '0');
   selection->type = type->element;
   selection->offset += index * type->element->size;
   return index < type->size / type->element->size;
}

/* name: (variable | block name) ('.' member | '[' number ']')* */
static bool select_output(struct glsl_linker *k, enum glsl_stage stage, const char *name,
                          struct selection *selection)
{
   size_t length = strcspn(name, ".[");
   const char *root = glsl_format(k->s, "%.*s", (int)length, name);
   struct glsl_global *variable = glsl_find(k, stage, GLSL_VARIABLES, root);
   struct glsl_global *output =
      variable ? variable : glsl_find(k, stage, GLSL_BLOCKS + GLSL_STORAGE_OUTPUT, root);
   if (!output || output->merged.storage != GLSL_STORAGE_OUTPUT ||
       (!variable && !output->merged.name))
      return false;
   *selection = (struct selection){output, output->merged.type, 0};
   bool found = output->merged.name || select_member(selection, name, length);
   for (name += length; found && *name; name += 1 + length) {
      length = strcspn(name + 1, ".[");
      found = *name == '.' ? select_member(selection, name + 1, length)
                           : select_element(selection, name + 1, length);
   }
   return found && glsl_is_plain(glsl_without_array(selection->type)) &&
          !glsl_is_unsized(selection->type);
}

static void capture(struct capture *c, const char *name, const struct selection *selection,
                    unsigned buffer)
{
   struct glsl_linker *k = c->k;
   const struct glsl_limits *limits = &k->options->limits;
   struct glsl_global *output = selection->output;
   const struct glsl_builtin_variable *builtin = output->merged.builtin;
   unsigned *stride = &k->program->feedback.stride[buffer];
   unsigned limit = k->request->feedback_separate ? limits->feedback_separate_components
                                                  : limits->feedback_interleaved_components;
   if (*stride + selection->type->size > limit)
      glsl_fail(k->s,
                "with `%s', transform feedback captures more than %u components into a buffer",
                name, limit);
   if (!builtin && !output->locations)
      output->locations = glsl_scratch(k->s, output->merged.type->size);

   for (unsigned scalar = selection->offset; scalar < selection->offset + selection->type->size;
        scalar++) {
      unsigned location = builtin
                             ? 4 * builtin->slot + scalar
                             : glsl_place_varying(&k->linkage, &k->stages[GLSL_FRAGMENT].inputs,
                                                  output, scalar, IR_INTERPOLATE_FLAT);
      if (c->captured[location])
         glsl_fail(k->s, "transform feedback captures `%s' more than once", name);
      c->captured[location] = true;
      glsl_push(k->s, &c->components,
                (struct glsl_feedback_component){location / 4, location % 4, buffer, (*stride)++});
   }
}

void glsl_link_feedback(struct glsl_linker *k, struct glsl_program_stage *stage)
{
   const struct glsl_link_request *request = k->request;
   unsigned count = request->feedback_varying_count;
   if (request->feedback_separate && count > k->options->limits.feedback_buffers)
      glsl_fail(k->s, "transform feedback has only %u buffers",
                k->options->limits.feedback_buffers);

   struct capture c = {.k = k};
   struct glsl_resource *varyings = glsl_alloc(k->s, count * sizeof *varyings);
   for (unsigned i = 0; i < count; i++) {
      const char *name = request->feedback_varyings[i];
      struct selection selection;
      if (!select_output(k, stage->stage, name, &selection))
         glsl_fail(k->s, "transform feedback varying `%s' is no output of the %s shader", name,
                   glsl_stage_name(stage->stage));
      capture(&c, name, &selection, request->feedback_separate ? i : 0);
      varyings[i] = glsl_describe_resource(k, name, selection.type);
   }
   k->program->feedback.varyings = varyings;
   k->program->feedback.varying_count = count;
   k->program->feedback.components = glsl_keep_list(k->s, &c.components);
   k->program->feedback.component_count = (unsigned)c.components.count;
}
