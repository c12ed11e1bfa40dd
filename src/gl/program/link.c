/* Linking, from attached shaders or from a program binary. The compiler runs outside the lock. */
#include <errno.h>
#include <stdlib.h>

#include "gl/program/executable.h"

/* The compiler's bounds hold for each shader, so a binary, which may list any number of them, needs
 * bounds of its own. */
#define MAX_BINARY_SHADERS 64
#define MAX_BINARY_MEMORY ((size_t)256 << 20)

static void destroy_executable(struct gl_object *object)
{
   struct gl_executable *executable = CONTAINER_OF(object, struct gl_executable, base);
   st_executable_fini(&executable->st);
   util_map_fini(&executable->uniforms_by_name);
   free(executable->locations);
   free(executable->first_locations);
   free(executable->recipe.bytes);
   free(executable);
}

static unsigned location_count(const struct glsl_uniform *uniform)
{
   return gl_uniform_has_location(uniform) ? MAX2(uniform->array_length, 1) : 0;
}

static bool index_uniforms(struct gl_executable *executable)
{
   const struct glsl_program *glsl = executable->st.glsl;
   size_t count = 0;
   for (unsigned i = 0; i < glsl->uniform_count; i++)
      count += location_count(&glsl->uniforms[i]);
   executable->locations = calloc(count + 1, sizeof *executable->locations);
   executable->first_locations = calloc(glsl->uniform_count + 1, sizeof(unsigned));
   if (!executable->locations || !executable->first_locations)
      return false;

   for (unsigned i = 0; i < glsl->uniform_count; i++) {
      const struct glsl_uniform *uniform = &glsl->uniforms[i];
      const struct glsl_basic_type *type = uniform->type;
      if (!util_map_set(&executable->uniforms_by_name, uniform->name, strlen(uniform->name),
                        (void *)uniform))
         return false;
      executable->first_locations[i] = executable->location_count;
      for (unsigned element = 0; element < location_count(uniform); element++) {
         executable->locations[executable->location_count++] = (struct gl_uniform_location){
            .offset = uniform->offset + element * gl_type_words(type),
            .shape = UNIFORM_SHAPE(type->base, type->columns, type->rows),
            .stages = uniform->stages,
            .uniform = uniform,
         };
      }
   }
   return true;
}

/* One link from start to end. */
struct job {
   struct gl_context *ctx;
   struct gl_program *program; /* a reference */
   struct gl_recipe recipe;
   UTIL_ARRAY(struct glsl_shader *) shaders; /* references; compiled from the recipe if empty */
   struct util_text log;
   bool failed;
};

static void fail(struct job *job, const char *why)
{
   util_text_printf(&job->log, "error: %s\n", why);
   job->failed = true;
}

static void raise_out_of_memory(struct job *job)
{
   gl_error(job->ctx, GL_OUT_OF_MEMORY, "cannot link program %u", job->program->object.base.name);
}

static void run_out_of_memory(struct job *job)
{
   fail(job, "out of memory");
   raise_out_of_memory(job);
}

/* Takes over the reference to `shader`. */
static void add_shader(struct job *job, struct glsl_shader *shader)
{
   if (!shader) {
      fail(job, "the program has a shader that is not compiled");
   } else if (!util_array_push(&job->shaders, shader)) {
      glsl_shader_unref(shader);
      run_out_of_memory(job);
   }
}

static void compile_binary(struct job *job, const struct glsl_options *options,
                           const struct gl_ingredients *from)
{
   if (from->sources.count > MAX_BINARY_SHADERS)
      fail(job, "the program binary has more than 64 shaders");
   size_t memory = 0;
   for (size_t i = 0; i < from->sources.count && !job->failed; i++) {
      const struct gl_recipe_source *source = &from->sources.data[i];
      struct glsl_shader *shader =
         glsl_compile(options, source->stage, source->text, source->length, &job->log);
      if (!shader && errno == ENOMEM)
         raise_out_of_memory(job);
      memory += shader ? glsl_shader_bytes(shader) : 0;
      add_shader(job, shader);
      if (memory > MAX_BINARY_MEMORY)
         fail(job, "the shaders of the program binary need more than 256 MiB");
   }
}

static struct glsl_program *link_ingredients(struct job *job, const struct gl_ingredients *from)
{
   struct glsl_options options = gl_glsl_options(job->ctx);
   if (!job->shaders.count)
      compile_binary(job, &options, from);
   if (job->failed)
      return NULL;

   const gl_binding_list *lists = from->lists;
   const char **varyings = calloc(lists[GL_LINK_VARYINGS].count + 1, sizeof(const char *));
   if (!varyings) {
      run_out_of_memory(job);
      return NULL;
   }
   for (size_t i = 0; i < lists[GL_LINK_VARYINGS].count; i++)
      varyings[i] = lists[GL_LINK_VARYINGS].data[i].name;
   struct glsl_link_request request = {
      .shaders = job->shaders.data,
      .shader_count = (unsigned)job->shaders.count,
      .attribute_bindings = lists[GL_LINK_ATTRIBUTES].data,
      .attribute_binding_count = (unsigned)lists[GL_LINK_ATTRIBUTES].count,
      .output_bindings = lists[GL_LINK_OUTPUTS].data,
      .output_binding_count = (unsigned)lists[GL_LINK_OUTPUTS].count,
      .feedback_varyings = varyings,
      .feedback_varying_count = (unsigned)lists[GL_LINK_VARYINGS].count,
      .feedback_separate = from->feedback_separate,
   };
   struct glsl_program *glsl = glsl_link(&options, &request, &job->log);
   if (!glsl && errno == ENOMEM)
      raise_out_of_memory(job);
   free(varyings);
   return glsl;
}

/* Takes over `glsl`, and the job's recipe. */
static struct gl_executable *create_executable(struct job *job, struct glsl_program *glsl)
{
   struct gl_executable *executable = calloc(1, sizeof *executable);
   if (!executable) {
      glsl_program_destroy(glsl);
   } else {
      gl_object_init(&executable->base, 0, destroy_executable);
      executable->recipe = job->recipe;
      job->recipe.bytes = NULL;
      if (st_executable_init(&executable->st, glsl, job->ctx->st.pipe) &&
          index_uniforms(executable))
         return executable;
      gl_object_unref(executable);
   }
   run_out_of_memory(job);
   return NULL;
}

static struct gl_executable *follow_recipe(struct job *job)
{
   struct gl_ingredients ingredients;
   const char *problem = gl_recipe_read(&job->recipe, &ingredients);
   if (problem == gl_recipe_no_memory)
      run_out_of_memory(job);
   else if (problem)
      fail(job, problem);
   struct glsl_program *glsl = problem ? NULL : link_ingredients(job, &ingredients);
   struct gl_executable *executable = glsl ? create_executable(job, glsl) : NULL;
   if (executable)
      executable->feedback_separate = ingredients.feedback_separate;
   gl_ingredients_fini(&ingredients);
   return executable;
}

/* Needs the lock. False after raising the error. */
static bool begin_job(struct job *job, struct gl_context *ctx, GLuint name)
{
   struct gl_program *program = gl_find_program(ctx, name);
   if (!program)
      return false;
   if (program->feedback_holds) {
      gl_error(ctx, GL_INVALID_OPERATION, "transform feedback is using program %u", name);
      return false;
   }
   *job = (struct job){.ctx = ctx, .program = gl_object_ref(program)};
   return true;
}

static void finish_job(struct job *job)
{
   struct gl_context *ctx = job->ctx;
   struct gl_program *program = job->program;
   if (!job->failed && !job->recipe.bytes)
      run_out_of_memory(job);
   struct gl_executable *executable = job->failed ? NULL : follow_recipe(job);
   for (size_t i = 0; i < job->shaders.count; i++)
      glsl_shader_unref(job->shaders.data[i]);
   free(job->shaders.data);
   free(job->recipe.bytes);

   LOCK_GLSL_OBJECTS(ctx);
   gl_object_unref(program->executable);
   program->executable = executable;
   program->validated = false;
   if (executable)
      executable->binary_retrievable = program->binary_retrievable;
   /* OpenGL 3.3, section 2.11.2: after a failure the old executable stays in use. */
   if (executable && program == ctx->program.current)
      gl_install_executable(ctx);
   gl_set_info_log(ctx, &program->object, &job->log, !executable);
   gl_object_unref(program);
}

static bool begin_from_shaders(struct job *job, struct gl_context *ctx, GLuint name)
{
   LOCK_GLSL_OBJECTS(ctx);
   if (!begin_job(job, ctx, name))
      return false;
   for (size_t i = 0; i < job->program->shaders.count && !job->failed; i++)
      add_shader(job, glsl_shader_ref(job->program->shaders.data[i]->compiled));
   job->recipe = gl_recipe_write(job->program);
   return true;
}

void gl_LinkProgram(struct gl_context *ctx, GLuint program)
{
   struct job job;
   if (begin_from_shaders(&job, ctx, program))
      finish_job(&job);
}

static bool begin_from_binary(struct job *job, struct gl_context *ctx, GLuint name,
                              const void *binary, size_t size)
{
   LOCK_GLSL_OBJECTS(ctx);
   if (!begin_job(job, ctx, name))
      return false;
   job->recipe = (struct gl_recipe){malloc(size + 1), size};
   if (job->recipe.bytes && size)
      memcpy(job->recipe.bytes, binary, size);
   return true;
}

void gl_ProgramBinary(struct gl_context *ctx, GLuint program, GLenum binaryFormat,
                      const void *binary, GLsizei length)
{
   struct job job;
   if (!gl_check_value(ctx, length >= 0, "length must not be negative") ||
       !begin_from_binary(&job, ctx, program, binary, binary ? (size_t)length : 0))
      return;
   /* OpenGL 4.6, section 7.5: an unknown format is an error, and also fails the link. */
   if (!gl_check_enum(ctx, binaryFormat == PROGRAM_BINARY_FORMAT, "binaryFormat", binaryFormat))
      fail(&job, "the program binary is in an unknown format");
   finish_job(&job);
}

void gl_GetProgramBinary(struct gl_context *ctx, GLuint program, GLsizei bufSize, GLsizei *length,
                         GLenum *binaryFormat, void *binary)
{
   LOCK_GLSL_OBJECTS(ctx);
   if (!gl_check_value(ctx, bufSize >= 0, "bufSize must not be negative"))
      return;
   const struct gl_executable *executable = gl_find_executable(ctx, program);
   size_t size = executable ? executable->recipe.size : 0;
   if (size > (size_t)bufSize) {
      gl_error(ctx, GL_INVALID_OPERATION, "bufSize is %d, and the binary takes %zu", bufSize, size);
      size = 0;
   }
   if (length)
      *length = (GLsizei)size;
   if (size && binary)
      memcpy(binary, executable->recipe.bytes, size);
   if (size && binaryFormat)
      *binaryFormat = PROGRAM_BINARY_FORMAT;
}
