/* Which qualifiers and types each kind of variable may have in each stage (GLSL 3.30, section 4.3),
 * and the layouts that hold for a whole shader. */
#include "compiler/glsl/parse/parser.h"

enum glsl_storage glsl_storage_of(struct glsl_parser *p, struct glsl_location where, unsigned flags)
{
   enum glsl_stage stage = p->language->stage;
   if (!glsl_at_global_scope(p)) {
      glsl_restrict_qualifiers(p, where, flags, GLSL_CONST, "a local variable");
      return GLSL_STORAGE_LOCAL;
   }
   if (flags & (GLSL_IN | GLSL_OUT))
      glsl_need(p, GLSL_HAS_IN_OUT_VARIABLES, where, "`in' and `out' variables");
   switch (flags & GLSL_ANY_STORAGE) {
   case 0:
   case GLSL_CONST: return GLSL_STORAGE_GLOBAL;
   case GLSL_UNIFORM: return GLSL_STORAGE_UNIFORM;
   case GLSL_IN: return GLSL_STORAGE_INPUT;
   case GLSL_OUT: return GLSL_STORAGE_OUTPUT;
   case GLSL_ATTRIBUTE:
      if (stage != GLSL_VERTEX)
         glsl_error(p->s, where, "only a vertex shader can have `attribute' variables");
      return GLSL_STORAGE_INPUT;
   case GLSL_VARYING: return stage == GLSL_FRAGMENT ? GLSL_STORAGE_INPUT : GLSL_STORAGE_OUTPUT;
   default: glsl_error(p->s, where, "a variable can have only one storage qualifier");
   }
}

bool glsl_may_be_invariant(const struct glsl_parser *p, enum glsl_storage storage)
{
   enum glsl_stage stage = p->language->stage;
   if (storage == GLSL_STORAGE_OUTPUT)
      return stage != GLSL_FRAGMENT || glsl_allows(p, GLSL_HAS_PRECISION);
   return storage == GLSL_STORAGE_INPUT && stage != GLSL_VERTEX && !glsl_allows(p, GLSL_HAS_ES_300);
}

static void refuse_type(struct glsl_parser *p, struct glsl_location where, bool refused,
                        const char *what, const struct glsl_type *type)
{
   if (refused)
      glsl_error(p->s, where, "%s cannot be of type %s", what, glsl_type_name(p->s, type));
}

static void check_vertex_input(struct glsl_parser *p, struct glsl_location where, unsigned flags,
                               const struct glsl_type *type)
{
   const char *what = "a vertex shader input";
   glsl_restrict_qualifiers(p, where, flags, GLSL_ANY_STORAGE | GLSL_LOCATION, what);
   if (flags & GLSL_ATTRIBUTE)
      glsl_restrict_qualifiers(p, where, flags, GLSL_ATTRIBUTE, "`attribute'; use `in'");
   const struct glsl_type *element = glsl_without_array(type);
   refuse_type(p, where, !glsl_is_numeric(element), what, type);
   if (glsl_is_integer(element))
      glsl_need(p, GLSL_HAS_V130, where, "integer attributes");
   if (glsl_is_array(type))
      glsl_need(p, GLSL_HAS_DESKTOP_150, where, "arrays of attributes");
}

static void check_fragment_output(struct glsl_parser *p, struct glsl_location where,
                                  const struct glsl_qualifiers *q, const struct glsl_type *type)
{
   const char *what = "a fragment shader output";
   glsl_restrict_qualifiers(p, where, q->flags,
                            GLSL_OUT | GLSL_INVARIANT | GLSL_LOCATION | GLSL_INDEX, what);
   const struct glsl_type *element = glsl_without_array(type);
   refuse_type(p, where, !glsl_is_numeric(element) || glsl_is_matrix(element), what, type);
   if (q->flags & GLSL_INDEX && (!(q->flags & GLSL_LOCATION) || q->index > 1))
      glsl_error(p->s, where, "`index' must be 0 or 1, and needs a location");
}

static void check_varying(struct glsl_parser *p, struct glsl_location where, unsigned flags,
                          enum glsl_storage storage, const struct glsl_type *type)
{
   const char *what = "a variable that is passed between stages";
   unsigned allowed = GLSL_ANY_STORAGE | GLSL_CENTROID | GLSL_INVARIANT | GLSL_ANY_INTERPOLATION;
   glsl_restrict_qualifiers(p, where, flags, allowed, what);
   if (flags & GLSL_VARYING)
      glsl_restrict_qualifiers(p, where, flags, ~GLSL_ANY_INTERPOLATION,
                               "`varying'; use `in' or `out'");
   refuse_type(p, where, glsl_contains(type, GLSL_BOOL), what, type);

   const struct glsl_type *element = glsl_without_array(type);
   if (element->fields) {
      glsl_need(p, GLSL_HAS_STRUCT_VARYINGS, where, "structs between stages");
      refuse_type(p, where, p->language->es && (type->has_array || type->depth > 1), what, type);
   }
   if (glsl_contains(type, GLSL_INT) || glsl_contains(type, GLSL_UINT)) {
      glsl_need(p, GLSL_HAS_V130, where, "integer varyings");
      bool interpolated =
         p->language->es || (p->language->stage == GLSL_FRAGMENT && storage == GLSL_STORAGE_INPUT);
      if (interpolated && !(flags & GLSL_FLAT))
         glsl_error(p->s, where, "a varying that holds integers must be `flat'");
   }
}

static void check_uniform(struct glsl_parser *p, struct glsl_location where,
                          const struct glsl_qualifiers *q, const struct glsl_type *type)
{
   bool is_sampler = glsl_without_array(type)->basic.base == GLSL_SAMPLER;
   glsl_restrict_qualifiers(p, where, q->flags, GLSL_UNIFORM | (is_sampler ? GLSL_BINDING : 0),
                            "this uniform");
   if (q->flags & GLSL_BINDING &&
       q->binding + MAX2(type->size, 1) > p->limits->combined_texture_image_units) {
      glsl_error(p->s, where, "the binding goes past the last of the %u texture units",
                 p->limits->combined_texture_image_units);
   }
}

void glsl_check_variable(struct glsl_parser *p, struct glsl_location where,
                         const struct glsl_qualifiers *q, enum glsl_storage storage,
                         const struct glsl_type *type)
{
   enum glsl_stage stage = p->language->stage;
   refuse_type(p, where, glsl_without_array(type) == &glsl_void, "a variable", type);
   refuse_type(p, where, glsl_contains(type, GLSL_SAMPLER) && storage != GLSL_STORAGE_UNIFORM,
               "a variable that is no uniform", type);
   if (!glsl_may_be_invariant(p, storage))
      glsl_restrict_qualifiers(p, where, q->flags, ~GLSL_INVARIANT, "this variable");

   if (storage == GLSL_STORAGE_UNIFORM)
      check_uniform(p, where, q, type);
   else if (storage == GLSL_STORAGE_INPUT && stage == GLSL_VERTEX)
      check_vertex_input(p, where, q->flags, type);
   else if (storage == GLSL_STORAGE_OUTPUT && stage == GLSL_FRAGMENT)
      check_fragment_output(p, where, q, type);
   else if (storage == GLSL_STORAGE_INPUT || storage == GLSL_STORAGE_OUTPUT)
      check_varying(p, where, q->flags, storage, type);
   else
      glsl_restrict_qualifiers(p, where, q->flags, GLSL_CONST,
                               "a variable that is no input or output");
}

/* GLSL 1.50, section 4.3.8.1. */
void glsl_size_geometry_input(struct glsl_parser *p, struct glsl_location where,
                              struct glsl_variable *variable)
{
   const struct glsl_type *type = variable->type;
   if (!glsl_is_array(type))
      glsl_error(p->s, where, "a geometry shader's inputs must be arrays");
   if (!type->length) {
      if (p->shader->geometry.input)
         glsl_resize_array(p, where, variable,
                           glsl_array(p->s, where, type->element, p->input_vertices));
      return;
   }
   if (p->input_vertices && type->length != p->input_vertices) {
      glsl_error(p->s, where, "`%s' has %u elements, but the input primitive has %u vertices",
                 variable->name, type->length, p->input_vertices);
   }
   p->input_vertices = type->length;
}

static void set_primitive(struct glsl_parser *p, struct glsl_location where,
                          enum glsl_primitive *declared, enum glsl_primitive primitive)
{
   if (*declared && *declared != primitive)
      glsl_error(p->s, where, "the primitive type differs from the one declared before");
   *declared = primitive;
}

static void set_input_layout(struct glsl_parser *p, struct glsl_location where,
                             const struct glsl_qualifiers *q)
{
   glsl_restrict_qualifiers(p, where, q->flags, GLSL_IN | GLSL_PRIMITIVE, "the input layout");
   if (!glsl_primitive_vertices(q->primitive))
      glsl_error(p->s, where,
                 "the input layout needs points, lines or triangles, with or without adjacency");
   bool known = p->shader->geometry.input;
   set_primitive(p, where, &p->shader->geometry.input, q->primitive);
   p->input_vertices = glsl_primitive_vertices(q->primitive);
   for (size_t i = 0; !known && i < p->globals.count; i++) {
      if (p->globals.data[i]->storage == GLSL_STORAGE_INPUT)
         glsl_size_geometry_input(p, where, p->globals.data[i]);
   }
}

static void set_output_layout(struct glsl_parser *p, struct glsl_location where,
                              const struct glsl_qualifiers *q)
{
   struct glsl_geometry_layout *layout = &p->shader->geometry;
   glsl_restrict_qualifiers(p, where, q->flags, GLSL_OUT | GLSL_PRIMITIVE | GLSL_MAX_VERTICES,
                            "the output layout");
   if (glsl_primitive_vertices(q->primitive) > 1)
      glsl_error(p->s, where, "the output layout needs points, line_strip or triangle_strip");
   if (q->primitive)
      set_primitive(p, where, &layout->output, q->primitive);
   if (!(q->flags & GLSL_MAX_VERTICES))
      return;
   if (q->max_vertices > p->limits->geometry_output_vertices)
      glsl_error(p->s, where, "max_vertices may be at most %u",
                 p->limits->geometry_output_vertices);
   if (layout->has_max_vertices && layout->max_vertices != q->max_vertices)
      glsl_error(p->s, where, "max_vertices differs from the %u declared before",
                 layout->max_vertices);
   layout->has_max_vertices = true;
   layout->max_vertices = q->max_vertices;
}

void glsl_set_default_layout(struct glsl_parser *p, struct glsl_location where,
                             const struct glsl_qualifiers *q)
{
   enum glsl_storage storage = glsl_storage_of(p, where, q->flags);
   bool geometry = p->language->stage == GLSL_GEOMETRY;
   if (storage == GLSL_STORAGE_UNIFORM) {
      glsl_need(p, GLSL_HAS_UNIFORM_BLOCKS, where, "a default layout");
      glsl_restrict_qualifiers(p, where, q->flags,
                               GLSL_UNIFORM | GLSL_ANY_PACKING | GLSL_ANY_MATRIX_ORDER,
                               "the default layout");
      p->default_block_layout = glsl_block_layout(p, q->flags);
   } else if (geometry && storage == GLSL_STORAGE_INPUT) {
      set_input_layout(p, where, q);
   } else if (geometry && storage == GLSL_STORAGE_OUTPUT) {
      set_output_layout(p, where, q);
   } else {
      glsl_syntax_error(p, "a type");
   }
}
