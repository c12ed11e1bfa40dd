/* The stage operations: how they are encoded, counted, and handed to a kernel's hooks. */
#include "ir/shader.h"

#include <stdlib.h>

#include "ir/passes/rewrite.h"

#define SAMPLE_OPERANDS 12

/* Arguments too large for their byte stay out of range. */
static uint64_t pack(unsigned first, unsigned second, uint64_t rest)
{
   return MIN2(first, 255) | MIN2(second, 255) << 8 | rest << 16;
}

static uint64_t pack_sample(const struct ir_sample *sample)
{
   uint64_t rest = sample->lod_mode | sample->op << 8 | (unsigned)sample->integer << 16;
   for (unsigned i = 0; i < ARRAY_SIZE(sample->offset); i++)
      rest |= (uint64_t)(uint8_t)sample->offset[i] << (24 + 8 * i);
   return pack(sample->sampler, sample->target, rest);
}

static struct ir_sample unpack_sample(const struct ir_instr *instr)
{
   return (struct ir_sample){
      .sampler = ir_field(instr, 0),
      .target = ir_field(instr, 1),
      .lod_mode = ir_field(instr, 2),
      .op = ir_field(instr, 3),
      .integer = ir_field(instr, 4),
      .offset = {(int8_t)ir_field(instr, 5), (int8_t)ir_field(instr, 6),
                 (int8_t)ir_field(instr, 7)},
   };
}

/* In the order of the list, the rarely used last. */
static ir_value *sample_operand(struct ir_sample *sample, unsigned index)
{
   ir_value *operands[SAMPLE_OPERANDS] = {
      &sample->coord[0],  &sample->coord[1], &sample->coord[2], &sample->lod,
      &sample->reference, &sample->coord[3], &sample->ddx[0],   &sample->ddy[0],
      &sample->ddx[1],    &sample->ddy[1],   &sample->ddx[2],   &sample->ddy[2],
   };
   return operands[index];
}

ir_value ir_load_input(struct ir_builder *b, enum ir_type type, unsigned slot, unsigned component,
                       enum ir_interpolation interpolation)
{
   uint64_t imm = pack(slot, interpolation, component);
   return ir_build(b, (struct ir_instr){.op = IR_OP_LOAD_INPUT, .type = type, .imm = imm});
}

void ir_store_output(struct ir_builder *b, unsigned slot, unsigned component, ir_value value)
{
   uint64_t imm = pack(slot, 0, component);
   ir_build(b, (struct ir_instr){.op = IR_OP_STORE_OUTPUT, .src = {value}, .imm = imm});
}

ir_value ir_load_uniform(struct ir_builder *b, enum ir_type type, unsigned buffer, ir_value offset)
{
   return ir_build(
      b, (struct ir_instr){.op = IR_OP_LOAD_UNIFORM, .type = type, .src = {offset}, .imm = buffer});
}

ir_value ir_load_system_value(struct ir_builder *b, enum ir_system_value which)
{
   enum ir_type type = which < IR_SYSTEM_VERTEX_ID ? IR_BOOL : IR_I32;
   return ir_build(b, (struct ir_instr){.op = IR_OP_SYSTEM_VALUE, .type = type, .imm = which});
}

void ir_sample(struct ir_builder *b, const struct ir_sample *sample, ir_value rgba[4])
{
   struct ir_sample operands = *sample;
   ir_value list = IR_NONE;
   for (unsigned i = SAMPLE_OPERANDS; i > 0; i -= 2) {
      ir_value x = *sample_operand(&operands, i - 2), y = *sample_operand(&operands, i - 1);
      if (x || y || list)
         list = ir_build(b, (struct ir_instr){.op = IR_OP_LIST, .src = {x, y, list}});
   }
   uint64_t imm = pack_sample(sample);
   enum ir_type type = sample->integer || sample->op == IR_TEXTURE_SIZE ? IR_I32 : IR_F32;
   ir_value texel = ir_build(b, (struct ir_instr){.op = IR_OP_SAMPLE, .src = {list}, .imm = imm});
   for (unsigned i = 0; i < 4; i++) {
      rgba[i] = ir_build(
         b, (struct ir_instr){.op = IR_OP_CHANNEL, .type = type, .src = {texel}, .imm = i});
   }
}

void ir_discard_if(struct ir_builder *b, ir_value condition)
{
   uint64_t constant;
   if (!ir_as_constant(b, condition, &constant) || constant)
      ir_build(b, (struct ir_instr){.op = IR_OP_DISCARD_IF, .src = {condition}});
}

void ir_overran_if(struct ir_builder *b, ir_value condition)
{
   ir_build(b, (struct ir_instr){.op = IR_OP_OVERRAN_IF, .src = {condition}});
}

static void note_uniform(const struct ir_function *shader, const struct ir_instr *load,
                         struct ir_shader_info *info)
{
   const struct ir_instr *offset = ir_at(shader, load->src[0]);
   uint32_t *extent = &info->uniform_extent[load->imm];
   info->uniform_buffers |= BIT(load->imm);
   if (offset->op == IR_OP_CONSTANT)
      *extent = MAX2(*extent, MIN2(offset->imm + 4, UINT32_MAX));
}

void ir_gather_shader_info(const struct ir_function *shader, struct ir_shader_info *info)
{
   memset(info, 0, sizeof *info);
   for (ir_value i = 0; i < shader->instrs.count; i++) {
      const struct ir_instr *instr = ir_at(shader, i);
      unsigned which = ir_field(instr, 0);
      switch (instr->op) {
      case IR_OP_LOAD_INPUT:
         info->inputs[which] |= BIT(ir_component(instr) % 4);
         info->interpolation[which] = ir_field(instr, 1);
         break;
      case IR_OP_STORE_OUTPUT: info->outputs[which] |= BIT(ir_component(instr) % 4); break;
      case IR_OP_LOAD_UNIFORM: note_uniform(shader, instr, info); break;
      case IR_OP_SYSTEM_VALUE: info->system_values |= BIT(which); break;
      case IR_OP_SAMPLE: info->samplers |= BIT(which); break;
      case IR_OP_DISCARD_IF: info->discards = true; break;
      case IR_OP_LOOP: info->loops = true; break;
      default: break;
      }
   }
}

struct inliner {
   struct ir_rewrite rewrite;
   struct ir_stage *stage;
   /* Four for each look-up; the value of a sample instruction is its place here. */
   UTIL_ARRAY(ir_value) channels;
};

static void inline_sample(struct inliner *inliner, ir_value index)
{
   struct ir_rewrite *rewrite = &inliner->rewrite;
   const struct ir_instr *instr = ir_at(rewrite->from, index);
   struct ir_sample sample = unpack_sample(instr);
   const struct ir_instr *list = ir_at(rewrite->from, instr->src[0]);
   for (unsigned i = 0; i < SAMPLE_OPERANDS; i += 2) {
      *sample_operand(&sample, i) = ir_rewrite_value(rewrite, list->src[0]);
      *sample_operand(&sample, i + 1) = ir_rewrite_value(rewrite, list->src[1]);
      list = ir_at(rewrite->from, list->src[2]);
   }
   size_t first = inliner->channels.count;
   if (!util_array_reserve(&inliner->channels, first + 4)) {
      rewrite->b->failed = true;
      return;
   }
   inliner->stage->sample(inliner->stage, &sample, &inliner->channels.data[first]);
   inliner->channels.count += 4;
   rewrite->values[index] = first;
}

static bool inline_texture_op(struct inliner *inliner, ir_value index)
{
   struct ir_rewrite *rewrite = &inliner->rewrite;
   const struct ir_instr *instr = ir_at(rewrite->from, index);
   if (instr->op == IR_OP_SAMPLE)
      inline_sample(inliner, index);
   else if (instr->op == IR_OP_CHANNEL && inliner->channels.data)
      rewrite->values[index] = inliner->channels.data[rewrite->values[instr->src[0]] + instr->imm];
   return instr->op == IR_OP_LIST || instr->op == IR_OP_SAMPLE || instr->op == IR_OP_CHANNEL;
}

/* False if the stage has no hook for the instruction. */
static bool call_hook(struct inliner *inliner, ir_value index)
{
   struct ir_stage *stage = inliner->stage;
   if (stage->sample && inline_texture_op(inliner, index))
      return true;
   struct ir_instr instr = ir_rewrite_instr(&inliner->rewrite, index);
   ir_value *result = &inliner->rewrite.values[index];
   unsigned which = ir_field(&instr, 0), component = ir_component(&instr);
   if (instr.op == IR_OP_LOAD_INPUT && stage->load_input)
      *result = stage->load_input(stage, instr.type, which, component);
   else if (instr.op == IR_OP_STORE_OUTPUT && stage->store_output)
      stage->store_output(stage, which, component, instr.src[0]);
   else if (instr.op == IR_OP_LOAD_UNIFORM && stage->load_uniform)
      *result = stage->load_uniform(stage, instr.type, which, instr.src[0]);
   else if (instr.op == IR_OP_SYSTEM_VALUE && stage->load_system_value)
      *result = stage->load_system_value(stage, which);
   else if (instr.op == IR_OP_DISCARD_IF && stage->discard_if)
      stage->discard_if(stage, instr.src[0]);
   else if (instr.op == IR_OP_OVERRAN_IF)
      stage->overran = instr.src[0];
   else
      return false;
   return true;
}

void ir_inline(struct ir_builder *b, const struct ir_function *shader, struct ir_stage *stage)
{
   if (b && !shader)
      b->failed = true;
   if (!b || b->failed)
      return;
   if (shader->lanes && shader->lanes != ir_builder_lanes(b)) {
      ir_builder_misuse(b, NULL, "an inlined function has another number of lanes");
      return;
   }
   struct inliner inliner = {.stage = stage};
   if (ir_rewrite_init(&inliner.rewrite, shader, b)) {
      /* The copy may be in a loop, and one invocation must not see the last one's variables. */
      for (ir_variable i = 0; i < shader->variables.count; i++)
         ir_clear(b, ir_rewrite_variable(&inliner.rewrite, i));
      for (ir_value i = 1; i < shader->instrs.count && !b->failed; i++) {
         if (!stage || !ir_has(ir_at(shader, i), IR_IS_STAGE) || !call_hook(&inliner, i))
            ir_rewrite_copy(&inliner.rewrite, i);
      }
   }
   free(inliner.channels.data);
   ir_rewrite_fini(&inliner.rewrite);
}
