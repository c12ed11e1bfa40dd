/* How display lists are stored: as steps packed end to end, each a header and a call's arguments.
 * A finished list never changes, so any number of contexts may run it at once. */
#pragma once

#include "gl/core/context.h"

typedef void gl_replay_fn(struct gl_context *ctx, const void *arguments);

struct gl_list_step {
   gl_replay_fn *replay;
   uint16_t function; /* enum gl_function */
   uint8_t diverted;  /* the modes in which gl_prepare_call() must come first */
   uint8_t words;     /* from this step to the next */
   uint64_t arguments[];
};

/* Something that a step points to. */
struct gl_list_attachment {
   void *data;
   void (*destroy)(void *data);
};

struct gl_list {
   struct gl_object base;
   UTIL_ARRAY(uint64_t) words;
   UTIL_ARRAY(struct gl_list_attachment) attachments;

   /* While it is open: the steps from word `run` on only set attributes, but for the glBegin at
    * word `begin`, if `in_primitive` is set. */
   size_t run, begin;
   bool in_primitive;
};

/* An empty list with one reference, or NULL. */
struct gl_list *gl_list_create(GLuint name);

/* Adds a step to the open list, checked as `function` is. NULL after raising the error. */
struct gl_list_step *gl_list_append(struct gl_context *ctx, enum gl_function function,
                                    gl_replay_fn *replay, const void *arguments, size_t size);
/* Runs a step that was just added, if the open list's mode asks for that. */
void gl_list_execute_if_asked(struct gl_context *ctx, const struct gl_list_step *step);
/* The open list takes over `data`. If it cannot, this destroys it and raises the error. */
bool gl_list_attach(struct gl_context *ctx, void *data, void (*destroy)(void *));
/* Records a step that raises an error. `message` must be a literal. */
void gl_list_record_error(struct gl_context *ctx, GLenum error, const char *message);

/* The size of one of glCallLists's names, or 0 if there is no such type. */
size_t gl_list_name_size(GLenum type);
