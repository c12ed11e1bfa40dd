/* The named things that a linked program lists, seen in one way. */
#pragma once

#include "gl/program/executable.h"

enum gl_interface {
   GL_INTERFACE_ATTRIBUTES,
   GL_INTERFACE_OUTPUTS,
   GL_INTERFACE_VARYINGS, /* those that transform feedback captures */
   GL_INTERFACE_UNIFORMS,
   GL_INTERFACE_BLOCKS,
};

/* A program that is not linked lists nothing. */
unsigned gl_resource_count(const struct gl_program *program, enum gl_interface interface);
/* With the NUL, or 0 if there are none. */
unsigned gl_longest_resource_name(const struct gl_program *program, enum gl_interface interface);
