/* Reads an instruction and emits it. */
#include "compiler/arb/parser.h"
#include "ir/math.h"

#define MAX_SOURCES 3

static const struct target {
   const char *name;
   enum ir_texture_target target;
   unsigned coordinates;
   bool shadow;
} targets[] = {
   {"1D", IR_TEXTURE_1D, 1, false},      {"2D", IR_TEXTURE_2D, 2, false},
   {"3D", IR_TEXTURE_3D, 3, false},      {"CUBE", IR_TEXTURE_CUBE, 3, false},
   {"RECT", IR_TEXTURE_RECT, 2, false},  {"SHADOW1D", IR_TEXTURE_1D, 1, true},
   {"SHADOW2D", IR_TEXTURE_2D, 2, true}, {"SHADOWRECT", IR_TEXTURE_RECT, 2, true},
};

static const struct target *parse_target(struct arb_parser *p)
{
   bool shadows = p->program->options & ARB_OPTION_SHADOW;
   for (unsigned i = 0; i < ARRAY_SIZE(targets); i++) {
      if ((shadows || !targets[i].shadow) && arb_accept(p, targets[i].name))
         return &targets[i];
   }
   arb_fail_expecting(p, "a texture target");
}

/* texture: "texture" ["[" integer "]"] "," target */
static const struct target *parse_texture(struct arb_parser *p, unsigned *unit)
{
   struct arb_program *program = p->program;
   *unit = 0;
   arb_expect(p, "texture");
   if (arb_accept(p, "[")) {
      *unit = arb_parse_integer(p, ARB_TEXTURE_IMAGE_UNITS);
      arb_expect(p, "]");
   }
   arb_expect(p, ",");
   const char *where = p->token.text;
   const struct target *target = parse_target(p);

   uint32_t bit = BIT(*unit), shadow = target->shadow ? bit : 0;
   if (program->samplers & bit && (program->sampler_targets[*unit] != target->target ||
                                   (program->shadow_samplers & bit) != shadow))
      arb_fail(p, where, "texture[%u] is used with two targets", *unit);
   program->samplers |= bit;
   program->shadow_samplers |= shadow;
   program->sampler_targets[*unit] = (uint8_t)target->target;
   return target;
}

static struct arb_vector parse_look_up(struct arb_parser *p, const struct arb_operation *op,
                                       struct arb_vector coord)
{
   struct ir_sample sample = {.lod_mode = op->biases ? IR_LOD_BIAS : IR_LOD_IMPLICIT,
                              .lod = op->biases ? coord.v[3] : IR_NONE};
   arb_expect(p, ",");
   const struct target *target = parse_texture(p, &sample.sampler);
   for (unsigned c = 0; op->projects && c < 3; c++)
      coord.v[c] = ir_fdiv(p->b, coord.v[c], coord.v[3]);
   sample.target = target->target;
   sample.reference = target->shadow ? coord.v[2] : IR_NONE;
   memcpy(sample.coord, coord.v, target->coordinates * sizeof *coord.v);

   struct arb_vector texel;
   ir_sample(p->b, &sample, texel.v);
   return texel;
}

static struct arb_vector compute(struct ir_builder *b, const struct arb_operation *op,
                                 const struct arb_vector *sources, unsigned mask)
{
   if (op->vector)
      return op->vector(b, sources);
   struct arb_vector result = {{IR_NONE}};
   FOR_EACH_BIT(c, mask)
      result.v[c] =
         op->component(b, (ir_value[]){sources[0].v[c], sources[1].v[c], sources[2].v[c]});
   return result;
}

/* ARB_fragment_program, section 3.11.6: a texture instruction starts an indirection if it depends
 * on the present one, or would overwrite what that computes with. Either register may be NULL. */
static void count_texture_instruction(struct arb_parser *p, const struct arb_register *coord,
                                      const struct arb_register *result)
{
   unsigned present = p->program->used[ARB_TEX_INDIRECTIONS];
   arb_use(p, ARB_TEX_INSTRUCTIONS);
   if ((coord && coord->written_in == present) || (result && result->computed_in == present))
      arb_use(p, ARB_TEX_INDIRECTIONS);
}

/* arithmetic: operation ["_SAT"] destination ("," source){1,3}
 * sample:     operation ["_SAT"] destination "," vector-source "," texture */
static void parse_assignment(struct arb_parser *p, const struct arb_operation *op, bool saturates)
{
   const unsigned *indirection = &p->program->used[ARB_TEX_INDIRECTIONS];
   struct arb_destination to = arb_parse_destination(p);
   struct arb_vector values[MAX_SOURCES] = {0}, result;
   struct arb_source source = {0};
   for (unsigned i = 0; i < op->sources; i++) {
      arb_expect(p, ",");
      source = arb_parse_source(p, op->form);
      values[i] = source.value;
      if (source.temporary && op->syntax == ARB_ARITHMETIC)
         source.temporary->computed_in = *indirection;
   }

   if (op->syntax == ARB_SAMPLE) {
      count_texture_instruction(p, source.temporary, to.is_temporary ? to.reg : NULL);
      result = parse_look_up(p, op, values[0]);
   } else {
      arb_use(p, ARB_ALU_INSTRUCTIONS);
      to.reg->computed_in = *indirection;
      result = compute(p->b, op, values, to.mask);
   }
   FOR_EACH_BIT(c, to.mask)
      to.reg->value.v[c] = saturates ? ir_saturate(p->b, result.v[c]) : result.v[c];
   to.reg->written |= to.mask;
   to.reg->written_in = *indirection;
}

/* load-address: "ARL" address "," scalar-source */
static void parse_load_address(struct arb_parser *p)
{
   struct arb_register *address = arb_parse_address(p);
   arb_expect(p, ",");
   ir_value value = arb_parse_source(p, ARB_SCALAR).value.v[0];
   address->value.v[0] = ir_f2i(p->b, ir_ffloor(p->b, value));
}

/* kill: "KIL" vector-source */
static void parse_kill(struct arb_parser *p)
{
   struct arb_source source = arb_parse_source(p, ARB_VECTOR);
   count_texture_instruction(p, source.temporary, NULL);
   ir_value negative = ir_bool(p->b, false);
   for (unsigned c = 0; c < 4; c++)
      negative = ir_or(p->b, negative, ir_flt(p->b, source.value.v[c], ir_float(p->b, 0)));
   ir_discard_if(p->b, negative);
}

/* instruction: arithmetic | sample | load-address | kill */
void arb_parse_instruction(struct arb_parser *p)
{
   bool saturates;
   const struct arb_operation *op = arb_find_operation(p, p->token, &saturates);
   if (!op)
      arb_fail_expecting(p, "an instruction, a declaration or END");
   arb_use(p, ARB_INSTRUCTIONS);
   arb_advance(p);
   switch (op->syntax) {
   case ARB_LOAD_ADDRESS: parse_load_address(p); break;
   case ARB_KILL: parse_kill(p); break;
   default: parse_assignment(p, op, saturates);
   }
}
