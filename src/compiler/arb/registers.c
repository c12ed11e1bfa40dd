/* A program's inputs and outputs, and the limits on what it may use. */
#include "compiler/arb/parser.h"
#include "compiler/glsl/glsl.h"

#define FRAGMENT_ATTRIBS (ARB_TEXTURE_COORDS + 4) /* with the position, two colours and fog */

static const struct {
   const char *name;
   unsigned limit[ARB_LANGUAGES];
} resources[ARB_RESOURCES] = {
   [ARB_INSTRUCTIONS] = {"instructions", {ARB_MAX_INSTRUCTIONS, ARB_MAX_INSTRUCTIONS}},
   [ARB_ALU_INSTRUCTIONS] = {"ALU instructions", {ARB_MAX_INSTRUCTIONS, ARB_MAX_INSTRUCTIONS}},
   [ARB_TEX_INSTRUCTIONS] = {"texture instructions", {0, ARB_MAX_TEX_INSTRUCTIONS}},
   [ARB_TEX_INDIRECTIONS] = {"texture indirections", {0, ARB_MAX_TEX_INSTRUCTIONS}},
   [ARB_TEMPORARIES] = {"temporaries", {ARB_MAX_TEMPORARIES, ARB_MAX_TEMPORARIES}},
   [ARB_PARAMETERS] = {"parameters", {ARB_MAX_PARAMETERS, ARB_MAX_PARAMETERS}},
   [ARB_ATTRIBS] = {"attributes", {ARB_GENERIC_ATTRIBS, FRAGMENT_ATTRIBS}},
   [ARB_ADDRESS_REGISTERS] = {"address registers", {ARB_MAX_ADDRESS_REGISTERS, 0}},
};

unsigned arb_limit(enum arb_language language, enum arb_resource resource)
{
   return resources[resource].limit[language];
}

void arb_use(struct arb_parser *p, enum arb_resource resource)
{
   unsigned limit = arb_limit(p->program->language, resource);
   if (++p->program->used[resource] > limit)
      arb_fail(p, p->token.text, "more than %u %s", limit, resources[resource].name);
}

void arb_init_register(struct arb_parser *p, struct arb_register *reg)
{
   for (unsigned c = 0; c < 4; c++)
      reg->value.v[c] = ir_float(p->b, 0);
}

/* ARB_vertex_program, table X.2.1: the generic attribute that may share a vertex input's place. */
static unsigned generic_alias(unsigned slot)
{
   static const uint8_t conventional[] = {
      [GLSL_SOURCE_POSITION] = 0, [GLSL_SOURCE_NORMAL] = 2, [GLSL_SOURCE_COLOR0] = 3,
      [GLSL_SOURCE_COLOR1] = 4,   [GLSL_SOURCE_FOG] = 5,
   };
   if (slot >= GLSL_SOURCE_GENERIC0)
      return slot - GLSL_SOURCE_GENERIC0;
   return slot >= GLSL_SOURCE_TEXCOORD0 ? 8 + slot - GLSL_SOURCE_TEXCOORD0 : conventional[slot];
}

void arb_bind_input(struct arb_parser *p, unsigned slot, const char *where)
{
   if (p->bound_inputs & BIT64(slot))
      return;
   FOR_EACH_BIT(other, arb_speaks(p, IN_VERTEX) ? p->bound_inputs : 0) {
      if (generic_alias((unsigned)other) == generic_alias(slot))
         arb_fail(p, where, "vertex.attrib[%u] and its conventional alias are both bound",
                  generic_alias(slot));
   }
   p->bound_inputs |= BIT64(slot);
   arb_use(p, ARB_ATTRIBS);
}

/* ARB_fragment_coord_conventions. */
static void adjust_window_position(struct arb_parser *p, struct arb_vector *position)
{
   unsigned options = p->program->options;
   if (options & ARB_OPTION_ORIGIN_UPPER_LEFT) {
      arb_append_element(p, &(struct arb_parameter){.kind = ARB_FRAMEBUFFER_SIZE});
      position->v[1] = ir_fsub(p->b, arb_pop_element(p).v[1], position->v[1]);
   }
   for (unsigned c = 0; options & ARB_OPTION_PIXEL_CENTER_INTEGER && c < 2; c++)
      position->v[c] = ir_fsub(p->b, position->v[c], ir_float(p->b, 0.5f));
}

struct arb_vector arb_load_input(struct arb_parser *p, unsigned slot)
{
   enum ir_interpolation interpolation = IR_INTERPOLATE_SMOOTH;
   unsigned size = 4;
   bool is_window_position = arb_speaks(p, IN_FRAGMENT) && slot == IR_SLOT_POSITION;
   if (arb_speaks(p, IN_VERTEX))
      size = slot == GLSL_SOURCE_FOG ? 1 : slot == GLSL_SOURCE_NORMAL ? 3 : 4;
   else if (slot == IR_SLOT_FOG)
      size = 1;
   else if (slot == IR_SLOT_COLOR0 || slot == IR_SLOT_COLOR1)
      interpolation = IR_INTERPOLATE_COLOR;
   else if (is_window_position)
      interpolation = IR_INTERPOLATE_LINEAR;

   struct arb_vector input;
   for (unsigned c = 0; c < 4; c++) {
      input.v[c] =
         c < size ? ir_load_input(p->b, IR_F32, slot, c, interpolation) : ir_float(p->b, c == 3);
   }
   if (is_window_position)
      adjust_window_position(p, &input);
   return input;
}

/* Components that a program leaves out are those of (0, 0, 0, 1). */
static void store_output(struct arb_parser *p, unsigned slot, unsigned size)
{
   const struct arb_register *reg = &p->outputs[slot];
   for (unsigned c = 0; c < size; c++) {
      ir_store_output(p->b, slot, c,
                      reg->written & BIT(c) ? reg->value.v[c] : ir_float(p->b, c == 3));
   }
}

void arb_store_outputs(struct arb_parser *p)
{
   bool vertex = arb_speaks(p, IN_VERTEX);
   bool needs_position = vertex && !(p->program->options & ARB_OPTION_POSITION_INVARIANT);
   for (unsigned slot = 0; slot < IR_MAX_SLOTS; slot++) {
      const struct arb_register *reg = &p->outputs[slot];
      if (!vertex && slot == IR_OUTPUT_DEPTH) {
         if (reg->written & BIT(2))
            ir_store_output(p->b, slot, 0, reg->value.v[2]);
      } else if (reg->written || (needs_position && slot == IR_SLOT_POSITION)) {
         store_output(p, slot,
                      vertex && (slot == IR_SLOT_FOG || slot == IR_SLOT_POINT_SIZE) ? 1 : 4);
      }
   }
}
