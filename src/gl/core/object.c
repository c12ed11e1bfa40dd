/* Objects and name tables. Generated names count up from 1, so nearly all index an array; a map
 * takes the large ones that programs may choose. */
#include "gl/core/object.h"

#include <stdlib.h>

#define DENSE_NAMES (1u << 16)

/* What a name that is in use but has no object refers to. */
static struct gl_object reserved;

struct sparse_entry {
   GLuint name;
   struct gl_object *object;
   struct sparse_entry *next_doomed;
};

void gl_object_init(struct gl_object *object, GLuint name, void (*destroy)(struct gl_object *))
{
   *object = (struct gl_object){.reference_count = 1, .name = name, .destroy = destroy};
}

void gl_object_destroy(struct gl_object *object)
{
   free(object->label);
   object->destroy(object);
}

static struct gl_object *get_entry(const struct gl_name_table *table, GLuint name)
{
   if (name < DENSE_NAMES)
      return name < table->dense.capacity ? table->dense.data[name] : NULL;
   const struct sparse_entry *entry = util_map_get(&table->sparse, &name, sizeof name);
   return entry ? entry->object : NULL;
}

static struct gl_object *get_object(const struct gl_name_table *table, GLuint name)
{
   struct gl_object *entry = get_entry(table, name);
   return entry == &reserved ? NULL : entry;
}

static bool set_sparse_entry(struct gl_name_table *table, GLuint name, struct gl_object *object)
{
   struct sparse_entry *entry = util_map_get(&table->sparse, &name, sizeof name);
   if (!entry) {
      entry = malloc(sizeof *entry);
      if (!entry || !util_map_set(&table->sparse, &name, sizeof name, entry)) {
         free(entry);
         return false;
      }
   }
   *entry = (struct sparse_entry){.name = name, .object = object};
   return true;
}

static bool set_entry(struct gl_name_table *table, GLuint name, struct gl_object *entry)
{
   if (name >= DENSE_NAMES)
      return set_sparse_entry(table, name, entry);

   if (!util_array_reserve(&table->dense, name + 1))
      return false;
   while (table->dense.count < table->dense.capacity)
      table->dense.data[table->dense.count++] = NULL;
   table->dense.data[name] = entry;
   return true;
}

/* Returns the table's reference to the name's object. */
static struct gl_object *clear_entry(struct gl_name_table *table, GLuint name)
{
   struct gl_object *object = get_object(table, name);
   if (name >= DENSE_NAMES)
      free(util_map_remove(&table->sparse, &name, sizeof name));
   else if (name < table->dense.capacity)
      table->dense.data[name] = NULL;
   if (object)
      object->deleted = true;
   return object;
}

/* Searches on from the last name given out, so that a deleted name is not soon used again. */
static GLuint find_free_range(const struct gl_name_table *table, GLuint count)
{
   GLuint name = table->last_generated, run = 0;
   do {
      name++;
      run = name && !get_entry(table, name) ? run + 1 : 0;
      if (run == count)
         return name - count + 1;
   } while (name != table->last_generated);
   return 0;
}

static GLuint reserve_range(struct gl_name_table *table, GLuint count)
{
   GLuint first = find_free_range(table, count);
   for (GLuint i = 0; first && i < count; i++) {
      if (!set_entry(table, first + i, &reserved)) {
         while (i--)
            clear_entry(table, first + i);
         return 0;
      }
   }
   if (first)
      table->last_generated = first + count - 1;
   return first;
}

GLuint gl_names_generate_range(struct gl_name_table *table, GLsizei count)
{
   if (count <= 0 || count > GL_MAX_NAMES_AT_ONCE)
      return 0;
   util_lock(&table->lock);
   GLuint first = reserve_range(table, (GLuint)count);
   util_unlock(&table->lock);
   return first;
}

bool gl_names_generate(struct gl_name_table *table, GLsizei count, GLuint *names)
{
   if (count <= 0 || !names)
      return true;
   GLuint first = gl_names_generate_range(table, count);
   for (GLsizei i = 0; first && i < count; i++)
      names[i] = first + (GLuint)i;
   return first;
}

bool gl_names_in_use(struct gl_name_table *table, GLuint name)
{
   util_lock(&table->lock);
   bool in_use = get_entry(table, name);
   util_unlock(&table->lock);
   return in_use;
}

void *gl_names_lookup(struct gl_name_table *table, GLuint name)
{
   util_lock(&table->lock);
   struct gl_object *object = get_object(table, name);
   util_unlock(&table->lock);
   return object;
}

bool gl_names_has_object(struct gl_name_table *table, GLuint name)
{
   return gl_names_lookup(table, name);
}

void *gl_names_acquire(struct gl_name_table *table, GLuint name)
{
   util_lock(&table->lock);
   struct gl_object *object = gl_object_ref(get_object(table, name));
   util_unlock(&table->lock);
   return object;
}

void *gl_names_insert(struct gl_name_table *table, void *object)
{
   GLuint name = ((struct gl_object *)object)->name;
   util_lock(&table->lock);
   struct gl_object *holder = get_object(table, name);
   if (!holder && set_entry(table, name, object))
      holder = object;
   gl_object_ref(holder);
   util_unlock(&table->lock);

   if (holder != object)
      gl_object_unref(object);
   return holder;
}

bool gl_names_replace(struct gl_name_table *table, void *object)
{
   GLuint name = ((struct gl_object *)object)->name;
   util_lock(&table->lock);
   struct gl_object *old = get_object(table, name);
   bool stored = set_entry(table, name, object);
   if (stored)
      gl_object_ref(object);
   util_unlock(&table->lock);

   if (stored && old) {
      old->deleted = old != object;
      gl_object_unref(old);
   }
   return stored;
}

void *gl_names_remove(struct gl_name_table *table, GLuint name)
{
   util_lock(&table->lock);
   struct gl_object *object = clear_entry(table, name);
   util_unlock(&table->lock);
   return object;
}

/* Visits the map's names rather than the range's, of which there may be billions. */
static void clear_sparse_range(struct gl_name_table *table, GLuint first, GLuint last)
{
   struct sparse_entry *doomed = NULL, *entry;
   for (unsigned cursor = 0; (entry = util_map_next(&table->sparse, &cursor));) {
      if (entry->name >= first && entry->name <= last) {
         entry->next_doomed = doomed;
         doomed = entry;
      }
   }
   while ((entry = doomed)) {
      doomed = entry->next_doomed;
      gl_object_unref(clear_entry(table, entry->name));
   }
}

void gl_names_remove_range(struct gl_name_table *table, GLuint first, GLuint last)
{
   util_lock(&table->lock);
   bool wide = last - first >= DENSE_NAMES;
   uint64_t end = wide ? MIN2(table->dense.count, DENSE_NAMES) : (uint64_t)last + 1;
   for (uint64_t name = first; name < end; name++)
      gl_object_unref(clear_entry(table, (GLuint)name));
   if (wide)
      clear_sparse_range(table, first, last);
   util_unlock(&table->lock);
}

void gl_names_fini(struct gl_name_table *table)
{
   gl_names_remove_range(table, 0, UINT32_MAX);
   free(table->dense.data);
   util_map_fini(&table->sparse);
   *table = (struct gl_name_table){0};
}
