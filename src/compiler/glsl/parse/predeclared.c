/* Declares built-in variables, constants and structs when a shader first names them, and checks
 * the redeclarations that a shader may make. */
#include "compiler/glsl/parse/parser.h"

static const struct glsl_location nowhere;

const struct glsl_type *glsl_open_array(struct glsl_parser *p, struct glsl_location where,
                                        const struct glsl_type *element, unsigned capacity)
{
   struct glsl_type *array = glsl_array(p->s, where, element, capacity);
   array->length = 0;
   return array;
}

unsigned glsl_array_capacity(const struct glsl_parser *p, const struct glsl_variable *variable)
{
   if (variable->builtin && variable->builtin->length)
      return glsl_builtin_length(variable->builtin, p->limits);
   return GLSL_MAX_TYPE_SIZE / variable->type->element->size;
}

static const struct glsl_type *element_type(struct glsl_parser *p,
                                            const struct glsl_builtin_variable *row)
{
   const struct glsl_type *type = glsl_type_named(row->type, strlen(row->type));
   return type ? type : glsl_lookup_text(p, row->type)->type;
}

static const struct glsl_type *struct_type(struct glsl_parser *p,
                                           const struct glsl_builtin_struct *row)
{
   glsl_field_list fields = {0};
   const struct glsl_type *type = NULL;
   for (const char *word = row->members; *word; word += strspn(word, " ")) {
      size_t length = strcspn(word, " ");
      const struct glsl_type *named = glsl_type_named(word, length);
      if (named) {
         type = named;
      } else {
         const char *name = glsl_intern(p->s, &p->names, word, length)->text;
         glsl_push(p->s, &fields, (struct glsl_field){.name = name, .type = type});
      }
      word += length;
   }
   return glsl_new_record(p, nowhere, GLSL_TYPE_STRUCT, row->name, fields.data, fields.count);
}

static const struct glsl_type *per_vertex_array(struct glsl_parser *p)
{
   glsl_field_list fields = {0};
   for (const struct glsl_builtin_variable *row = glsl_builtin_variables; row->name; row++) {
      if (!glsl_is_per_vertex(row) || !glsl_allows(p, row->feature))
         continue;
      const struct glsl_type *type = element_type(p, row);
      if (row->length)
         type = glsl_open_array(p, nowhere, type, glsl_builtin_length(row, p->limits));
      glsl_push(p->s, &fields,
                (struct glsl_field){.name = row->name, .type = type, .builtin = row});
   }
   const struct glsl_type *block =
      glsl_new_record(p, nowhere, GLSL_TYPE_BLOCK, "gl_PerVertex", fields.data, fields.count);
   return glsl_array(p->s, nowhere, block, 0);
}

static struct glsl_variable *new_builtin(struct glsl_parser *p,
                                         const struct glsl_builtin_variable *row)
{
   const struct glsl_type *type = row->type ? element_type(p, row) : per_vertex_array(p);
   if (row->length)
      type =
         glsl_array(p->s, nowhere, type, row->unsized ? 0 : glsl_builtin_length(row, p->limits));
   struct glsl_variable *variable = glsl_new_variable(p, row->name, type, row->storage);
   variable->builtin = row;
   if (!row->type)
      glsl_size_geometry_input(p, nowhere, variable);
   return variable;
}

void glsl_declare_builtin(struct glsl_parser *p, struct glsl_name *name)
{
   struct glsl_symbol symbol = {.name = name};
   const struct glsl_builtin_variable *row = glsl_find_builtin_variable(p->language, name->text);
   const struct glsl_builtin_struct *record;
   uint32_t value;
   if (row) {
      /* A redeclared gl_PerVertex has brought the members that it keeps. */
      if (glsl_is_per_vertex(row) && p->shader->per_vertex[1])
         return;
      symbol.variable = new_builtin(p, row);
   } else if (glsl_find_builtin_constant(p->language, p->limits, name->text, &value)) {
      symbol.variable =
         glsl_new_variable(p, name->text, glsl_vector(GLSL_INT, 1), GLSL_STORAGE_CONSTANT);
      symbol.variable->value = glsl_keep(p->s, &value, sizeof value);
   } else if ((record = glsl_find_builtin_struct(p->language, name->text))) {
      symbol.type = struct_type(p, record);
   } else {
      return;
   }
   name->symbol = memcpy(glsl_scratch(p->s, sizeof symbol), &symbol, sizeof symbol);
}

static bool is_color(const struct glsl_variable *variable, enum glsl_stage stage)
{
   bool varies =
      variable->storage == (stage == GLSL_FRAGMENT ? GLSL_STORAGE_INPUT : GLSL_STORAGE_OUTPUT);
   return varies && variable->builtin->slot >= IR_SLOT_COLOR0 &&
          variable->builtin->slot <= IR_SLOT_BACK_COLOR1;
}

/* GLSL 1.50, section 4.3.8.1. */
static void redeclare_frag_coord(struct glsl_parser *p, struct glsl_location where,
                                 struct glsl_variable *variable, unsigned flags)
{
   glsl_need(p, GLSL_HAS_COORD_CONVENTIONS, where, "redeclaring gl_FragCoord");
   if (variable->used && !variable->redeclared)
      glsl_error(p->s, where, "gl_FragCoord must be redeclared before it is used");
   if (variable->redeclared && (variable->qualifiers.flags ^ flags) & GLSL_ANY_COORD_CONVENTION)
      glsl_error(p->s, where, "gl_FragCoord is redeclared with different layout qualifiers");
}

void glsl_redeclare_builtin(struct glsl_parser *p, const struct glsl_token *name,
                            const struct glsl_qualifiers *qualifiers, enum glsl_storage storage,
                            const struct glsl_type *type)
{
   struct glsl_variable *variable = name->name->symbol->variable;
   struct glsl_location where = name->where;
   unsigned flags = qualifiers->flags;
   bool resized = variable->builtin && glsl_is_unsized(variable->type) && glsl_is_array(type) &&
                  type->element == variable->type->element;
   if (!resized && !glsl_same_type(variable->type, type))
      glsl_error(p->s, where, "`%s' is redeclared with another type", variable->name);
   if (storage != variable->storage)
      glsl_error(p->s, where, "`%s' is redeclared with another storage qualifier", variable->name);
   if (variable->builtin && glsl_is_per_vertex(variable->builtin) && p->shader->per_vertex[1])
      glsl_error(p->s, where, "`%s' is already redeclared in gl_PerVertex", variable->name);

   if (glsl_token_is(name, "gl_FragCoord"))
      redeclare_frag_coord(p, where, variable, flags);
   else if (resized)
      glsl_resize_array(p, where, variable, type);
   else if (!variable->builtin || !is_color(variable, p->language->stage) ||
            !glsl_allows(p, GLSL_HAS_DESKTOP_130))
      glsl_error(p->s, where, "`%s' cannot be redeclared", variable->name);
   variable->qualifiers.flags |= flags;
   variable->redeclared = true;
}

static const struct glsl_builtin_variable *check_per_vertex_member(struct glsl_parser *p,
                                                                   struct glsl_location where,
                                                                   const struct glsl_field *field)
{
   const struct glsl_builtin_variable *row = glsl_find_builtin_variable(p->language, field->name);
   if (!row || !glsl_is_per_vertex(row))
      glsl_error(p->s, where, "gl_PerVertex has no member `%s'", field->name);
   if (glsl_without_array(field->type) != element_type(p, row) ||
       glsl_is_array(field->type) != (row->length != 0))
      glsl_error(p->s, where, "`%s' is redeclared with another type", field->name);
   if (row->length && field->type->length > glsl_builtin_length(row, p->limits)) {
      glsl_error(p->s, where, "`%s' may have at most %u elements", field->name,
                 glsl_builtin_length(row, p->limits));
   }
   return row;
}

static void redeclare_inputs(struct glsl_parser *p, struct glsl_location where,
                             const struct glsl_type *type)
{
   struct glsl_variable *variable = glsl_lookup_text(p, "gl_in")->variable;
   if (variable->used)
      glsl_error(p->s, where, "gl_PerVertex must be redeclared before gl_in is used");
   const struct glsl_type *block = type->element;
   glsl_field_list fields = {0};
   for (unsigned i = 0; i < block->length; i++) {
      struct glsl_field field = block->fields[i];
      field.builtin = check_per_vertex_member(p, where, &field);
      if (glsl_is_unsized(field.type)) {
         field.type = glsl_open_array(p, where, field.type->element,
                                      glsl_builtin_length(field.builtin, p->limits));
      }
      glsl_push(p->s, &fields, field);
   }
   block = glsl_new_record(p, where, GLSL_TYPE_BLOCK, block->basic.name, fields.data, fields.count);
   variable->type = glsl_array(p->s, where, block, type->length);
   glsl_size_geometry_input(p, where, variable);
}

static void redeclare_outputs(struct glsl_parser *p, struct glsl_location where,
                              const struct glsl_type *block)
{
   for (size_t i = 0; i < p->globals.count; i++) {
      const struct glsl_variable *variable = p->globals.data[i];
      if (variable->builtin && glsl_is_per_vertex(variable->builtin))
         glsl_error(p->s, where, "gl_PerVertex must be redeclared before `%s' is named",
                    variable->name);
   }
   for (const struct glsl_field *field = block->fields; field < block->fields + block->length;
        field++) {
      check_per_vertex_member(p, where, field);
      struct glsl_variable *variable = glsl_lookup_text(p, field->name)->variable;
      if (!glsl_is_unsized(field->type))
         variable->type = field->type;
      variable->qualifiers.flags |= field->qualifiers;
   }
}

/* GLSL 1.50, section 7.1. */
void glsl_redeclare_per_vertex(struct glsl_parser *p, struct glsl_location where,
                               enum glsl_storage storage, const struct glsl_type *type,
                               const struct glsl_token *instance)
{
   bool output = storage == GLSL_STORAGE_OUTPUT;
   if (storage == GLSL_STORAGE_UNIFORM || p->language->stage == GLSL_FRAGMENT)
      glsl_error(p->s, where, "there is no such gl_PerVertex to redeclare");
   if (output ? instance != NULL
              : !instance || !glsl_token_is(instance, "gl_in") || !glsl_is_array(type))
      glsl_error(p->s, where, "gl_PerVertex must be redeclared %s",
                 output ? "without an instance name" : "as gl_in[]");
   if (p->shader->per_vertex[output])
      glsl_error(p->s, where, "gl_PerVertex is redeclared twice");
   if (output)
      redeclare_outputs(p, where, type);
   else
      redeclare_inputs(p, where, type);
   p->shader->per_vertex[output] = glsl_without_array(type);
}
