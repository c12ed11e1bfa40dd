/* What gl_save_Foo() uses to record a call in the open display list. A copy that returns false has
 * raised any error, and the call is dropped. Bad arguments are recorded, to fail on replay. */
#pragma once

#include "gl/core/list/list.h"

/* Adds a step, and runs it if the list's mode asks for that. */
void gl_list_record(struct gl_context *ctx, enum gl_function function, gl_replay_fn *replay,
                    const void *arguments, size_t size);
/* Records the setting of a vertex attribute, numbered by enum st_attrib. */
void gl_list_record_attrib(struct gl_context *ctx, unsigned attrib, const float value[4]);
void gl_list_record_texcoord(struct gl_context *ctx, GLenum unit, const float value[4]);

static inline bool gl_list_copy_values(void *copy, const void *values, size_t size)
{
   if (values)
      memcpy(copy, values, size);
   return values;
}

/* These copies belong to the list. They are NULL if there is nothing to copy. */
bool gl_list_copy_array(struct gl_context *ctx, void **copy, const void *array, GLsizei count,
                        size_t element_size);
/* The same, from the pixel unpack buffer if one is bound. */
bool gl_list_copy_unpacked(struct gl_context *ctx, void **copy, const void *array, GLsizei count,
                           size_t element_size);

struct gl_list_image {
   unsigned dimensions;
   GLsizei width, height, depth;
   GLenum format, type;
};

bool gl_list_copy_image(struct gl_context *ctx, void **copy, const void *pixels,
                        const struct gl_list_image *image);

/* How many values glLightfv, glTexParameterfv and their like read for a parameter. */
size_t gl_list_pname_values(GLenum pname);
bool gl_list_target_is_proxy(GLenum target);
