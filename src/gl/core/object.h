/* Reference-counted GL objects, and the tables that give them names. */
#pragma once

#include <stdatomic.h>

#include <GL/gl.h>

#include "util/array.h"
#include "util/hash.h"
#include "util/lock.h"

/* The first member of every named object. */
struct gl_object {
   atomic_int reference_count;
   GLuint name;
   atomic_bool deleted; /* it has left its table, so `name` may now mean another object */
   char *label;
   /* Frees the object, but for its label. It may run on any thread, with no context current. */
   void (*destroy)(struct gl_object *object);
};

/* The caller holds the one reference. */
void gl_object_init(struct gl_object *object, GLuint name, void (*destroy)(struct gl_object *));
void gl_object_destroy(struct gl_object *object);

/* Both take any struct that starts with a gl_object, or NULL. */
static inline void *gl_object_ref(void *object)
{
   struct gl_object *base = object;
   if (base)
      atomic_fetch_add_explicit(&base->reference_count, 1, memory_order_relaxed);
   return object;
}

static inline void gl_object_unref(void *object)
{
   struct gl_object *base = object;
   if (base && atomic_fetch_sub_explicit(&base->reference_count, 1, memory_order_acq_rel) == 1)
      gl_object_destroy(base);
}

/* Makes *slot refer to `object`; either may be NULL. */
#define gl_object_reference(slot, object)          \
   do {                                            \
      __typeof__(*(slot)) *slot_ = (slot);         \
      __typeof__(*(slot)) old_ = *slot_;           \
      __typeof__(*(slot)) replacement_ = (object); \
      if (old_ != replacement_) {                  \
         *slot_ = gl_object_ref(replacement_);     \
         gl_object_unref(old_);                    \
      }                                            \
   } while (0)

/* A zeroed struct is an empty table, which any thread may use. A name is free, reserved, or has an
 * object, to which the table holds a reference. Name 0 is never in it. */
struct gl_name_table {
   struct util_lock lock;
   UTIL_ARRAY(struct gl_object *) dense; /* indexed by name */
   struct util_map sparse;               /* the large names */
   GLuint last_generated;
};

/* Asking for more fails as if memory had run out. */
#define GL_MAX_NAMES_AT_ONCE (1 << 24)

/* Reserves `count` free names. False, with nothing changed, when memory runs out. */
bool gl_names_generate(struct gl_name_table *table, GLsizei count, GLuint *names);
/* Reserves `count` free names in a row and returns the first, or 0 if that cannot be done. */
GLuint gl_names_generate_range(struct gl_name_table *table, GLsizei count);
/* Whether the name is reserved or has an object. */
bool gl_names_in_use(struct gl_name_table *table, GLuint name);
bool gl_names_has_object(struct gl_name_table *table, GLuint name);
/* The named object with a new reference, or NULL. */
void *gl_names_acquire(struct gl_name_table *table, GLuint name);
/* The same with no reference, for tables that belong to one context. */
void *gl_names_lookup(struct gl_name_table *table, GLuint name);
/* Enters a new object under its name, and takes over the caller's reference. Returns, with a new
 * reference, the object that then has the name, which is another if a thread came first; or NULL
 * when memory runs out. */
void *gl_names_insert(struct gl_name_table *table, void *object);
/* Enters an object in place of any that has its name. The caller keeps its reference. */
bool gl_names_replace(struct gl_name_table *table, void *object);
/* Frees the name. Returns its object, if any, and hands the table's reference to the caller. */
void *gl_names_remove(struct gl_name_table *table, GLuint name);
/* Frees the names from `first` to `last`, and drops the references to their objects. */
void gl_names_remove_range(struct gl_name_table *table, GLuint first, GLuint last);
/* Drops every reference and leaves the table empty. */
void gl_names_fini(struct gl_name_table *table);
