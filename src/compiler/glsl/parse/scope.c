/* Scopes and symbols. A name points at its innermost symbol, which points at the one it hides. */
#include "compiler/glsl/parse/parser.h"

void glsl_open_scope(struct glsl_parser *p)
{
   struct glsl_scope *scope = glsl_scratch(p->s, sizeof *scope);
   if (p->scope)
      *scope = *p->scope;
   scope->outer = p->scope;
   scope->symbols = NULL;
   p->scope = scope;
}

void glsl_close_scope(struct glsl_parser *p)
{
   for (struct glsl_symbol *symbol = p->scope->symbols; symbol; symbol = symbol->next_in_scope)
      symbol->name->symbol = symbol->shadowed;
   p->scope = p->scope->outer;
}

void glsl_refuse_reserved_name(struct glsl_parser *p, const struct glsl_token *name)
{
   if (!strncmp(name->name->text, "gl_", 3))
      glsl_error(p->s, name->where, "`%s' uses the reserved prefix `gl_'", name->name->text);
}

void glsl_refuse_block_name(struct glsl_parser *p, const struct glsl_token *name)
{
   if (name->name->blocks && glsl_at_global_scope(p))
      glsl_error(p->s, name->where, "`%s' is already the name of a block", name->name->text);
}

struct glsl_symbol *glsl_declare(struct glsl_parser *p, const struct glsl_token *token)
{
   struct glsl_name *name = token->name;
   glsl_refuse_reserved_name(p, token);
   glsl_refuse_block_name(p, token);
   /* GLSL 1.10 keeps functions and variables apart. */
   bool is_function = glsl_at_global_scope(p) && name->functions && p->language->version != 110;
   if (is_function || (name->symbol && name->symbol->scope == p->scope))
      glsl_error(p->s, token->where, "`%s' is already declared in this scope", name->text);

   struct glsl_symbol *symbol = glsl_scratch(p->s, sizeof *symbol);
   *symbol = (struct glsl_symbol){.name = name,
                                  .scope = p->scope,
                                  .shadowed = name->symbol,
                                  .next_in_scope = p->scope->symbols};
   name->symbol = p->scope->symbols = symbol;
   return symbol;
}

struct glsl_symbol *glsl_lookup(struct glsl_parser *p, struct glsl_name *name)
{
   if (!name->symbol && !strncmp(name->text, "gl_", 3))
      glsl_declare_builtin(p, name);
   return name->symbol;
}

struct glsl_symbol *glsl_lookup_text(struct glsl_parser *p, const char *name)
{
   return glsl_lookup(p, glsl_intern(p->s, &p->names, name, strlen(name)));
}

struct glsl_variable *glsl_new_variable(struct glsl_parser *p, const char *name,
                                        const struct glsl_type *type, enum glsl_storage storage)
{
   struct glsl_variable *variable = glsl_alloc(p->s, sizeof *variable);
   *variable = (struct glsl_variable){.name = name, .type = type, .storage = storage};
   if (storage == GLSL_STORAGE_LOCAL) {
      variable->index = p->function->local_count++;
   } else if (storage != GLSL_STORAGE_CONSTANT || glsl_at_global_scope(p)) {
      variable->index = (unsigned)p->globals.count;
      glsl_push(p->s, &p->globals, variable);
   }
   return variable;
}

void *glsl_pair(struct glsl_parser *p, const void *object, uintptr_t key)
{
   uintptr_t pair[] = {(uintptr_t)object, key};
   return util_map_get(&p->pairs, pair, sizeof pair);
}

bool glsl_set_pair(struct glsl_parser *p, const void *object, uintptr_t key, void *value)
{
   if (glsl_pair(p, object, key))
      return false;
   uintptr_t pair[] = {(uintptr_t)object, key};
   glsl_map_set(p->s, &p->pairs, pair, sizeof pair, value);
   return true;
}

const struct glsl_type *glsl_new_record(struct glsl_parser *p, struct glsl_location where,
                                        enum glsl_type_kind kind, const char *name,
                                        struct glsl_field *fields, size_t count)
{
   fields = glsl_keep(p->s, fields, count * sizeof *fields);
   const struct glsl_type *type = glsl_record(p->s, where, kind, name, fields, (unsigned)count);
   for (struct glsl_field *field = fields; field < fields + count; field++) {
      struct glsl_name *key = glsl_intern(p->s, &p->names, field->name, strlen(field->name));
      if (!glsl_set_pair(p, type, (uintptr_t)key, field))
         glsl_error(p->s, where, "`%s' has two members named `%s'", name, field->name);
   }
   return type;
}
