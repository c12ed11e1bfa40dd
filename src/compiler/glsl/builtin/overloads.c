/* Turns the rows of a built-in function into its overloads.
 *
 * In a signature, `genF`, `genI`, `genU` and `genB` stand for a scalar or vector of float, int,
 * uint or bool, and `vec`, `ivec`, `uvec` and `bvec` for a vector, all of one size. `mat` is any
 * matrix, `matT` its transpose, `row` one of its rows and `vec` a column; `square` is a square one.
 */
#include "compiler/glsl/builtin/builtin.h"

static const struct glsl_builtin *const tables[] = {glsl_componentwise_builtins,
                                                    glsl_vector_builtins, glsl_texture_builtins};

struct shape {
   unsigned rows, columns;
   bool uses_rows, uses_columns;
};

static bool is_word(const char *word, size_t length, const char *text)
{
   return !strncmp(word, text, length) && !text[length];
}

/* NULL if the word does not come in this shape. */
static const struct glsl_type *resolve(const char *word, size_t length, struct shape *shape)
{
   static const char *const generic[] = {"genF", "genI", "genU", "genB"};
   static const char *const vectors[] = {"vec", "ivec", "uvec", "bvec"};
   for (unsigned base = 0; base < ARRAY_SIZE(generic); base++) {
      bool is_vector = is_word(word, length, vectors[base]);
      if (is_vector || is_word(word, length, generic[base])) {
         shape->uses_rows = true;
         return is_vector && shape->rows == 1 ? NULL : glsl_vector(base, shape->rows);
      }
   }
   const struct glsl_type *fixed = glsl_type_named(word, length);
   if (fixed)
      return fixed;
   shape->uses_rows = shape->uses_columns = true;
   if (shape->rows == 1 || (is_word(word, length, "square") && shape->rows != shape->columns))
      return NULL;
   if (is_word(word, length, "row"))
      return glsl_vector(GLSL_FLOAT, shape->columns);
   return is_word(word, length, "matT") ? glsl_matrix(shape->rows, shape->columns)
                                        : glsl_matrix(shape->columns, shape->rows);
}

static bool instantiate(const struct glsl_language *language, struct shape *shape,
                        struct glsl_overload *overload)
{
   for (const char *word = overload->builtin->signature; *word; word += strspn(word, " ")) {
      size_t length = strcspn(word, " ");
      const struct glsl_type *type = resolve(word, length, shape);
      if (!type || !glsl_has(language, type->feature))
         return false;
      if (overload->result)
         overload->parameters[overload->count++] = type;
      else
         overload->result = type;
      word += length;
   }
   return true;
}

/* `min(genF, float)` and `min(genF, genF)` meet in the scalar case, which must be listed once. */
static bool is_listed(const struct glsl_overloads *overloads, const struct glsl_overload *overload)
{
   for (size_t i = 0; i < overloads->count; i++) {
      if (!memcmp(overloads->data[i].parameters, overload->parameters, sizeof overload->parameters))
         return true;
   }
   return false;
}

static void add_overloads(struct glsl_session *s, const struct glsl_language *language,
                          const struct glsl_builtin *builtin, struct glsl_overloads *overloads)
{
   struct shape shape = {0};
   for (shape.rows = 1; shape.rows == 1 || (shape.uses_rows && shape.rows <= 4); shape.rows++) {
      for (shape.columns = 2; shape.columns == 2 || (shape.uses_columns && shape.columns <= 4);
           shape.columns++) {
         struct glsl_overload overload = {.builtin = builtin};
         if (instantiate(language, &shape, &overload) && !is_listed(overloads, &overload))
            glsl_push(s, overloads, overload);
      }
   }
}

static bool suits_stage(unsigned stages, const struct glsl_language *language)
{
   return !stages || stages & BIT(language->stage);
}

const struct glsl_overloads *
glsl_list_overloads(struct glsl_session *s, const struct glsl_language *language, const char *name)
{
   struct glsl_overloads *overloads = glsl_scratch(s, sizeof *overloads);
   for (size_t i = 0; i < ARRAY_SIZE(tables); i++) {
      for (const struct glsl_builtin *row = tables[i]; row->name; row++) {
         if (row->name[0] != name[0] || strcmp(row->name, name) != 0 ||
             !suits_stage(row->stages, language) || !glsl_has(language, row->feature))
            continue;
         if (row->signature)
            add_overloads(s, language, row, overloads);
         else
            glsl_add_texture_overloads(s, language, row, overloads);
      }
   }
   return overloads;
}

void glsl_refuse_foreign_builtin(struct glsl_session *s, const struct glsl_language *language,
                                 struct glsl_location where, const char *name)
{
   const char *quoted = glsl_format(s, "`%s'", name);
   for (const struct glsl_builtin_variable *row = glsl_builtin_variables; row->name; row++) {
      if (!strcmp(row->name, name) && suits_stage(row->stages, language))
         glsl_require(s, language, row->feature, where, quoted);
   }
   for (size_t i = 0; i < ARRAY_SIZE(tables); i++) {
      for (const struct glsl_builtin *row = tables[i]; row->name; row++) {
         if (strcmp(row->name, name) != 0)
            continue;
         if (!suits_stage(row->stages, language))
            glsl_error(s, where, "a %s shader cannot call %s", glsl_stage_name(language->stage),
                       quoted);
         glsl_require(s, language, row->feature, where, quoted);
         if (row->flags & GLSL_RESTRICTED_LOD && language->stage == GLSL_FRAGMENT)
            glsl_require(s, language, GLSL_HAS_FRAGMENT_LOD, where,
                         glsl_format(s, "%s in a fragment shader", quoted));
      }
   }
}
