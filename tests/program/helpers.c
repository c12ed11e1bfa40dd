/* The helpers of the program tests. */
#include "helpers.h"

GLint shader_integer(GLuint shader, GLenum pname)
{
   GLint value = -1;
   glGetShaderiv(shader, pname, &value);
   return value;
}

GLint program_integer(GLuint program, GLenum pname)
{
   GLint value = -1;
   glGetProgramiv(program, pname, &value);
   return value;
}

GLuint make_shader(GLenum type, const char *source)
{
   GLuint shader = glCreateShader(type);
   glShaderSource(shader, 1, &source, NULL);
   glCompileShader(shader);
   return shader;
}

void attach(GLuint program, GLenum type, const char *source)
{
   if (!source)
      return;
   GLuint shader = make_shader(type, source);
   char log[512] = "";
   glGetShaderInfoLog(shader, sizeof log, NULL, log);
   if (shader_integer(shader, GL_COMPILE_STATUS) != GL_TRUE)
      fail_msg("%s", log);
   glAttachShader(program, shader);
   glDeleteShader(shader);
}

GLuint make_program(const char *vertex, const char *fragment)
{
   GLuint program = glCreateProgram();
   attach(program, GL_VERTEX_SHADER, vertex);
   attach(program, GL_FRAGMENT_SHADER, fragment);
   return program;
}

GLuint link_and_use(GLuint program)
{
   glLinkProgram(program);
   char log[512] = "";
   glGetProgramInfoLog(program, sizeof log, NULL, log);
   if (program_integer(program, GL_LINK_STATUS) != GL_TRUE)
      fail_msg("%s", log);
   glUseProgram(program);
   return program;
}

GLuint use_program(const char *vertex, const char *fragment)
{
   return link_and_use(make_program(vertex, fragment));
}

GLint uniform(const char *name)
{
   GLint location = glGetUniformLocation(gl_test_integer(GL_CURRENT_PROGRAM), name);
   assert_true(location >= 0);
   return location;
}

void draw_cover(float z)
{
   const float corners[] = {-1, -1, z, 3, -1, z, -1, 3, z};
   glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, 0, corners);
   glEnableVertexAttribArray(0);
   glDrawArrays(GL_TRIANGLES, 0, 3);
   glDisableVertexAttribArray(0);
}

uint32_t drawn_color(void)
{
   draw_cover(0);
   return gl_test_pixel(GL_TEST_SIZE / 2, GL_TEST_SIZE / 2);
}

void bind_solid_texture(uint32_t color)
{
   GLuint texture;
   glGenTextures(1, &texture);
   glBindTexture(GL_TEXTURE_2D, texture);
   glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, &color);
}
