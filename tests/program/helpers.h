/* Builds programs and draws with them. */
#pragma once

#include "support/gl_test.h"

#define RED 0xff0000ffu
#define GREEN 0x00ff00ffu
#define BLUE 0x0000ffffu
#define WHITE 0xffffffffu

#define PLAIN_VERTEX "void main() { gl_Position = gl_Vertex; }"
#define GREEN_FRAGMENT "void main() { gl_FragColor = vec4(0, 1, 0, 1); }"
#define COLOR_FRAGMENT "uniform vec4 color; void main() { gl_FragColor = color; }"

GLint shader_integer(GLuint shader, GLenum pname);
GLint program_integer(GLuint program, GLenum pname);

/* It need not compile. */
GLuint make_shader(GLenum type, const char *source);
/* Attaches a shader that must compile, and deletes it. A NULL `source` attaches nothing. */
void attach(GLuint program, GLenum type, const char *source);
/* Not yet linked. */
GLuint make_program(const char *vertex, const char *fragment);
/* The link must work. Returns `program`. */
GLuint link_and_use(GLuint program);
GLuint use_program(const char *vertex, const char *fragment);

/* In the current program, which must have it. */
GLint uniform(const char *name);

/* Covers the viewport, facing the front, through generic attribute 0. */
void draw_cover(float z);
/* The colour that doing so leaves in the middle. */
uint32_t drawn_color(void);

/* Binds a new texture of one texel to the active unit. */
void bind_solid_texture(uint32_t color);
