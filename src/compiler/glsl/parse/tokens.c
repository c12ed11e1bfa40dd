/* Keywords and reserved words of each version, and the parser's steps through the tokens. */
#include "compiler/glsl/parse/parser.h"

static const struct {
   const char *text;
   uint8_t kind, feature;
   unsigned value;
} keywords[] = {
#define KEYWORD(text, KIND, FEATURE, value)         \
   {                                                \
      text, TOKEN_##KIND, GLSL_HAS_##FEATURE, value \
   }
   KEYWORD("attribute", QUALIFIER, UNTIL_ES_300, GLSL_ATTRIBUTE),
   KEYWORD("break", BREAK, ALWAYS, 0),
   KEYWORD("case", CASE, V130, 0),
   KEYWORD("centroid", QUALIFIER, V120, GLSL_CENTROID),
   KEYWORD("const", QUALIFIER, ALWAYS, GLSL_CONST),
   KEYWORD("continue", CONTINUE, ALWAYS, 0),
   KEYWORD("default", DEFAULT, V130, 0),
   KEYWORD("discard", DISCARD, ALWAYS, 0),
   KEYWORD("do", DO, ALWAYS, 0),
   KEYWORD("else", ELSE, ALWAYS, 0),
   KEYWORD("false", BOOLEAN, ALWAYS, 0),
   KEYWORD("flat", QUALIFIER, V130, GLSL_FLAT),
   KEYWORD("for", FOR, ALWAYS, 0),
   KEYWORD("highp", PRECISION_QUALIFIER, PRECISION, GLSL_HIGHP),
   KEYWORD("if", IF, ALWAYS, 0),
   KEYWORD("in", QUALIFIER, ALWAYS, GLSL_IN),
   KEYWORD("inout", QUALIFIER, ALWAYS, GLSL_IN | GLSL_OUT),
   KEYWORD("invariant", QUALIFIER, INVARIANT, GLSL_INVARIANT),
   KEYWORD("layout", LAYOUT, LAYOUT, 0),
   KEYWORD("lowp", PRECISION_QUALIFIER, PRECISION, GLSL_LOWP),
   KEYWORD("mediump", PRECISION_QUALIFIER, PRECISION, GLSL_MEDIUMP),
   KEYWORD("noperspective", QUALIFIER, DESKTOP_130, GLSL_NOPERSPECTIVE),
   KEYWORD("out", QUALIFIER, ALWAYS, GLSL_OUT),
   KEYWORD("precision", PRECISION, PRECISION, 0),
   KEYWORD("return", RETURN, ALWAYS, 0),
   KEYWORD("smooth", QUALIFIER, V130, GLSL_SMOOTH),
   KEYWORD("struct", STRUCT, ALWAYS, 0),
   KEYWORD("switch", SWITCH, V130, 0),
   KEYWORD("true", BOOLEAN, ALWAYS, 1),
   KEYWORD("uniform", QUALIFIER, ALWAYS, GLSL_UNIFORM),
   KEYWORD("varying", QUALIFIER, UNTIL_ES_300, GLSL_VARYING),
   KEYWORD("while", WHILE, ALWAYS, 0),
#undef KEYWORD
};

#define IMAGE_WORDS(prefix)                                                       \
   prefix "1D " prefix "2D " prefix "3D " prefix "Cube " prefix "1DArray " prefix \
          "2DArray " prefix "Buffer "

/* Words that are reserved wherever they are no keyword. */
static const struct {
   enum glsl_feature feature;
   const char *words;
} reserved[] = {
   {GLSL_HAS_ALWAYS,
    "asm class union enum typedef template this goto switch default inline noinline volatile "
    "public static extern external interface long short double half fixed unsigned input output "
    "hvec2 hvec3 hvec4 dvec2 dvec3 dvec4 fvec2 fvec3 fvec4 sampler1D sampler3D sampler1DShadow "
    "sampler2DShadow sampler2DRect sampler3DRect sampler2DRectShadow sizeof cast namespace using"},
   {GLSL_HAS_UNTIL_ES_300, "packed"},
   {GLSL_HAS_V120, "lowp mediump highp precision"},
   {GLSL_HAS_ES, "flat superp"},
   {GLSL_HAS_V130,
    "common partition active superp filter samplerBuffer isamplerBuffer "
    "usamplerBuffer " IMAGE_WORDS("image") IMAGE_WORDS("iimage")
       IMAGE_WORDS("uimage") "image1DShadow image2DShadow image1DArrayShadow image2DArrayShadow"},
   {GLSL_HAS_DESKTOP_130, "row_major"},
   {GLSL_HAS_ES_300,
    "attribute varying coherent restrict readonly writeonly resource atomic_uint noperspective "
    "patch sample subroutine sampler1DArray sampler1DArrayShadow isampler1D isampler1DArray "
    "usampler1D usampler1DArray isampler2DRect usampler2DRect sampler2DMS isampler2DMS "
    "usampler2DMS sampler2DMSArray isampler2DMSArray usampler2DMSArray"},
};

static const struct glsl_type *type_keyword(const struct glsl_parser *p, const char *text)
{
   const struct glsl_type *type = glsl_type_named(text, strlen(text));
   if (type)
      return glsl_allows(p, type->feature) ? type : NULL;
   if (*text == 'm' && glsl_allows(p, GLSL_HAS_V120) && glsl_word_in("mat2x2 mat3x3 mat4x4", text))
      return glsl_type_named(text, strlen("matN"));
   return NULL;
}

static enum glsl_token_kind classify(const struct glsl_parser *p, struct glsl_name *name)
{
   for (size_t i = 0; i < ARRAY_SIZE(keywords); i++) {
      if (keywords[i].text[0] == name->text[0] && !strcmp(keywords[i].text, name->text) &&
          glsl_allows(p, keywords[i].feature)) {
         name->value = keywords[i].value;
         return keywords[i].kind;
      }
   }
   name->type = type_keyword(p, name->text);
   if (name->type)
      return TOKEN_TYPE;
   for (size_t i = 0; name->text[1] && i < ARRAY_SIZE(reserved); i++) {
      if (glsl_allows(p, reserved[i].feature) && glsl_word_in(reserved[i].words, name->text))
         return TOKEN_RESERVED;
   }
   return TOKEN_NAME;
}

void glsl_classify_words(struct glsl_parser *p)
{
   for (struct glsl_token *token = p->token; token->kind != TOKEN_END; token++) {
      if (token->kind != TOKEN_NAME)
         continue;
      if (token->length > GLSL_MAX_ES_NAME_LENGTH && glsl_allows(p, GLSL_HAS_ES_300))
         glsl_error(p->s, token->where, "a name is longer than %u characters",
                    GLSL_MAX_ES_NAME_LENGTH);
      if (!token->name->kind)
         token->name->kind = classify(p, token->name);
      token->kind = token->name->kind;
   }
}

/* A keyword of another version is the likeliest cause of trouble at a word. */
static void refuse_foreign_keyword(struct glsl_parser *p, const struct glsl_token *token)
{
   if (token->kind != TOKEN_RESERVED && (token->kind != TOKEN_NAME || token->name->symbol))
      return;
   const char *text = token->name->text, *quoted = glsl_format(p->s, "`%s'", text);
   const struct glsl_type *type = glsl_type_named(text, strlen(text));
   if (type)
      glsl_need(p, type->feature, token->where, quoted);
   for (size_t i = 0; i < ARRAY_SIZE(keywords); i++) {
      if (!strcmp(keywords[i].text, text))
         glsl_need(p, keywords[i].feature, token->where, quoted);
   }
}

void glsl_syntax_error(struct glsl_parser *p, const char *expected)
{
   refuse_foreign_keyword(p, p->token);
   glsl_error(p->s, p->token->where, "syntax error, unexpected %s, expected %s",
              glsl_describe_token(p->s, p->token), expected);
}

const struct glsl_token *glsl_expect(struct glsl_parser *p, char punctuator)
{
   if (p->token->kind != (uint8_t)punctuator)
      glsl_syntax_error(p, glsl_format(p->s, "`%c'", punctuator));
   return p->token++;
}

const struct glsl_token *glsl_expect_name(struct glsl_parser *p)
{
   if (p->token->kind != TOKEN_NAME)
      glsl_syntax_error(p, "a name");
   return p->token++;
}

void glsl_nest(struct glsl_parser *p)
{
   if (++p->nesting > GLSL_MAX_NESTING)
      glsl_error(p->s, p->token->where, "the code is nested more than %u deep", GLSL_MAX_NESTING);
}
