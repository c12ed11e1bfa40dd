/* Mutates inputs a call or an argument at a time, with values that suit each parameter. */
#include "calls.h"

#define REMEMBERED_FUNCTIONS 4093
#define REMEMBERED_CALLS 16

size_t LLVMFuzzerCustomCrossOver(const uint8_t *first, size_t first_size, const uint8_t *second,
                                 size_t second_size, uint8_t *out, size_t max_size, unsigned seed);

static struct call accepted[REMEMBERED_FUNCTIONS][REMEMBERED_CALLS];

void remember_accepted(const struct call *call)
{
   /* The place follows from the call, so that one that runs often does not crowd out the rest. */
   accepted[call->function % REMEMBERED_FUNCTIONS][call->seed % REMEMBERED_CALLS] = *call;
}

static GLenum random_enum(uint32_t *state, struct enum_list group, struct enum_list nearby)
{
   unsigned choice = random_below(state, 16);
   struct enum_list list = group.count && choice < 12    ? group
                           : nearby.count && choice < 15 ? nearby
                                                         : all_enums;
   return list.values[random_below(state, list.count)];
}

static struct enum_list enums_near(const struct function *function)
{
   const struct family *family = families;
   while ((uintptr_t)function - (uintptr_t)family->functions >= family->count * sizeof *function)
      family++;
   return family->enums;
}

static uint32_t random_argument(uint32_t *state, const struct function *function, unsigned index)
{
   const struct parameter *p = &function->parameters[index];
   struct enum_list nearby = enums_near(function);
   bool is_setting = !strncmp(p->name, "param", strlen("param")) && random_below(state, 2);
   if (p->kind == KIND_REAL || p->element == ELEMENT_REAL)
      return util_float_bits(is_setting ? (float)random_enum(state, p->group, nearby)
                                        : random_real(state));
   if (random_below(state, 16) == 0)
      return random_integer(state);
   if (p->kind == KIND_ENUM || p->group.count || is_setting) {
      GLenum value = random_enum(state, p->group, nearby);
      while (p->kind == KIND_BITS && random_below(state, 2))
         value |= random_enum(state, p->group, nearby);
      return value;
   }
   if (p->kind == KIND_NAME || p->kind == KIND_SYNC)
      return random_below(state, 4);
   return p->kind == KIND_BITS ? random_word(state) : random_integer(state);
}

static void change_argument(uint32_t *state, struct call *call)
{
   const struct function *function = find_function(call->function);
   unsigned index = random_below(state, function ? function->parameter_count + 1 : MAX_PARAMETERS);
   if (!function)
      call->words[index] = random_word(state);
   else if (index < function->parameter_count)
      call->words[index] = random_argument(state, function, index);
   if (function || random_below(state, 4) == 0)
      call->seed = random_word(state);
}

static struct call random_shortcut(uint32_t *state)
{
   struct call call = {random_below(state, shortcut_count), random_word(state), {0}};
   for (unsigned i = 0; i < MAX_PARAMETERS; i++)
      call.words[i] = random_word(state);
   return call;
}

static uint32_t key_of(const char *name)
{
   for (const struct family *family = families;; family++) {
      for (unsigned i = 0; i < family->count; i++) {
         if (!strcmp(family->functions[i].name, name))
            return family->functions[i].key;
      }
   }
}

/* Without these, one glBegin or glNewList would swallow the rest of an input. */
static struct call random_ending(uint32_t *state)
{
   static uint32_t keys[2];
   if (!keys[0]) {
      keys[0] = key_of("glEnd");
      keys[1] = key_of("glEndList");
   }
   return (struct call){.function = RANDOM_OF(state, keys)};
}

/* By family first, or the hundreds of forms of glVertex and its kin would drown the rest. */
static struct call random_call(uint32_t *state)
{
   unsigned choice = random_below(state, 32);
   if (choice < 4)
      return choice ? random_shortcut(state) : random_ending(state);
   const struct family *family = &families[random_below(state, family_count)];
   const struct function *function = &family->functions[random_below(state, family->count)];
   struct call call = RANDOM_OF(state, accepted[function->key % REMEMBERED_FUNCTIONS]);
   if (call.function == function->key && random_below(state, 4)) {
      if (random_below(state, 4))
         change_argument(state, &call);
      return call;
   }
   call = (struct call){function->key, random_word(state), {0}};
   for (unsigned i = 0; i < function->parameter_count; i++)
      call.words[i] = random_argument(state, function, i);
   return call;
}

static size_t mutate_once(uint32_t *state, struct call *calls, size_t count, size_t room)
{
   size_t at = 1 + random_below(state, count); /* after the first, which is no call */
   unsigned choice = random_below(state, 8);
   if (choice < 4 && count < room) {
      struct call call = choice || at == 1 ? random_call(state) : calls[random_below(state, at)];
      memmove(calls + at + 1, calls + at, (count - at) * sizeof call);
      calls[at] = call;
      return count + 1;
   }
   if (choice < 6 && at < count) {
      memmove(calls + at, calls + at + 1, (count - at - 1) * sizeof *calls);
      return count - 1;
   }
   change_argument(state, &calls[at - 1]);
   return count;
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t max_size, unsigned seed)
{
   static struct call calls[MAX_CALLS];
   uint32_t state = seed;
   size_t room = MIN2(max_size / sizeof *calls, MAX_CALLS);
   size_t count = MIN2(size / sizeof *calls, room);
   if (!room)
      return size;
   memcpy(calls, data, count * sizeof *calls);
   if (!count || random_below(&state, 16) == 0) {
      calls[0] = random_shortcut(&state);
      count = MAX2(count, 1);
   }
   /* A context and its kernels cost far more than calls do, so much changes at once. */
   if (random_below(&state, 4)) {
      for (count = 1 + random_below(&state, MIN2(count, room / 4 + 1)); count < room; count++)
         calls[count] = random_call(&state);
   }
   for (unsigned left = 1 << random_below(&state, 7); left; left--)
      count = mutate_once(&state, calls, count, room);
   memcpy(data, calls, count * sizeof *calls);
   return count * sizeof *calls;
}

size_t LLVMFuzzerCustomCrossOver(const uint8_t *first, size_t first_size, const uint8_t *second,
                                 size_t second_size, uint8_t *out, size_t max_size, unsigned seed)
{
   const size_t unit = sizeof(struct call);
   uint32_t state = seed;
   size_t head = unit * random_below(&state, MIN2(first_size, max_size) / unit + 1);
   size_t skipped = unit * random_below(&state, second_size / unit + 1);
   size_t tail = MIN2(second_size - skipped, max_size - head);
   memcpy(out, first, head);
   memcpy(out + head, second + skipped, tail);
   return head + tail;
}
