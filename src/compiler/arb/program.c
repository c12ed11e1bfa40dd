/* A whole program: its header, options and declarations. The grammars are in ARB_vertex_program,
 * section 2.14.2, and ARB_fragment_program, section 3.11.2. */
#include <stdlib.h>

#include "compiler/arb/parser.h"

#define FOG_OPTIONS (ARB_OPTION_FOG_LINEAR | ARB_OPTION_FOG_EXP | ARB_OPTION_FOG_EXP2)
#define PRECISION_OPTIONS (ARB_OPTION_FASTEST | ARB_OPTION_NICEST)

static const struct option {
   const char *name;
   unsigned languages, bit;
   unsigned family; /* of which a program may choose one */
} options[] = {
   {"ARB_position_invariant", IN_VERTEX, ARB_OPTION_POSITION_INVARIANT, 0},
   {"ARB_fog_linear", IN_FRAGMENT, ARB_OPTION_FOG_LINEAR, FOG_OPTIONS},
   {"ARB_fog_exp", IN_FRAGMENT, ARB_OPTION_FOG_EXP, FOG_OPTIONS},
   {"ARB_fog_exp2", IN_FRAGMENT, ARB_OPTION_FOG_EXP2, FOG_OPTIONS},
   {"ARB_precision_hint_fastest", IN_FRAGMENT, ARB_OPTION_FASTEST, PRECISION_OPTIONS},
   {"ARB_precision_hint_nicest", IN_FRAGMENT, ARB_OPTION_NICEST, PRECISION_OPTIONS},
   {"ARB_draw_buffers", IN_FRAGMENT, ARB_OPTION_DRAW_BUFFERS, 0},
   {"ATI_draw_buffers", IN_FRAGMENT, ARB_OPTION_DRAW_BUFFERS, 0},
   {"ARB_fragment_program_shadow", IN_FRAGMENT, ARB_OPTION_SHADOW, 0},
   {"ARB_fragment_coord_origin_upper_left", IN_FRAGMENT, ARB_OPTION_ORIGIN_UPPER_LEFT, 0},
   {"ARB_fragment_coord_pixel_center_integer", IN_FRAGMENT, ARB_OPTION_PIXEL_CENTER_INTEGER, 0},
};

/* option: "OPTION" word */
static void parse_option(struct arb_parser *p)
{
   const char *where = p->token.text;
   for (const struct option *option = options; option < options + ARRAY_SIZE(options); option++) {
      if (!arb_speaks(p, option->languages) || !arb_accept(p, option->name))
         continue;
      if (p->program->options & option->family & ~option->bit)
         arb_fail(p, where, "%s conflicts with an earlier option", option->name);
      p->program->options |= option->bit;
      return;
   }
   arb_fail_expecting(p, "a supported option");
}

static bool is_reserved(const struct arb_parser *p, struct arb_token word)
{
   bool saturates;
   const char *own = arb_speaks(p, IN_VERTEX) ? "ADDRESS|vertex" : "fragment|texture";
   return arb_find_operation(p, word, &saturates) || arb_token_among(word, own) >= 0 ||
          arb_token_among(word, "ALIAS|ATTRIB|END|OPTION|OUTPUT|PARAM|TEMP|program|result|state") >=
             0;
}

static struct arb_token parse_new_name(struct arb_parser *p)
{
   struct arb_token name = p->token;
   if (name.kind != ARB_WORD || (*name.text >= '0' && *name.text <= '9'))
      arb_fail_expecting(p, "a name");
   if (is_reserved(p, name))
      arb_fail(p, name.text, "`%.*s' is a reserved word", ARB_QUOTE(name));
   if (util_map_get(&p->symbols, name.text, name.length))
      arb_fail(p, name.text, "`%.*s' is already declared", ARB_QUOTE(name));
   return arb_advance(p);
}

static void establish(struct arb_parser *p, struct arb_token name, struct arb_symbol *symbol)
{
   if (!util_map_set(&p->symbols, name.text, name.length, symbol))
      arb_out_of_memory(p);
}

static struct arb_symbol *declare(struct arb_parser *p, unsigned kind)
{
   struct arb_symbol *symbol = arb_allocate(p, sizeof *symbol);
   symbol->kind = kind;
   establish(p, parse_new_name(p), symbol);
   return symbol;
}

/* temporaries: "TEMP" name ("," name)* */
static void parse_temporaries(struct arb_parser *p)
{
   do {
      arb_use(p, ARB_TEMPORARIES);
      arb_init_register(p, &declare(p, ARB_TEMP)->reg);
   } while (arb_accept(p, ","));
}

/* addresses: "ADDRESS" name ("," name)* */
static void parse_addresses(struct arb_parser *p)
{
   do {
      arb_use(p, ARB_ADDRESS_REGISTERS);
      declare(p, ARB_ADDRESS)->reg.value.v[0] = ir_int(p->b, 0);
   } while (arb_accept(p, ","));
}

/* attribute: "ATTRIB" name "=" attribute-binding */
static void parse_attribute(struct arb_parser *p)
{
   struct arb_symbol *symbol = declare(p, ARB_ATTRIB);
   arb_expect(p, "=");
   symbol->slot = arb_parse_attrib_binding(p);
}

/* output: "OUTPUT" name "=" result-binding */
static void parse_output(struct arb_parser *p)
{
   struct arb_symbol *symbol = declare(p, ARB_OUTPUT);
   arb_expect(p, "=");
   symbol->slot = arb_parse_result_binding(p);
}

/* alias: "ALIAS" name "=" name */
static void parse_alias(struct arb_parser *p)
{
   struct arb_token name = parse_new_name(p);
   arb_expect(p, "=");
   establish(p, name, arb_parse_established_name(p));
}

/* array: "[" [integer] "]" "=" "{" parameter-binding ("," parameter-binding)* "}" */
static void parse_array(struct arb_parser *p, struct arb_symbol *array)
{
   const char *where = p->token.text;
   bool sized = !arb_token_is(p->token, "]");
   unsigned size = sized ? arb_parse_integer(p, ARB_MAX_PARAMETERS + 1) : 0;
   arb_expect(p, "]");
   arb_expect(p, "=");
   arb_expect(p, "{");
   do
      arb_parse_parameter_binding(p, true);
   while (arb_accept(p, ","));
   arb_expect(p, "}");

   array->kind = ARB_ARRAY;
   array->count = (unsigned)p->elements.count - array->first;
   if (sized && size != array->count)
      arb_fail(p, where, "an array of size %u is given %u vectors", size, array->count);
}

/* parameter: "PARAM" name (array | "=" parameter-binding) */
static void parse_parameter(struct arb_parser *p)
{
   struct arb_symbol *symbol = declare(p, ARB_PARAM);
   symbol->first = (unsigned)p->elements.count;
   if (arb_accept(p, "[")) {
      parse_array(p, symbol);
      return;
   }
   arb_expect(p, "=");
   arb_parse_parameter_binding(p, false);
}

/* statement: temporaries | addresses | attribute | output | alias | parameter | instruction */
static void parse_statement(struct arb_parser *p)
{
   static const struct {
      const char *keyword;
      unsigned languages;
      void (*parse)(struct arb_parser *p);
   } declarations[] = {
      {"TEMP", IN_BOTH, parse_temporaries}, {"ADDRESS", IN_VERTEX, parse_addresses},
      {"ATTRIB", IN_BOTH, parse_attribute}, {"OUTPUT", IN_BOTH, parse_output},
      {"ALIAS", IN_BOTH, parse_alias},      {"PARAM", IN_BOTH, parse_parameter},
   };
   for (unsigned i = 0; i < ARRAY_SIZE(declarations); i++) {
      if (arb_speaks(p, declarations[i].languages) && arb_accept(p, declarations[i].keyword)) {
         declarations[i].parse(p);
         return;
      }
   }
   arb_parse_instruction(p);
}

/* program: header (option ";")* (statement ";")* "END", and then anything at all */
static void parse_program(struct arb_parser *p)
{
   const char *header = arb_speaks(p, IN_VERTEX) ? "!!ARBvp1.0" : "!!ARBfp1.0";
   p->token =
      (struct arb_token){ARB_OTHER, p->text, MIN2(strlen(header), (size_t)(p->end - p->text))};
   if (!arb_accept(p, header))
      arb_fail(p, p->text, "the program must start with %s", header);
   if (arb_speaks(p, IN_FRAGMENT))
      arb_use(p, ARB_TEX_INDIRECTIONS);

   for (; arb_accept(p, "OPTION"); arb_expect(p, ";"))
      parse_option(p);
   for (; !arb_token_is(p->token, "END"); arb_expect(p, ";"))
      parse_statement(p);
   arb_store_outputs(p);
}

static bool try_to_compile(struct arb_parser *p)
{
   if (setjmp(p->failure))
      return false;
   p->b = ir_builder_create(arb_speaks(p, IN_VERTEX) ? "arb_vertex" : "arb_fragment", 0);
   if (!p->b)
      arb_out_of_memory(p);
   parse_program(p);
   p->program->ir = ir_builder_finish(p->b);
   p->b = NULL;
   if (!p->program->ir)
      arb_out_of_memory(p);
   return true;
}

bool arb_compile(enum arb_language language, const char *text, size_t length,
                 struct arb_program *program, struct arb_error *error)
{
   *program = (struct arb_program){.language = language};
   *error = (struct arb_error){0};
   struct arb_parser p = {.text = text, .end = text + length, .program = program, .error = error};
   bool compiled = try_to_compile(&p);

   ir_builder_destroy(p.b);
   util_map_fini(&p.symbols);
   util_map_fini(&p.distinct_elements);
   free(p.elements.data);
   util_arena_fini(&p.arena);
   if (!compiled)
      arb_program_fini(program);
   return compiled;
}

void arb_program_fini(struct arb_program *program)
{
   if (program->ir)
      ir_function_destroy(program->ir);
   free(program->parameters.data);
   *program = (struct arb_program){0};
}
