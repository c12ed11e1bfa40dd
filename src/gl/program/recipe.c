/* Writes and reads recipes. After the header come 32-bit words, and strings as a length, the bytes
 * and a NUL:
 *
 *    separate  count {stage source}  and for each list:  count {location index name}
 */
#include "gl/program/recipe.h"

#include <stdlib.h>

/* Its last part goes up whenever the layout changes. */
#define IDENTITY "stencilpipe " STENCILPIPE_VERSION " program 1"

struct header {
   uint64_t identity, checksum; /* hashes of IDENTITY, and of all that follows the header */
};

static struct header header_for(const struct gl_recipe *recipe)
{
   return (struct header){
      util_hash(IDENTITY, sizeof IDENTITY),
      util_hash(recipe->bytes + sizeof(struct header), recipe->size - sizeof(struct header)),
   };
}

/* With no `bytes`, it only measures. */
static void put(struct gl_recipe *recipe, const void *data, size_t size)
{
   if (recipe->bytes && size)
      memcpy(recipe->bytes + recipe->size, data, size);
   recipe->size += size;
}

static void put_word(struct gl_recipe *recipe, size_t word)
{
   put(recipe, &(uint32_t){(uint32_t)word}, sizeof(uint32_t));
}

static void put_string(struct gl_recipe *recipe, const char *text, size_t length)
{
   put_word(recipe, length);
   put(recipe, text, length);
   put(recipe, "", 1);
}

static void put_program(struct gl_recipe *recipe, const struct gl_program *program)
{
   recipe->size = sizeof(struct header);
   put_word(recipe, program->feedback_separate);
   put_word(recipe, program->shaders.count);
   for (size_t i = 0; i < program->shaders.count; i++) {
      const struct gl_shader *shader = program->shaders.data[i];
      put_word(recipe, shader->stage);
      put_string(recipe, shader->compiled_source.data, shader->compiled_source.length);
   }
   for (const gl_binding_list *list = program->lists; list < program->lists + GL_LINK_LISTS;
        list++) {
      put_word(recipe, list->count);
      for (size_t i = 0; i < list->count; i++) {
         put_word(recipe, list->data[i].location);
         put_word(recipe, list->data[i].index);
         put_string(recipe, list->data[i].name, strlen(list->data[i].name));
      }
   }
}

struct gl_recipe gl_recipe_write(const struct gl_program *program)
{
   struct gl_recipe recipe = {0};
   put_program(&recipe, program);
   recipe.bytes = recipe.size <= INT32_MAX ? malloc(recipe.size) : NULL;
   if (recipe.bytes) {
      put_program(&recipe, program);
      struct header header = header_for(&recipe);
      memcpy(recipe.bytes, &header, sizeof header);
   }
   return recipe;
}

#define DAMAGED "the program binary is damaged"
const char gl_recipe_no_memory[] = "out of memory";

struct reader {
   const char *next;
   size_t left;
   const char *problem;
};

/* NULL once there is a problem. */
static const char *take(struct reader *reader, size_t size)
{
   if (!reader->problem && size > reader->left)
      reader->problem = DAMAGED;
   if (reader->problem)
      return NULL;
   reader->left -= size;
   reader->next += size;
   return reader->next - size;
}

/* The word must be less than `bound`. 0 once there is a problem. */
static uint32_t take_word(struct reader *reader, uint32_t bound)
{
   uint32_t word = 0;
   const char *bytes = take(reader, sizeof word);
   if (bytes)
      memcpy(&word, bytes, sizeof word);
   if (word < bound)
      return word;
   reader->problem = DAMAGED;
   return 0;
}

static const char *take_string(struct reader *reader, size_t *length)
{
   *length = take_word(reader, INT32_MAX);
   const char *text = take(reader, *length + 1);
   if (text && text[*length])
      reader->problem = DAMAGED;
   return text;
}

static void take_sources(struct reader *reader, struct gl_ingredients *ingredients)
{
   for (uint32_t left = take_word(reader, INT32_MAX); left && !reader->problem; left--) {
      struct gl_recipe_source source = {.stage = take_word(reader, GLSL_STAGE_COUNT)};
      source.text = take_string(reader, &source.length);
      if (!util_array_push(&ingredients->sources, source))
         reader->problem = gl_recipe_no_memory;
   }
}

static void take_list(struct reader *reader, gl_binding_list *list)
{
   for (uint32_t left = take_word(reader, INT32_MAX); left && !reader->problem; left--) {
      struct glsl_binding binding = {.location = take_word(reader, INT32_MAX)};
      binding.index = take_word(reader, 2);
      binding.name = take_string(reader, &(size_t){0});
      if (!util_array_push(list, binding))
         reader->problem = gl_recipe_no_memory;
   }
}

const char *gl_recipe_read(const struct gl_recipe *recipe, struct gl_ingredients *ingredients)
{
   *ingredients = (struct gl_ingredients){0};
   struct reader reader = {recipe->bytes, recipe->size, NULL};
   struct header found;
   if (!take(&reader, sizeof found))
      return reader.problem;
   memcpy(&found, recipe->bytes, sizeof found);
   struct header wanted = header_for(recipe);
   if (found.identity != wanted.identity)
      return "the program binary is not from this version of the driver";
   if (found.checksum != wanted.checksum)
      return DAMAGED;

   ingredients->feedback_separate = take_word(&reader, 2);
   take_sources(&reader, ingredients);
   for (unsigned i = 0; i < GL_LINK_LISTS; i++)
      take_list(&reader, &ingredients->lists[i]);
   return reader.problem ? reader.problem : reader.left ? DAMAGED : NULL;
}

void gl_ingredients_fini(struct gl_ingredients *ingredients)
{
   free(ingredients->sources.data);
   for (unsigned i = 0; i < GL_LINK_LISTS; i++)
      free(ingredients->lists[i].data);
}
