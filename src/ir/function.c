/* Copies, hashes and serialises whole functions. */
#include "ir/function.h"

#include <stdlib.h>

enum { PART_INSTRS, PART_VARIABLES, PART_VECTORS, PART_COUNT };

struct header {
   char name[sizeof((struct ir_function *)NULL)->name];
   uint64_t lanes;
   uint64_t sizes[PART_COUNT];
};

/* A function as a header and the arrays that it measures. */
struct parts {
   struct header header;
   const void *data[PART_COUNT];
};

static struct parts take_apart(const struct ir_function *function)
{
   struct parts parts = {
      .header.lanes = function->lanes,
      .header.sizes = {function->instrs.count * sizeof(struct ir_instr),
                       function->variables.count * sizeof(struct ir_variable_info),
                       function->vectors.count * sizeof(uint64_t)},
      .data = {function->instrs.data, function->variables.data, function->vectors.data},
   };
   memcpy(parts.header.name, function->name, sizeof function->name);
   return parts;
}

static void *duplicate(const void *data, size_t size)
{
   void *copy = malloc(MAX2(size, 1));
   return copy && size ? memcpy(copy, data, size) : copy;
}

static struct ir_function *put_together(const struct parts *parts)
{
   struct ir_function *function = calloc(1, sizeof *function);
   if (!function)
      return NULL;
   memcpy(function->name, parts->header.name, sizeof function->name - 1);
   function->lanes = (unsigned)parts->header.lanes;
#define FILL(array, part)                                             \
   ((array).count = (array).capacity =                                \
       parts->header.sizes[part] / sizeof(__typeof__(*(array).data)), \
    (array).data = duplicate(parts->data[part], parts->header.sizes[part]))
   if (FILL(function->instrs, PART_INSTRS) && FILL(function->variables, PART_VARIABLES) &&
       FILL(function->vectors, PART_VECTORS))
      return function;
   ir_function_destroy(function);
   return NULL;
}

void ir_function_destroy(struct ir_function *function)
{
   if (!function)
      return;
   free(function->instrs.data);
   free(function->variables.data);
   free(function->vectors.data);
   free(function);
}

struct ir_function *ir_function_clone(const struct ir_function *function)
{
   if (!function)
      return NULL;
   struct parts parts = take_apart(function);
   struct ir_function *clone = put_together(&parts);
   if (clone)
      clone->optimized = function->optimized;
   return clone;
}

struct util_hash128 ir_function_hash(const struct ir_function *function)
{
   struct parts parts = take_apart(function);
   struct util_hash128 hashes[PART_COUNT + 1] = {[PART_COUNT].low = function->lanes};
   for (unsigned i = 0; i < PART_COUNT; i++) {
      if (parts.header.sizes[i])
         hashes[i] = util_hash128(parts.data[i], parts.header.sizes[i]);
   }
   return util_hash128(hashes, sizeof hashes);
}

void *ir_serialize(const struct ir_function *function, size_t *size)
{
   struct parts parts = take_apart(function);
   *size = sizeof parts.header;
   for (unsigned i = 0; i < PART_COUNT; i++)
      *size += parts.header.sizes[i];
   char *bytes = malloc(*size);
   if (!bytes)
      return NULL;
   char *next = mempcpy(bytes, &parts.header, sizeof parts.header);
   for (unsigned i = 0; i < PART_COUNT; i++) {
      if (parts.header.sizes[i])
         next = mempcpy(next, parts.data[i], parts.header.sizes[i]);
   }
   return bytes;
}

struct ir_function *ir_deserialize(const void *data, size_t size)
{
   struct parts parts;
   size_t used = sizeof parts.header;
   if (size < used)
      return NULL;
   memcpy(&parts.header, data, used);
   for (unsigned i = 0; i < PART_COUNT; i++) {
      if (parts.header.sizes[i] > size - used)
         return NULL;
      parts.data[i] = (const char *)data + used;
      used += parts.header.sizes[i];
   }
   struct ir_function *function = put_together(&parts);
   if (function && !ir_validate(function, NULL)) {
      ir_function_destroy(function);
      return NULL;
   }
   return function;
}

ir_value *ir_chain_accesses(const struct ir_function *function, unsigned flags)
{
   size_t count = function->instrs.count;
   ir_value *next = malloc((count + function->variables.count) * sizeof *next);
   if (!next)
      return NULL;
   memset(next, 0xff, (count + function->variables.count) * sizeof *next);
   for (ir_value i = count; i-- > 0;) {
      const struct ir_instr *instr = ir_at(function, i);
      if (ir_has(instr, flags)) {
         next[i] = next[count + instr->imm];
         next[count + instr->imm] = i;
      }
   }
   return next;
}

size_t ir_function_size(const struct ir_function *function)
{
   return function->instrs.count;
}
