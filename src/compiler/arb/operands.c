/* The operands of instructions: registers, array elements, swizzles and masks. */
#include "compiler/arb/parser.h"

struct arb_symbol *arb_parse_established_name(struct arb_parser *p)
{
   if (p->token.kind != ARB_WORD)
      arb_fail_expecting(p, "a name");
   struct arb_token name = arb_advance(p);
   struct arb_symbol *symbol = util_map_get(&p->symbols, name.text, name.length);
   if (!symbol)
      arb_fail(p, name.text, "`%.*s' is not declared", ARB_QUOTE(name));
   return symbol;
}

/* The component that a letter names, or -1. A fragment program may also write rgba, but one operand
 * keeps to one alphabet, which `alphabet` remembers. */
static int component_of(const struct arb_parser *p, char letter, const char **alphabet)
{
   if (!*alphabet)
      *alphabet = arb_speaks(p, IN_FRAGMENT) && strchr("rgba", letter) ? "rgba" : "xyzw";
   const char *found = memchr(*alphabet, letter, 4);
   return found ? (int)(found - *alphabet) : -1;
}

/* Reads the next token, without passing it, as components. Returns how many; 0 if it is not. */
static unsigned read_components(const struct arb_parser *p, unsigned components[4])
{
   const char *alphabet = NULL;
   if (p->token.kind != ARB_WORD || p->token.length > 4)
      return 0;
   for (size_t i = 0; i < p->token.length; i++) {
      int component = component_of(p, p->token.text[i], &alphabet);
      if (component < 0)
         return 0;
      components[i] = (unsigned)component;
   }
   return (unsigned)p->token.length;
}

/* address: name "." "x" */
struct arb_register *arb_parse_address(struct arb_parser *p)
{
   struct arb_token name = p->token;
   struct arb_symbol *symbol = arb_parse_established_name(p);
   if (symbol->kind != ARB_ADDRESS)
      arb_fail(p, name.text, "`%.*s' is not an address register", ARB_QUOTE(name));
   arb_expect(p, ".");
   arb_expect(p, "x");
   return &symbol->reg;
}

/* element: "[" (integer | address [("+" | "-") integer]) "]"
 * The specification keeps offsets within 64, but programs rely on drivers that do not. */
static struct arb_vector parse_element(struct arb_parser *p, struct arb_symbol *array)
{
   struct arb_vector value;
   arb_expect(p, "[");
   if (p->token.kind == ARB_WORD && arb_speaks(p, IN_VERTEX)) {
      ir_value index = arb_parse_address(p)->value.v[0];
      if (arb_token_is(p->token, "+") || arb_token_is(p->token, "-")) {
         bool negative = arb_parse_sign(p);
         int32_t offset = (int32_t)arb_parse_integer(p, ARB_MAX_PARAMETERS + 1);
         index = ir_iadd(p->b, index, ir_int(p->b, negative ? -offset : offset));
      }
      value = arb_load_relative(p, array, index);
   } else {
      unsigned index = arb_parse_integer(p, array->count);
      value = arb_load_element(p, p->elements.data[array->first + index]);
   }
   arb_expect(p, "]");
   return value;
}

/* source-register: attribute-binding | parameter-binding | name [element] */
static struct arb_source parse_source_register(struct arb_parser *p)
{
   struct arb_token first = p->token;
   if (arb_token_is(first, arb_speaks(p, IN_VERTEX) ? "vertex" : "fragment"))
      return (struct arb_source){.value = arb_load_input(p, arb_parse_attrib_binding(p))};
   if (first.kind == ARB_INTEGER || first.kind == ARB_FLOAT || arb_token_is(first, "{") ||
       arb_token_among(first, "state|program") >= 0) {
      arb_parse_parameter_binding(p, false);
      return (struct arb_source){.value = arb_pop_element(p)};
   }

   struct arb_symbol *symbol = arb_parse_established_name(p);
   switch (symbol->kind) {
   case ARB_TEMP: return (struct arb_source){symbol->reg.value, &symbol->reg};
   case ARB_ATTRIB: return (struct arb_source){.value = arb_load_input(p, symbol->slot)};
   case ARB_PARAM:
      return (struct arb_source){.value = arb_load_element(p, p->elements.data[symbol->first])};
   case ARB_ARRAY: return (struct arb_source){.value = parse_element(p, symbol)};
   default: arb_fail(p, first.text, "`%.*s' cannot be read", ARB_QUOTE(first));
   }
}

/* swizzle: component | component component component component */
static struct arb_vector parse_swizzle(struct arb_parser *p, struct arb_vector value, bool scalar)
{
   unsigned components[4], count = read_components(p, components);
   if (count != 1 && (scalar || count != 4))
      arb_fail_expecting(p, scalar ? "one component" : "a swizzle of one or four components");
   arb_advance(p);
   struct arb_vector result;
   for (unsigned c = 0; c < 4; c++)
      result.v[c] = value.v[components[c % count]];
   return result;
}

/* extended-swizzle: ("," sign ("0" | "1" | component)){4} */
static struct arb_vector parse_extended_swizzle(struct arb_parser *p, struct arb_vector value)
{
   const char *alphabet = NULL;
   struct arb_vector result;
   for (unsigned c = 0; c < 4; c++) {
      arb_expect(p, ",");
      bool negative = arb_parse_sign(p);
      if (p->token.kind == ARB_INTEGER) {
         result.v[c] = ir_float(p->b, (float)arb_parse_integer(p, 2));
      } else {
         int component = p->token.length == 1 ? component_of(p, *p->token.text, &alphabet) : -1;
         if (component < 0)
            arb_fail_expecting(p, "0, 1 or a component");
         arb_advance(p);
         result.v[c] = value.v[component];
      }
      if (negative)
         result.v[c] = ir_fneg(p->b, result.v[c]);
   }
   return result;
}

/* vector-source: sign source-register ["." swizzle]
 * scalar-source: sign source-register "." component
 * swz-source:    source-register extended-swizzle */
struct arb_source arb_parse_source(struct arb_parser *p, enum arb_operand_form form)
{
   bool negative = form != ARB_EXTENDED_SWIZZLE && arb_parse_sign(p);
   struct arb_source source = parse_source_register(p);
   if (form == ARB_EXTENDED_SWIZZLE)
      source.value = parse_extended_swizzle(p, source.value);
   else if (arb_accept(p, "."))
      source.value = parse_swizzle(p, source.value, form == ARB_SCALAR);
   else if (form == ARB_SCALAR)
      arb_fail_expecting(p, "the component of a scalar operand");
   for (unsigned c = 0; negative && c < 4; c++)
      source.value.v[c] = ir_fneg(p->b, source.value.v[c]);
   return source;
}

/* mask: component{1,4}, in rising order */
static unsigned parse_mask(struct arb_parser *p)
{
   unsigned components[4], count = read_components(p, components), mask = 0;
   for (unsigned i = 0; i < count && mask < BIT(components[i]); i++)
      mask |= BIT(components[i]);
   if (!count || (unsigned)__builtin_popcount(mask) != count)
      arb_fail_expecting(p, "a write mask");
   arb_advance(p);
   return mask;
}

/* destination: (result-binding | name) ["." mask] */
struct arb_destination arb_parse_destination(struct arb_parser *p)
{
   struct arb_destination destination = {0};
   struct arb_token first = p->token;
   if (arb_token_is(first, "result")) {
      destination.reg = &p->outputs[arb_parse_result_binding(p)];
   } else {
      struct arb_symbol *symbol = arb_parse_established_name(p);
      destination.is_temporary = symbol->kind == ARB_TEMP;
      if (!destination.is_temporary && symbol->kind != ARB_OUTPUT)
         arb_fail(p, first.text, "`%.*s' cannot be written", ARB_QUOTE(first));
      destination.reg = destination.is_temporary ? &symbol->reg : &p->outputs[symbol->slot];
   }
   destination.mask = arb_accept(p, ".") ? parse_mask(p) : 0xf;
   return destination;
}
