/* The dotted names of attributes, results and state, as tables of paths: ARB_vertex_program,
 * section 2.14.3, and ARB_fragment_program, section 3.11.3. */
#include "compiler/arb/parser.h"
#include "compiler/glsl/glsl.h"

enum field { UNUSED_FIELD, INDEX, VARIANT, PART, FIELDS };

/* step: word ["[" integer [".." integer] "]"] */
struct step {
   const char *words; /* alternatives */
   uint8_t choice;    /* the enum field that takes the number of the word */
   uint8_t subscript; /* and the one that takes the subscript */
   uint16_t limit;    /* of the subscript; 0 if there is none */
   bool optional, optional_subscript, range;
};

/* path: step ("." step)* */
struct path {
   uint8_t languages;
   uint8_t meaning; /* a slot, or an enum arb_parameter_kind */
   struct step steps[5];
   unsigned option; /* that it needs */
};

/* clang-format off */
#define WORD(w) {.words = (w)}
#define ONE_OF(w) {.words = (w), .choice = PART}
#define NUMBERED(w, n) {.words = (w), .subscript = INDEX, .limit = (n)}
#define MAYBE_NUMBERED(w, n) {.words = (w), .subscript = INDEX, .limit = (n), .optional_subscript = true}
#define RANGE(w, n) {.words = (w), .subscript = INDEX, .limit = (n), .range = true}
#define FACE {.words = "front|back", .choice = VARIANT, .optional = true}
#define COLOR_TYPE {.words = "primary|secondary", .choice = PART, .optional = true}
#define FORM {.words = "|inverse|transpose|invtrans", .choice = VARIANT, .optional = true}
#define ROWS {.words = "row", .subscript = PART, .limit = 4, .range = true, .optional = true}
#define STATE WORD("state")
#define LIGHT NUMBERED("light", ARB_LIGHTS)
#define TEXCOORD MAYBE_NUMBERED("texcoord", ARB_TEXTURE_COORDS)
#define TEXGEN MAYBE_NUMBERED("texgen", ARB_TEXTURE_COORDS)
#define MATRIX(...) {STATE, WORD("matrix"), __VA_ARGS__, FORM, ROWS}

static const struct path attribs[] = {
   {IN_VERTEX, GLSL_SOURCE_POSITION, .steps = {WORD("vertex"), WORD("position")}},
   {IN_VERTEX, GLSL_SOURCE_NORMAL, .steps = {WORD("vertex"), WORD("normal")}},
   {IN_VERTEX, GLSL_SOURCE_COLOR0, .steps = {WORD("vertex"), WORD("color"), COLOR_TYPE}},
   {IN_VERTEX, GLSL_SOURCE_FOG, .steps = {WORD("vertex"), WORD("fogcoord")}},
   {IN_VERTEX, GLSL_SOURCE_TEXCOORD0, .steps = {WORD("vertex"), TEXCOORD}},
   {IN_VERTEX, GLSL_SOURCE_GENERIC0, .steps = {WORD("vertex"), NUMBERED("attrib", ARB_GENERIC_ATTRIBS)}},
   {IN_FRAGMENT, IR_SLOT_POSITION, .steps = {WORD("fragment"), WORD("position")}},
   {IN_FRAGMENT, IR_SLOT_COLOR0, .steps = {WORD("fragment"), WORD("color"), COLOR_TYPE}},
   {IN_FRAGMENT, IR_SLOT_FOG, .steps = {WORD("fragment"), WORD("fogcoord")}},
   {IN_FRAGMENT, IR_SLOT_TEXCOORD0, .steps = {WORD("fragment"), TEXCOORD}},
};

static const struct path results[] = {
   {IN_VERTEX, IR_SLOT_POSITION, .steps = {WORD("result"), WORD("position")}},
   {IN_VERTEX, IR_SLOT_COLOR0, .steps = {WORD("result"), WORD("color"), FACE, COLOR_TYPE}},
   {IN_VERTEX, IR_SLOT_FOG, .steps = {WORD("result"), WORD("fogcoord")}},
   {IN_VERTEX, IR_SLOT_POINT_SIZE, .steps = {WORD("result"), WORD("pointsize")}},
   {IN_VERTEX, IR_SLOT_TEXCOORD0, .steps = {WORD("result"), TEXCOORD}},
   {IN_FRAGMENT, IR_OUTPUT_DATA0, {WORD("result"), MAYBE_NUMBERED("color", ARB_DRAW_BUFFERS)}, ARB_OPTION_DRAW_BUFFERS},
   {IN_FRAGMENT, IR_OUTPUT_COLOR, .steps = {WORD("result"), WORD("color")}},
   {IN_FRAGMENT, IR_OUTPUT_DEPTH, .steps = {WORD("result"), WORD("depth")}},
};

static const struct path parameters[] = {
   {IN_BOTH, ARB_ENV, .steps = {WORD("program"), RANGE("env", ARB_MAX_ENV_PARAMETERS)}},
   {IN_BOTH, ARB_LOCAL, .steps = {WORD("program"), RANGE("local", ARB_MAX_LOCAL_PARAMETERS)}},
   {IN_BOTH, ARB_MODELVIEW_MATRIX, .steps = MATRIX(MAYBE_NUMBERED("modelview", 1))},
   {IN_BOTH, ARB_PROJECTION_MATRIX, .steps = MATRIX(WORD("projection"))},
   {IN_BOTH, ARB_MVP_MATRIX, .steps = MATRIX(WORD("mvp"))},
   {IN_BOTH, ARB_TEXTURE_MATRIX, .steps = MATRIX(MAYBE_NUMBERED("texture", ARB_TEXTURE_COORDS))},
   {IN_BOTH, ARB_PROGRAM_MATRIX, .steps = MATRIX(NUMBERED("program", ARB_PROGRAM_MATRICES))},
   {IN_BOTH, ARB_MATERIAL, .steps = {STATE, WORD("material"), FACE, ONE_OF("ambient|diffuse|specular|emission|shininess")}},
   {IN_BOTH, ARB_LIGHT_COLOR, .steps = {STATE, LIGHT, ONE_OF("ambient|diffuse|specular")}},
   {IN_BOTH, ARB_LIGHT_POSITION, .steps = {STATE, LIGHT, WORD("position")}},
   {IN_BOTH, ARB_LIGHT_ATTENUATION, .steps = {STATE, LIGHT, WORD("attenuation")}},
   {IN_BOTH, ARB_LIGHT_SPOT_DIRECTION, .steps = {STATE, LIGHT, WORD("spot"), WORD("direction")}},
   {IN_BOTH, ARB_LIGHT_HALF_VECTOR, .steps = {STATE, LIGHT, WORD("half")}},
   {IN_BOTH, ARB_LIGHT_MODEL_AMBIENT, .steps = {STATE, WORD("lightmodel"), WORD("ambient")}},
   {IN_BOTH, ARB_SCENE_COLOR, .steps = {STATE, WORD("lightmodel"), FACE, WORD("scenecolor")}},
   {IN_BOTH, ARB_LIGHT_PRODUCT, .steps = {STATE, NUMBERED("lightprod", ARB_LIGHTS), FACE, ONE_OF("ambient|diffuse|specular")}},
   {IN_BOTH, ARB_FOG_COLOR, .steps = {STATE, WORD("fog"), WORD("color")}},
   {IN_BOTH, ARB_FOG_PARAMETERS, .steps = {STATE, WORD("fog"), WORD("params")}},
   {IN_VERTEX, ARB_TEXGEN_EYE_PLANE, .steps = {STATE, TEXGEN, WORD("eye"), ONE_OF("s|t|r|q")}},
   {IN_VERTEX, ARB_TEXGEN_OBJECT_PLANE, .steps = {STATE, TEXGEN, WORD("object"), ONE_OF("s|t|r|q")}},
   {IN_VERTEX, ARB_CLIP_PLANE, .steps = {STATE, NUMBERED("clip", ARB_CLIP_PLANES), WORD("plane")}},
   {IN_VERTEX, ARB_POINT_SIZE, .steps = {STATE, WORD("point"), WORD("size")}},
   {IN_VERTEX, ARB_POINT_ATTENUATION, .steps = {STATE, WORD("point"), WORD("attenuation")}},
   {IN_FRAGMENT, ARB_TEXENV_COLOR, .steps = {STATE, MAYBE_NUMBERED("texenv", ARB_TEXTURE_COORDS), WORD("color")}},
   {IN_FRAGMENT, ARB_DEPTH_RANGE, .steps = {STATE, WORD("depth"), WORD("range")}},
};
/* clang-format on */

struct match {
   unsigned meaning;
   unsigned field[FIELDS];
   enum field ranged; /* the field that runs on for `count` values */
   unsigned count;
   bool is_range; /* even of one value */
};

static void parse_subscript(struct arb_parser *p, const struct step *step, struct match *match)
{
   unsigned first = match->field[step->subscript] = arb_parse_integer(p, step->limit);
   if (step->range && arb_accept(p, "..")) {
      const char *where = p->token.text;
      unsigned last = arb_parse_integer(p, step->limit);
      if (last < first)
         arb_fail(p, where, "the range ends before it starts");
      match->ranged = step->subscript;
      match->count = last - first + 1;
      match->is_range = true;
   }
   arb_expect(p, "]");
}

/* After a mismatch the parser stands at the token at fault. */
static bool match_step(struct arb_parser *p, const struct step *step, bool dotted,
                       struct match *match)
{
   struct arb_token start = p->token;
   int choice = !dotted || arb_accept(p, ".") ? arb_token_among(p->token, step->words) : -1;
   if (choice < 0 && step->optional) {
      p->token = start;
      if (step->range) {
         match->ranged = step->subscript;
         match->count = step->limit;
         match->is_range = true;
      }
      return true;
   }
   if (choice < 0)
      return false;
   arb_advance(p);
   match->field[step->choice] = (unsigned)choice;
   if (!step->limit || !arb_accept(p, "["))
      return !step->limit || step->optional_subscript;
   parse_subscript(p, step, match);
   return true;
}

static bool match_path(struct arb_parser *p, const struct path *path, struct match *match)
{
   *match = (struct match){.meaning = path->meaning, .count = 1};
   for (unsigned i = 0; i < ARRAY_SIZE(path->steps) && path->steps[i].words; i++) {
      if (!match_step(p, &path->steps[i], i > 0, match))
         return false;
   }
   return true;
}

/* Takes the first path that matches. An error points at where the best attempt stopped. */
static struct match parse_path(struct arb_parser *p, const struct path *paths, size_t count,
                               const char *expected)
{
   struct arb_token start = p->token, furthest = start;
   for (const struct path *path = paths; path < paths + count; path++) {
      struct match match;
      if (!arb_speaks(p, path->languages) || path->option & ~p->program->options)
         continue;
      if (match_path(p, path, &match))
         return match;
      if (p->token.text > furthest.text)
         furthest = p->token;
      p->token = start;
   }
   p->token = furthest;
   arb_fail_expecting(p, expected);
}

static unsigned slot_of(struct match match)
{
   return match.meaning + match.field[INDEX] + match.field[PART] +
          match.field[VARIANT] * (IR_SLOT_BACK_COLOR0 - IR_SLOT_COLOR0);
}

unsigned arb_parse_attrib_binding(struct arb_parser *p)
{
   const char *where = p->token.text;
   unsigned slot = slot_of(parse_path(p, attribs, ARRAY_SIZE(attribs), "an attribute binding"));
   arb_bind_input(p, slot, where);
   return slot;
}

unsigned arb_parse_result_binding(struct arb_parser *p)
{
   const char *where = p->token.text;
   unsigned slot = slot_of(parse_path(p, results, ARRAY_SIZE(results), "a result binding"));
   if (p->program->options & ARB_OPTION_POSITION_INVARIANT && slot == IR_SLOT_POSITION)
      arb_fail(p, where, "a position-invariant program has no result.position");
   return slot;
}

static float parse_signed_float(struct arb_parser *p)
{
   bool negative = arb_parse_sign(p);
   float value = arb_parse_float(p);
   return negative ? -value : value;
}

/* constant: sign number | "{" sign number ("," sign number){0,3} "}" */
static void parse_constant(struct arb_parser *p)
{
   struct arb_parameter constant = {.kind = ARB_LITERAL, .literal = {0, 0, 0, 1}};
   if (arb_accept(p, "{")) {
      unsigned count = 0;
      do
         constant.literal[count++] = parse_signed_float(p);
      while (count < 4 && arb_accept(p, ","));
      arb_expect(p, "}");
   } else {
      float value = parse_signed_float(p);
      for (unsigned c = 0; c < 4; c++)
         constant.literal[c] = value;
   }
   arb_append_element(p, &constant);
}

/* parameter-binding: constant | path */
void arb_parse_parameter_binding(struct arb_parser *p, bool in_array)
{
   if (p->token.kind != ARB_WORD) {
      parse_constant(p);
      return;
   }
   const char *where = p->token.text;
   struct match match = parse_path(p, parameters, ARRAY_SIZE(parameters), "a parameter binding");
   if (match.is_range && !in_array)
      arb_fail(p, where, "only an array can bind a range or a whole matrix");
   for (unsigned i = 0; i < match.count; i++, match.field[match.ranged]++) {
      arb_append_element(p, &(struct arb_parameter){.kind = (uint16_t)match.meaning,
                                                    .index = (uint16_t)match.field[INDEX],
                                                    .variant = (uint16_t)match.field[VARIANT],
                                                    .part = (uint16_t)match.field[PART]});
   }
}
