/* The grammar of qualifiers, layout qualifiers among them. */
#include "compiler/glsl/parse/parser.h"

static const struct layout_word {
   const char *text;
   unsigned flag, replaces;
   enum glsl_feature feature;
   enum glsl_primitive primitive;
   size_t value_offset; /* in struct glsl_qualifiers; 0 if the word takes no value */
} layout_words[] = {
#define VALUE(field, flag, FEATURE)                                                   \
   {                                                                                  \
#field, flag, 0, GLSL_HAS_##FEATURE, 0, offsetof(struct glsl_qualifiers, field) \
   }
#define WORD(text, flag, replaces, FEATURE)          \
   {                                                 \
      text, flag, replaces, GLSL_HAS_##FEATURE, 0, 0 \
   }
#define PRIMITIVE(text, which)                                     \
   {                                                               \
      text, GLSL_PRIMITIVE, 0, GLSL_HAS_GEOMETRY_SHADERS, which, 0 \
   }
   VALUE(location, GLSL_LOCATION, EXPLICIT_LOCATIONS),
   VALUE(index, GLSL_INDEX, OUTPUT_INDEX),
   VALUE(binding, GLSL_BINDING, PACK_420),
   VALUE(max_vertices, GLSL_MAX_VERTICES, GEOMETRY_SHADERS),
   WORD("shared", GLSL_SHARED, GLSL_ANY_PACKING, UNIFORM_BLOCKS),
   WORD("packed", GLSL_PACKED, GLSL_ANY_PACKING, UNIFORM_BLOCKS),
   WORD("std140", GLSL_STD140, GLSL_ANY_PACKING, UNIFORM_BLOCKS),
   WORD("row_major", GLSL_ROW_MAJOR, GLSL_ANY_MATRIX_ORDER, UNIFORM_BLOCKS),
   WORD("column_major", GLSL_COLUMN_MAJOR, GLSL_ANY_MATRIX_ORDER, UNIFORM_BLOCKS),
   WORD("origin_upper_left", GLSL_ORIGIN_UPPER_LEFT, 0, COORD_CONVENTIONS),
   WORD("pixel_center_integer", GLSL_PIXEL_CENTER_INTEGER, 0, COORD_CONVENTIONS),
   PRIMITIVE("points", GLSL_POINTS),
   PRIMITIVE("lines", GLSL_LINES),
   PRIMITIVE("lines_adjacency", GLSL_LINES_ADJACENCY),
   PRIMITIVE("triangles", GLSL_TRIANGLES),
   PRIMITIVE("triangles_adjacency", GLSL_TRIANGLES_ADJACENCY),
   PRIMITIVE("line_strip", GLSL_LINE_STRIP),
   PRIMITIVE("triangle_strip", GLSL_TRIANGLE_STRIP),
};

/* Desktop GLSL ignores case here (GLSL 1.50, section 4.3.8); strcasecmp() would heed the locale. */
static bool spells(const char *written, const char *word, bool any_case)
{
   for (; *word; written++, word++) {
      if (*written != *word && !(any_case && *written >= 'A' && *written + ('a' - 'A') == *word))
         return false;
   }
   return !*written;
}

static const struct layout_word *layout_word(struct glsl_parser *p)
{
   if (!glsl_is_word(p->token))
      glsl_syntax_error(p, "a layout qualifier");
   const struct glsl_token *token = p->token++;
   for (size_t i = 0; i < ARRAY_SIZE(layout_words); i++) {
      const struct layout_word *word = &layout_words[i];
      if (spells(token->name->text, word->text, !p->language->es)) {
         glsl_need(p, word->feature, token->where, glsl_describe_token(p->s, token));
         return word;
      }
   }
   glsl_error(p->s, token->where, "unknown layout qualifier `%s'", token->name->text);
}

static unsigned layout_value(struct glsl_parser *p, const struct layout_word *word)
{
   glsl_expect(p, '=');
   const struct glsl_token *token = p->token;
   unsigned value = glsl_parse_integer_constant(p, word->text)->constant[0];
   if (token->kind != TOKEN_NUMBER || p->token != token + 1 || value > INT32_MAX)
      glsl_error(p->s, token->where, "`%s' takes an integer literal that is not negative",
                 word->text);
   return value;
}

/* layout: 'layout' '(' word ('=' number)? (',' word ('=' number)?)* ')' */
static void parse_layout(struct glsl_parser *p, struct glsl_qualifiers *q)
{
   glsl_expect(p, '(');
   do {
      struct glsl_location where = p->token->where;
      const struct layout_word *word = layout_word(p);
      if (word->primitive && q->primitive)
         glsl_error(p->s, where, "the layout names two primitive types");
      if (word->primitive)
         q->primitive = word->primitive;
      if (word->value_offset)
         *(unsigned *)((char *)q + word->value_offset) = layout_value(p, word);
      q->flags = (q->flags & ~word->replaces) | word->flag;
   } while (glsl_accept(p, ','));
   glsl_expect(p, ')');
}

/* The order that qualifiers must keep before GLSL 4.20. */
enum rank {
   RANK_LAYOUT,
   RANK_INVARIANT,
   RANK_INTERPOLATION,
   RANK_CENTROID,
   RANK_CONST,
   RANK_STORAGE,
   RANK_PRECISION
};

static enum rank rank_of(const struct glsl_token *token)
{
   if (token->kind != TOKEN_QUALIFIER)
      return token->kind == TOKEN_LAYOUT ? RANK_LAYOUT : RANK_PRECISION;
   switch (token->name->value) {
   case GLSL_INVARIANT: return RANK_INVARIANT;
   case GLSL_CENTROID: return RANK_CENTROID;
   case GLSL_CONST: return RANK_CONST;
   default: return token->name->value & GLSL_ANY_INTERPOLATION ? RANK_INTERPOLATION : RANK_STORAGE;
   }
}

bool glsl_starts_qualifier(const struct glsl_token *token)
{
   return token->kind == TOKEN_QUALIFIER || token->kind == TOKEN_PRECISION_QUALIFIER ||
          token->kind == TOKEN_LAYOUT;
}

/* qualifiers: (layout | 'invariant' | interpolation | 'centroid' | storage | precision)* */
struct glsl_qualifiers glsl_parse_qualifiers(struct glsl_parser *p)
{
   struct glsl_qualifiers q = {0};
   unsigned seen = 0;
   while (glsl_starts_qualifier(p->token)) {
      const struct glsl_token *token = p->token++;
      enum rank rank = rank_of(token);
      bool any_order = glsl_allows(p, GLSL_HAS_PACK_420);
      if (seen & BIT(rank) && !(rank == RANK_LAYOUT && any_order))
         glsl_error(p->s, token->where, "`%s' follows a qualifier of the same kind",
                    token->name->text);
      if (!any_order && seen >> (rank == RANK_LAYOUT ? RANK_CENTROID : rank))
         glsl_error(p->s, token->where, "`%s' must come before the other qualifiers",
                    token->name->text);
      seen |= BIT(rank);
      if (rank == RANK_LAYOUT)
         parse_layout(p, &q);
      else if (rank == RANK_PRECISION)
         q.precision = token->name->value;
      else
         q.flags |= token->name->value;
   }
   return q;
}

void glsl_restrict_qualifiers(struct glsl_parser *p, struct glsl_location where, unsigned flags,
                              unsigned allowed, const char *what)
{
   /* In the order of enum glsl_qualifier; the layout qualifiers follow. */
   static const char *const keywords[] = {"const",  "attribute", "varying",      "uniform",
                                          "in",     "out",       "centroid",     "invariant",
                                          "smooth", "flat",      "noperspective"};
   FOR_EACH_BIT(bit, flags & ~allowed) {
      const struct layout_word *word = layout_words;
      while (bit >= ARRAY_SIZE(keywords) && word->flag != BIT(bit))
         word++;
      if (word->primitive)
         glsl_error(p->s, where, "a primitive type cannot be applied to %s", what);
      glsl_error(p->s, where, "`%s' cannot be applied to %s",
                 bit < ARRAY_SIZE(keywords) ? keywords[bit] : word->text, what);
   }
}
