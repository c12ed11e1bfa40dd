#include "drawing.h"

static void attach(GLuint program, GLenum stage, const char *source)
{
   if (!source)
      return;
   GLuint shader = glCreateShader(stage);
   glShaderSource(shader, 1, &source, NULL);
   glCompileShader(shader);
   glAttachShader(program, shader);
   glDeleteShader(shader);
}

GLuint assemble_program(const char *vertex, const char *geometry, const char *fragment)
{
   GLuint program = glCreateProgram();
   attach(program, GL_VERTEX_SHADER, vertex);
   attach(program, GL_GEOMETRY_SHADER, geometry);
   attach(program, GL_FRAGMENT_SHADER, fragment);
   glBindAttribLocation(program, 0, "position");
   return program;
}

GLuint use_new_program(const char *vertex, const char *geometry, const char *fragment)
{
   GLuint program = assemble_program(vertex, geometry, fragment);
   glLinkProgram(program);
   glUseProgram(program);
   return program;
}

GLuint new_texture(GLenum target)
{
   GLuint texture = 0;
   glGenTextures(1, &texture);
   glBindTexture(target, texture);
   return texture;
}

GLuint new_buffer(GLenum target, GLsizeiptr size, const void *data)
{
   GLuint buffer = 0;
   glGenBuffers(1, &buffer);
   glBindBuffer(target, buffer);
   glBufferData(target, size, data, GL_DYNAMIC_DRAW);
   return buffer;
}

GLuint new_framebuffer(void)
{
   GLuint framebuffer = 0;
   glGenFramebuffers(1, &framebuffer);
   glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
   return framebuffer;
}

GLuint new_renderbuffer(GLenum attachment, GLenum format, int samples, int width, int height)
{
   GLuint renderbuffer = 0;
   glGenRenderbuffers(1, &renderbuffer);
   glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
   glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, width, height);
   glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, renderbuffer);
   return renderbuffer;
}

void cover(void)
{
   cover_instanced(1);
}

void cover_instanced(GLsizei instances)
{
   static const float corners[] = {-1, -1, 3, -1, -1, 3};
   glBindBuffer(GL_ARRAY_BUFFER, 0);
   glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, corners);
   glEnableVertexAttribArray(0);
   glDrawArraysInstanced(GL_TRIANGLES, 0, 3, instances);
   glDisableVertexAttribArray(0);
}
