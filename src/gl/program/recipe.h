/* A recipe is all that goes into a link, as one run of bytes: sources, bindings and the varyings to
 * capture. It is what a link works from while other threads may change the program, and it is the
 * program's binary. */
#pragma once

#include "gl/program/objects.h"

struct gl_recipe {
   char *bytes; /* the owner frees them */
   size_t size;
};

struct gl_recipe_source {
   enum glsl_stage stage;
   const char *text;
   size_t length;
};

/* A recipe taken apart. Its strings point into the recipe. */
struct gl_ingredients {
   UTIL_ARRAY(struct gl_recipe_source) sources;
   gl_binding_list lists[GL_LINK_LISTS];
   bool feedback_separate;
};

/* Needs the lock. `bytes` is NULL when memory runs out. */
struct gl_recipe gl_recipe_write(const struct gl_program *program);
/* The one reason from gl_recipe_read() that is no fault of the bytes. */
extern const char gl_recipe_no_memory[];
/* Takes any bytes. Returns NULL, or why they cannot be used. Finish `ingredients` in both cases. */
const char *gl_recipe_read(const struct gl_recipe *recipe, struct gl_ingredients *ingredients);
void gl_ingredients_fini(struct gl_ingredients *ingredients);
