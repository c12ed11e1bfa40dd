/* Reads pairs of vertex and fragment shaders, each ended by a NUL, from standard input. Draws 32
 * triangles with each pair and prints a checksum of the picture. See random_glsl.py. */
#include "context.h"

#define SIZE 32

static bool attach_next_shader(GLuint program, GLenum stage)
{
   char *source = NULL;
   size_t capacity = 0;
   bool found = getdelim(&source, &capacity, '\0', stdin) > 0;
   if (found) {
      char log[512] = "";
      GLuint shader = glCreateShader(stage);
      glShaderSource(shader, 1, (const char *[]){source}, NULL);
      glCompileShader(shader);
      glGetShaderInfoLog(shader, sizeof log, NULL, log);
      fputs(log, stderr);
      glAttachShader(program, shader);
      glDeleteShader(shader);
   }
   free(source);
   return found;
}

static void make_texture(void)
{
   uint32_t texels[8 * 8];
   for (uint32_t i = 0; i < ARRAY_SIZE(texels); i++)
      texels[i] = i * 0x9e3779b1u;
   glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 8, 8, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
   glGenerateMipmap(GL_TEXTURE_2D);
}

int main(void)
{
   static uint32_t pixels[SIZE * SIZE * 4];
   open_context(GL_RGBA32UI, SIZE, SIZE);
   make_texture();
   for (GLuint program = glCreateProgram(); attach_next_shader(program, GL_VERTEX_SHADER) &&
                                            attach_next_shader(program, GL_FRAGMENT_SHADER);
        program = glCreateProgram()) {
      glLinkProgram(program);
      glUseProgram(program);
      glUniform4f(glGetUniformLocation(program, "reals"), 0.75f, -2.5f, 0, 11.125f);
      glUniform4i(glGetUniformLocation(program, "integers"), 3, -7, 0, 1);
      glClearBufferuiv(GL_COLOR, 0, (const GLuint[4]){0});
      glDrawArrays(GL_TRIANGLES, 0, 96);
      glReadPixels(0, 0, SIZE, SIZE, GL_RGBA_INTEGER, GL_UNSIGNED_INT, pixels);
      printf("%016" PRIx64 "\n", util_hash(pixels, sizeof pixels));
      glDeleteProgram(program);
   }
   return close_context();
}
