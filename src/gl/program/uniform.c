/* Setting and reading the uniforms of the default block: OpenGL 3.3, section 2.11.4. */
#include <math.h>

#include "gl/program/executable.h"

/* The arguments of any glUniform command. */
struct update {
   const void *values; /* of 32 bits each */
   GLsizei count;
   uint8_t base, columns, rows;
   bool transpose;
};

/* NULL after raising the error. `executable` may be NULL. */
static const struct gl_uniform_location *
find_location(struct gl_context *ctx, const struct gl_executable *executable, GLint location)
{
   if (executable && (GLuint)location < executable->location_count)
      return &executable->locations[location];
   if (executable)
      gl_error(ctx, GL_INVALID_OPERATION, "the program has no uniform at location %d", location);
   else
      gl_error(ctx, GL_INVALID_OPERATION, "no program is in use");
   return NULL;
}

static bool check_type(struct gl_context *ctx, const struct glsl_uniform *uniform,
                       const struct update *update)
{
   const struct glsl_basic_type *type = uniform->type;
   bool converts =
      type->base == GLSL_BOOL || (type->base == GLSL_SAMPLER && update->base == GLSL_INT);
   if (type->rows != update->rows || type->columns != update->columns ||
       (type->base != update->base && !converts)) {
      gl_error(ctx, GL_INVALID_OPERATION, "uniform `%s' is a %s", uniform->name, type->name);
      return false;
   }
   if (update->count > 1 && !uniform->array_length) {
      gl_error(ctx, GL_INVALID_OPERATION, "count is %d, and uniform `%s' is no array",
               update->count, uniform->name);
      return false;
   }
   return true;
}

static uint32_t given_word(const struct update *update, size_t index)
{
   uint32_t word;
   memcpy(&word, (const char *)update->values + index * sizeof word, sizeof word);
   return word;
}

static bool check_units(struct gl_context *ctx, const struct update *update, size_t count)
{
   for (size_t i = 0; i < count; i++) {
      if (given_word(update, i) >= gl_glsl_limits.combined_texture_image_units) {
         gl_error(ctx, GL_INVALID_VALUE, "there is no texture unit %d",
                  (GLint)given_word(update, i));
         return false;
      }
   }
   return true;
}

/* These two return whether anything changed. */

static ALWAYS_INLINE bool store_words(uint32_t *words, const void *values, size_t count)
{
   if (!memcmp(words, values, count * sizeof *words))
      return false;
   memcpy(words, values, count * sizeof *words);
   return true;
}

static bool store_converted(uint32_t *words, const struct update *update, size_t count)
{
   unsigned size = update->columns * update->rows;
   bool changed = false;
   for (size_t i = 0; i < count; i++) {
      uint32_t word;
      if (update->transpose) {
         size_t within = i % size, column = within / update->rows, row = within % update->rows;
         word = given_word(update, i - within + row * update->columns + column);
      } else {
         word = given_word(update, i);
         word = (update->base == GLSL_FLOAT ? word & INT32_MAX : word) != 0 /* -0.0 is false too */;
      }
      changed |= store_words(&words[i], &word, 1);
   }
   return changed;
}

static NOINLINE void set_any_uniform(struct gl_context *ctx, GLint location,
                                     const struct update *update)
{
   struct gl_executable *executable = ctx->program.executable;
   if (!gl_check_value(ctx, update->count >= 0, "count must not be negative") ||
       !gl_check_value(ctx, !update->transpose || ctx->api != GL_API_ES2 || ctx->version >= 30,
                       "transpose must be GL_FALSE") ||
       (executable && location == -1))
      return;
   const struct gl_uniform_location *place = find_location(ctx, executable, location);
   if (!place || !check_type(ctx, place->uniform, update) || !update->values)
      return;

   /* Elements past the end of an array are ignored. */
   const struct glsl_uniform *uniform = place->uniform;
   size_t size = gl_type_words(uniform->type);
   size_t room = uniform->offset + MAX2(uniform->array_length, 1) * size - place->offset;
   size_t count = MIN2((size_t)update->count * size, room);
   bool is_sampler = uniform->type->base == GLSL_SAMPLER;
   if (is_sampler && !check_units(ctx, update, count))
      return;

   uint32_t *words = executable->st.default_block + place->offset;
   bool converts = update->transpose || uniform->type->base == GLSL_BOOL;
   if (!(converts ? store_converted(words, update, count)
                  : store_words(words, update->values, count)))
      return;
   st_uniforms_changed(&ctx->st, is_sampler ? 0 : place->stages);
   if (is_sampler) {
      st_sampler_uniforms_changed(&ctx->st);
      gl_plan_draw_checks(ctx);
   }
}

/* One element of the uniform's own type takes a few comparisons and a copy of known size. */
static ALWAYS_INLINE void set_uniform(struct gl_context *ctx, GLint location, struct update update)
{
   struct gl_executable *executable = ctx->program.executable;
   if (likely(executable && (GLuint)location < executable->location_count && update.count == 1 &&
              !update.transpose && update.values)) {
      const struct gl_uniform_location *place = &executable->locations[location];
      if (likely(place->shape == UNIFORM_SHAPE(update.base, update.columns, update.rows))) {
         if (store_words(executable->st.default_block + place->offset, update.values,
                         (size_t)update.columns * update.rows))
            st_uniforms_changed(&ctx->st, place->stages);
         return;
      }
   }
   struct update copy = update;
   set_any_uniform(ctx, location, &copy);
}

/* clang-format off */
/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define LIST_1(prefix) prefix v0
#define LIST_2(prefix) LIST_1(prefix), prefix v1
#define LIST_3(prefix) LIST_2(prefix), prefix v2
#define LIST_4(prefix) LIST_3(prefix), prefix v3

#define VECTOR(rows, suffix, type, base) \
   void gl_Uniform##rows##suffix##v(struct gl_context *ctx, GLint location, GLsizei count, \
                                    const type *value) \
   { \
      set_uniform(ctx, location, (struct update){value, count, base, 1, rows, false}); \
   } \
   void gl_Uniform##rows##suffix(struct gl_context *ctx, GLint location, LIST_##rows(type)) \
   { \
      const type value[] = {LIST_##rows()}; \
      set_uniform(ctx, location, (struct update){value, 1, base, 1, rows, false}); \
   }
#define VECTORS(...) \
   VECTOR(1, __VA_ARGS__) VECTOR(2, __VA_ARGS__) VECTOR(3, __VA_ARGS__) VECTOR(4, __VA_ARGS__)
#define MATRIX(name, columns, rows) \
   void gl_UniformMatrix##name(struct gl_context *ctx, GLint location, GLsizei count, \
                               GLboolean transpose, const GLfloat *value) \
   { \
      set_uniform(ctx, location, \
                  (struct update){value, count, GLSL_FLOAT, columns, rows, transpose}); \
   }
/* NOLINTEND(bugprone-macro-parentheses) */

VECTORS(f, GLfloat, GLSL_FLOAT)
VECTORS(i, GLint, GLSL_INT)
VECTORS(ui, GLuint, GLSL_UINT)
MATRIX(2fv, 2, 2)   MATRIX(2x3fv, 2, 3) MATRIX(2x4fv, 2, 4)
MATRIX(3x2fv, 3, 2) MATRIX(3fv, 3, 3)   MATRIX(3x4fv, 3, 4)
MATRIX(4x2fv, 4, 2) MATRIX(4x3fv, 4, 3) MATRIX(4fv, 4, 4)
   /* clang-format on */

   static double word_value(uint32_t word, enum glsl_base base)
{
   return base == GLSL_FLOAT  ? (double)util_bits_float(word)
          : base == GLSL_UINT ? (double)word
                              : (double)(int32_t)word;
}

/* As OpenGL 3.3, section 6.1.2, converts state: to the nearest value that the type has. */
static uint32_t convert_word(uint32_t word, enum glsl_base from, enum glsl_base to)
{
   double value = word_value(word, from);
   if (from == to)
      return word;
   if (to == GLSL_FLOAT)
      return util_float_bits((float)value);
   value = round(value);
   return to == GLSL_UINT ? (uint32_t)CLAMP(value, 0, UINT32_MAX)
                          : (uint32_t)(int32_t)CLAMP(value, INT32_MIN, INT32_MAX);
}

static void get_uniform(struct gl_context *ctx, GLuint program, GLint location, enum glsl_base base,
                        GLsizei bufSize, void *params)
{
   LOCK_GLSL_OBJECTS(ctx);
   const struct gl_executable *executable = gl_find_executable(ctx, program);
   const struct gl_uniform_location *place =
      executable ? find_location(ctx, executable, location) : NULL;
   if (!place)
      return;
   const struct glsl_basic_type *type = place->uniform->type;
   GLsizei size = (GLsizei)(gl_type_words(type) * sizeof(uint32_t));
   if (bufSize < size) {
      gl_error(ctx, GL_INVALID_OPERATION, "bufSize is %d, and a %s takes %d", bufSize, type->name,
               size);
      return;
   }
   for (unsigned i = 0; params && i < gl_type_words(type); i++) {
      uint32_t word =
         convert_word(executable->st.default_block[place->offset + i], type->base, base);
      memcpy((char *)params + i * sizeof word, &word, sizeof word);
   }
}

/* clang-format off */
/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define GETTERS(suffix, type, base) \
   void gl_GetUniform##suffix(struct gl_context *ctx, GLuint program, GLint location, type *params) \
   { \
      get_uniform(ctx, program, location, base, INT32_MAX, params); \
   } \
   void gl_GetnUniform##suffix(struct gl_context *ctx, GLuint program, GLint location, \
                               GLsizei bufSize, type *params) \
   { \
      get_uniform(ctx, program, location, base, bufSize, params); \
   }
/* NOLINTEND(bugprone-macro-parentheses) */

GETTERS(fv, GLfloat, GLSL_FLOAT)
GETTERS(iv, GLint, GLSL_INT)
GETTERS(uiv, GLuint, GLSL_UINT)
/* clang-format on */
