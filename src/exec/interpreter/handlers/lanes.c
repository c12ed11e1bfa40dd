/* Handlers that move varying values: between slots, lanes, widths, arrays and memory. */
#include "exec/interpreter/handlers/simd.h"
#include "ir/evaluate.h"

static ALWAYS_INLINE void copy_slot(char *to, const char *from, unsigned size)
{
   FOR_EACH_PIECE(size)
      ((u8s *)to)[i] = ((const u8s *)from)[i];
}

/* Touches no byte past the last lane, and assumes no alignment. */
static ALWAYS_INLINE void copy_lanes(char *to, const char *from, unsigned size)
{
   size_t step = MIN2(LANES * size, PIECE);
   FOR_EACH_PIECE(size) {
      u8s piece = {0};
      memcpy(&piece, from + i * step, step);
      memcpy(to + i * step, &piece, step);
   }
}

static ALWAYS_INLINE void broadcast(char *to, uint64_t value, unsigned size)
{
   FOR_EACH_PIECE(size) {
      if (size == 1)
         ((u8s *)to)[i] = (u8s){0} + (uint8_t)value;
      else if (size == 2)
         ((u16s *)to)[i] = (u16s){0} + (uint16_t)value;
      else if (size == 4)
         ((u32s *)to)[i] = (u32s){0} + (uint32_t)value;
      else
         ((u64s *)to)[i] = (u64s){0} + value;
   }
}

/* Where an element starts in a varying array, whose last index is c. */
static ALWAYS_INLINE size_t element(const struct exec_op *op, uint64_t index, unsigned size)
{
   return MIN2(index, op->c) * exec_vector_slot_size(LANES, size);
}

static ALWAYS_INLINE void move_elements(const struct exec_op *op, char *frame, unsigned opcode,
                                        unsigned size)
{
   FOR_EACH_LANE() {
      uint64_t index = read_bytes(LANE(b, 4, lane), 4);
      char *to = LANE(dst, size, lane);
      const char *from = LANE(a, size, lane);
      if (opcode == EXEC_SCATTER_ELEMENT)
         to += element(op, index, size);
      else if (opcode == EXEC_GATHER_ELEMENT)
         from += element(op, index, size);
      else
         from = LANE(a, sizeof(scalar_slot), MIN2(index, op->c));
      memcpy(to, from, size);
   }
}

static NOINLINE void lane_by_lane(const struct exec_op *op, char *frame, unsigned size)
{
   bool compares = ir_op_info[op->c].result_type == IR_BOOL;
   uint64_t mask = 0;
   leave_wide_vectors();
   FOR_EACH_LANE() {
      uint64_t result = ir_evaluate(op->c, 8 * size, read_bytes(LANE(a, size, lane), size),
                                    read_bytes(LANE(b, size, lane), size), 0);
      if (compares)
         mask |= result << lane;
      else
         write_bytes(LANE(dst, size, lane), size, result);
   }
   if (compares)
      SCALAR(dst) = mask;
}

/* clang-format off */
/* Rows are X(opcode, name, bytes in a lane, statement). */
#define MOVES_OF(X, size) \
   X(EXEC_MOVE,          move,         size, copy_slot(SLOT(char, dst), SLOT(char, a), size)) \
   X(EXEC_BROADCAST,     broadcast,    size, broadcast(SLOT(char, dst), SCALAR(a), size)) \
   X(IR_OP_LOAD_VECTOR,  load_vector,  size, copy_lanes((char *)results, address(op, frame), size)) \
   X(IR_OP_STORE_VECTOR, store_vector, size, copy_lanes(address(op, frame), SLOT(char, b), size)) \
   X(IR_OP_READ_LANE,    read_lane,    size, \
     SCALAR(dst) = read_bytes(LANE(a, size, SCALAR(b) % LANES), size)) \
   X(IR_OP_GET_ELEMENT,  get_element,  size, \
     copy_slot(SLOT(char, dst), LANE(a, 1, element(op, SCALAR(b), size)), size)) \
   X(IR_OP_SET_ELEMENT,  set_element,  size, \
     copy_slot(LANE(dst, 1, element(op, SCALAR(b), size)), SLOT(char, a), size)) \
   X(EXEC_GATHER_ELEMENT, gather_element, size, \
     move_elements(op, frame, EXEC_GATHER_ELEMENT, size)) \
   X(EXEC_GATHER_UNIFORM_ELEMENT, gather_uniform_element, size, \
     move_elements(op, frame, EXEC_GATHER_UNIFORM_ELEMENT, size)) \
   X(EXEC_SCATTER_ELEMENT, scatter_element, size, \
     move_elements(op, frame, EXEC_SCATTER_ELEMENT, size)) \
   X(EXEC_LANE_BY_LANE,  lane_by_lane, size, lane_by_lane(op, frame, size))

#define MOVES(X) \
   MOVES_OF(X, 1) MOVES_OF(X, 2) MOVES_OF(X, 4) MOVES_OF(X, 8) \
   X(IR_OP_GATHER,  gather,  4, gather_words(op, frame)) \
   X(IR_OP_GATHER,  gather,  8, gather_pairs(op, frame)) \
   X(IR_OP_PERMUTE, permute, 4, FOR_EACH_PIECE(4) \
     results[i] = (u8s)pick_lanes(SLOT(char, a), SLOT(u32s, b)[i] & 15)) \
   /* b is the bits to keep, and c those to set. */ \
   X(IR_OP_SHUFFLE, shuffle, 4, FOR_EACH_PIECE(4) \
     results[i] = (u8s)pick_lanes(SLOT(char, a), (lane_numbers(i) & op->b) | op->c))

/* Rows are X(opcode, from, to, bits that each lane is first shifted down). */
#define WIDEN(X, from, to) \
   X(IR_OP_RESIZE, uint##from##_t, uint##to##_t, 0) X(IR_OP_RESIZE, uint##to##_t, uint##from##_t, 0) \
   X(IR_OP_RESIZE_SIGNED, int##from##_t, int##to##_t, 0)
#define CONVERSIONS(X) \
   WIDEN(X, 8, 16) WIDEN(X, 8, 32) WIDEN(X, 8, 64) WIDEN(X, 16, 32) WIDEN(X, 16, 64) \
   WIDEN(X, 32, 64) X(IR_OP_HIGH32, uint64_t, uint32_t, 32)
/* clang-format on */

static ALWAYS_INLINE u32s lane_numbers(unsigned piece)
{
   u32s numbers;
#pragma GCC unroll 16
   for (unsigned lane = 0; lane < PIECE / 4; lane++)
      numbers[lane] = lane;
   return numbers + piece * (PIECE / 4);
}

static ALWAYS_INLINE u32s pick_lanes(const char *slot, u32s lanes)
{
#if PIECE == 64 && LANES == 16
   return (u32s)_mm512_permutexvar_epi32((x86_int)lanes, *(const x86_int *)slot);
#elif PIECE == 64 && LANES == 32
   const x86_int *halves = (const x86_int *)slot;
   return (u32s)_mm512_permutex2var_epi32(halves[0], (x86_int)lanes, halves[1]);
#elif PIECE == 32 && LANES == 16
   const f32s *halves = (const f32s *)slot;
   return (u32s)_mm256_blendv_ps(_mm256_permutevar8x32_ps(halves[0], (x86_int)lanes),
                                 _mm256_permutevar8x32_ps(halves[1], (x86_int)lanes),
                                 (f32s)(lanes << 28));
#elif defined(__aarch64__) && LANES == 16
   return (u32s)vqtbl4q_u8(vld1q_u8_x4((const uint8_t *)slot),
                           (u8s)((lanes & 15) * 0x04040404 + 0x03020100));
#else
   u32s picked;
#pragma GCC unroll 16
   for (unsigned lane = 0; lane < PIECE / 4; lane++)
      picked[lane] = read_bytes(slot + (size_t)(lanes[lane] % LANES) * 4, 4);
   return picked;
#endif
}

/* Pieces are put together in registers: a wide load of narrow stores would have to wait. */
#define DEFINE_GATHER(name, type, size)                                                        \
   static ALWAYS_INLINE void name(const struct exec_op *op, char *frame)                       \
   {                                                                                           \
      const char *base = address(op, frame);                                                   \
      for (unsigned i = 0; i < LANES * (size) / PIECE; i++) {                                  \
         const char *offsets = LANE(b, 4, i * (PIECE / (size)));                               \
         type piece;                                                                           \
         _Pragma("GCC unroll 16") for (size_t lane = 0; lane < PIECE / (size); lane++)         \
            piece[lane] = read_bytes(base + (int32_t)read_bytes(offsets + lane * 4, 4), size); \
         SLOT(type, dst)[i] = piece;                                                           \
      }                                                                                        \
   }
DEFINE_GATHER(gather_words, u32s, 4)
DEFINE_GATHER(gather_pairs, u64s, 8)

#define DEFINE_MOVE(opcode, name, size, statement)                  \
   HANDLER(name##_##size, u8s *results = SLOT(u8s, dst); statement; \
           if (exec_move_holds_result(opcode)) FOR_EACH_PIECE(size) \
              SET_RESULT(size, results, results[i]))
MOVES(DEFINE_MOVE)

/* Written for the compiler to vectorise. */
#define DEFINE_CONVERSION(opcode, from, to, shift)                                          \
   static ALWAYS_INLINE void loop_##from##_##to##_##shift(__typeof__(to) *restrict results, \
                                                          const from *restrict values)      \
   {                                                                                        \
      FOR_EACH_LANE()                                                                       \
         results[lane] = (to)(values[lane] >> (shift));                                     \
   }                                                                                        \
   HANDLER(convert_##from##_##to##_##shift,                                                 \
           loop_##from##_##to##_##shift(SLOT(to, dst), SLOT(from, a)))
CONVERSIONS(DEFINE_CONVERSION)

exec_handler *PASTE(PASTE(exec_find_lanes, ISA), LANES)(unsigned opcode, unsigned size)
{
#define OFFER_MOVE(opcode, name, size, ...) OFFER(opcode, size, name##_##size)
#define OFFER_CONVERSION(opcode, from, to, shift) \
   OFFER(opcode, EXEC_SIZES(sizeof(from), sizeof(to)), convert_##from##_##to##_##shift)
   switch (HANDLER_KEY(opcode, size)) {
      MOVES(OFFER_MOVE)
      CONVERSIONS(OFFER_CONVERSION)
   default: return NULL;
   }
}
