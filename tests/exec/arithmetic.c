/* Every arithmetic opcode and type on every pair of edge values, with each operand varying,
 * uniform or constant, against the model. */
#include <fenv.h>
#include <inttypes.h>
#include <stdlib.h>

#include "harness.h"
#include "model.h"

#define CASES (EDGE_COUNT * EDGE_COUNT) /* a multiple of 64 */
#define MAX_FORMS (5 + 2 * EDGE_COUNT)

enum kind { VARYING, UNIFORM, CONSTANT };

struct form {
   enum kind kinds[3];
   uint64_t constant;
};

struct trial {
   enum ir_op op;
   enum ir_type type, result_type, operand_types[3];
   unsigned lanes, form_count;
   struct form forms[MAX_FORMS];
};

/* Each row is packed, at the size of its type. */
struct memory {
   uint64_t operands[3][CASES];
   uint64_t results[MAX_FORMS][CASES];
};

static uint64_t operand_of_case(const struct trial *trial, unsigned operand, unsigned index)
{
   unsigned edges[] = {index, index / EDGE_COUNT, index * 5 + index / EDGE_COUNT};
   return edge_value(trial->operand_types[operand], edges[operand]);
}

static void add_form(struct trial *trial, enum kind x, enum kind y, enum kind z, uint64_t constant)
{
   trial->forms[trial->form_count++] = (struct form){{x, y, z}, constant};
}

/* Compiling takes time, so the JIT gets a sample of the forms. */
static struct trial plan(enum ir_op op, enum ir_type type, unsigned lanes)
{
   const struct ir_op_info *info = &ir_op_info[op];
   struct trial trial = {
      .op = op,
      .type = type,
      .result_type = info->result_type ? info->result_type : type,
      .operand_types = {op == IR_OP_SELECT ? IR_BOOL : type, type, type},
      .lanes = lanes,
   };
   if (!(info->flags & IR_IS_IMMEDIATE)) {
      add_form(&trial, VARYING, VARYING, VARYING, 0);
      add_form(&trial, VARYING, UNIFORM, VARYING, 0);
   }
   if (!(info->flags & IR_IS_IMMEDIATE) && (lanes == 16 || !executor_is_jit())) {
      add_form(&trial, UNIFORM, UNIFORM, UNIFORM, 0);
      add_form(&trial, UNIFORM, VARYING, UNIFORM, 0);
      add_form(&trial, UNIFORM, UNIFORM, VARYING, 0);
   }

   /* Given a constant, LLVM is tempted by a CPU's own minimum, with other rules for NaN and -0. */
   bool wants_all = !executor_is_jit() || (lanes == 16 && (op == IR_OP_FMIN || op == IR_OP_FMAX));
   unsigned step = wants_all ? 1 : lanes == 16 ? 5 : EDGE_COUNT;
   for (unsigned i = op % step; info->operand_count > 1 && i < EDGE_COUNT; i += step) {
      add_form(&trial, VARYING, CONSTANT, VARYING, edge_value(type, i));
      add_form(&trial, UNIFORM, CONSTANT, CONSTANT, edge_value(type, i));
   }
   return trial;
}

static ir_value emit_operand(struct ir_builder *b, const struct trial *trial,
                             const struct form *form, unsigned operand, ir_value first)
{
   enum ir_type type = trial->operand_types[operand];
   ir_value bytes = ir_imul(b, first, ir_int(b, (int)ir_type_bytes(type)));
   ir_value pointer = ir_offset(b, ir_args(b), bytes);
   int row = (int)(offsetof(struct memory, operands) + sizeof(uint64_t[CASES]) * operand);
   if (form->kinds[operand] == CONSTANT)
      return ir_constant(b, type, form->constant);
   return (form->kinds[operand] == VARYING ? ir_load_vector : ir_load)(b, type, pointer, row,
                                                                       IR_READ_ONLY);
}

static struct ir_function *build(const struct trial *trial)
{
   struct ir_builder *b = ir_builder_create(ir_op_info[trial->op].name, trial->lanes);
   ir_variable counter = ir_declare(b, IR_I32, false, 1);
   ir_loop(b);
   ir_value first = ir_get(b, counter);
   ir_break_if(b, ir_ieq(b, first, ir_int(b, CASES)));
   ir_value bytes = ir_imul(b, first, ir_int(b, (int)ir_type_bytes(trial->result_type)));
   for (unsigned i = 0; i < trial->form_count; i++) {
      ir_value operands[3];
      for (unsigned operand = 0; operand < 3; operand++)
         operands[operand] = emit_operand(b, trial, &trial->forms[i], operand, first);
      int row = (int)(offsetof(struct memory, results) + sizeof(uint64_t[CASES]) * i);
      ir_store_vector(b, ir_offset(b, ir_args(b), bytes), row,
                      ir_alu(b, trial->op, operands[0], operands[1], operands[2]));
   }
   ir_set(b, counter, ir_iadd(b, first, ir_int(b, (int)trial->lanes)));
   ir_end_loop(b);
   return ir_builder_finish(b);
}

static void expect(const struct trial *trial, const uint64_t v[3], uint64_t actual, unsigned form)
{
   uint64_t expected = model_evaluate(trial->op, trial->type, v[0], v[1], v[2]);
   if (!model_agrees(trial->result_type, expected, actual)) {
      fail_msg("%s(%" PRIx64 ", %" PRIx64 ", %" PRIx64 ") is %" PRIx64 ", not %" PRIx64
               " (type %d, %u lanes, form %u)",
               ir_op_info[trial->op].name, v[0], v[1], v[2], actual, expected, trial->type,
               trial->lanes, form);
   }
}

static void check_form(const struct trial *trial, const struct memory *memory, unsigned which)
{
   const struct form *form = &trial->forms[which];
   size_t size = ir_type_bytes(trial->result_type);
   for (unsigned i = 0; i < CASES; i++) {
      uint64_t operands[3], actual = 0;
      for (unsigned operand = 0; operand < 3; operand++) {
         enum kind kind = form->kinds[operand];
         unsigned index = kind == UNIFORM ? i - i % trial->lanes : i;
         operands[operand] =
            kind == CONSTANT ? form->constant : operand_of_case(trial, operand, index);
      }
      memcpy(&actual, (const char *)memory->results[which] + i * size, size);
      expect(trial, operands, actual, which);
   }
}

static void try_executor(const struct trial *trial)
{
   static struct memory memory;
   for (unsigned operand = 0; operand < 3; operand++) {
      size_t size = ir_type_bytes(trial->operand_types[operand]);
      for (unsigned i = 0; i < CASES; i++) {
         uint64_t value = operand_of_case(trial, operand, i);
         memcpy((char *)memory.operands[operand] + i * size, &value, size);
      }
   }
   run_kernel(build(trial), &memory);
   for (unsigned form = 0; form < trial->form_count; form++)
      check_form(trial, &memory, form);
}

static void try_folder(const struct trial *trial)
{
   struct ir_builder *b = ir_builder_create("fold", 0);
   for (unsigned i = 0; i < CASES; i++) {
      uint64_t operands[3], actual;
      ir_value values[3];
      for (unsigned operand = 0; operand < 3; operand++) {
         operands[operand] = operand_of_case(trial, operand, i);
         values[operand] = ir_constant(b, trial->operand_types[operand], operands[operand]);
      }
      fesetround(FE_UPWARD);
      ir_value result = ir_alu(b, trial->op, values[0], values[1], values[2]);
      assert_int_equal(fegetround(), FE_UPWARD);
      fesetround(FE_TONEAREST);
      assert_true(ir_as_constant(b, result, &actual));
      expect(trial, operands, actual, 0);
   }
   ir_builder_destroy(b);
}

static void try_all(unsigned lanes, void (*attempt)(const struct trial *trial))
{
   for (enum ir_op op = IR_OP_FNEG; op < IR_OP_COUNT; op++) {
      FOR_EACH_BIT(type, ir_op_info[op].operand_types & ~BIT(IR_PTR)) {
         struct trial trial = plan(op, type, lanes);
         attempt(&trial);
      }
   }
}

static void folds_in_any_rounding_mode(UNUSED void **state)
{
   try_all(16, try_folder);
}

static void runs_on_16_lanes(UNUSED void **state)
{
   try_all(16, try_executor);
}

static void runs_on_32_lanes(UNUSED void **state)
{
   if (!executor_has_32_lanes())
      skip();
   try_all(32, try_executor);
}

static void runs_on_64_lanes(UNUSED void **state)
{
   try_all(64, try_executor);
}

int main(int argc, char **argv)
{
   const struct CMUnitTest tests[] = {
      cmocka_unit_test(folds_in_any_rounding_mode),
      cmocka_unit_test(runs_on_16_lanes),
      cmocka_unit_test(runs_on_32_lanes),
      cmocka_unit_test(runs_on_64_lanes),
   };
   return choose_executor(argc, argv) ? cmocka_run_group_tests(tests, NULL, NULL) : SKIPPED;
}
