#include "driver/resource/resource.h"

#include <stdlib.h>

#include "driver/resource/linear_copy.h"
#include "pipe/p_memory.h"
#include "pipe/p_screen.h"

static bool lay_out(struct sp_resource *resource)
{
   if (resource->base.target != PIPE_BUFFER)
      return sp_texture_layout_init(&resource->layout, &resource->base);
   resource->layout.size = resource->base.width0;
   return resource->base.width0 <= SP_MAX_RESOURCE_BYTES;
}

struct pipe_resource *sp_resource_create(struct pipe_screen *screen,
                                         const struct pipe_resource *description)
{
   struct sp_resource *resource = calloc(1, sizeof *resource);
   if (!resource)
      return NULL;
   memcpy(&resource->base, description, sizeof *description);
   atomic_init(&resource->base.reference_count, 1);
   resource->base.screen = screen;
   if (!lay_out(resource)) {
      free(resource);
      return NULL;
   }
   return &resource->base;
}

struct pipe_resource *sp_resource_from_memory(struct pipe_screen *screen, enum pipe_format format,
                                              unsigned width, unsigned height,
                                              struct pipe_memory *memory)
{
   const struct pipe_resource description = {.target = PIPE_TEXTURE_2D,
                                             .format = format,
                                             .width0 = width,
                                             .height0 = (uint16_t)height,
                                             .depth0 = 1,
                                             .array_size = 1,
                                             .persistent = true,
                                             .read_only = memory->read_only};
   struct sp_storage *storage = sp_storage_from_memory(memory);
   struct sp_resource *resource =
      storage ? sp_resource(sp_resource_create(screen, &description)) : NULL;
   if (!resource) {
      sp_storage_drop(storage);
      return NULL;
   }
   resource->layout.row_stride[0] = memory->stride;
   resource->storage = storage;
   resource->memory = memory;
   return &resource->base;
}

void sp_resource_destroy(UNUSED struct pipe_screen *screen, struct pipe_resource *base)
{
   struct sp_resource *resource = sp_resource(base);
   while (resource->images) {
      struct sp_image *image = resource->images;
      resource->images = image->next;
      sp_image_destroy(image);
   }
   sp_storage_drop(resource->storage);
   free(resource);
}

static void begin_access(struct sp_resource *resource, bool writes)
{
   if (resource->memory)
      resource->memory->begin_access(resource->memory, writes);
}

static void end_access(struct sp_resource *resource, bool writes)
{
   if (resource->memory)
      resource->memory->end_access(resource->memory, writes);
}

/* The static functions from here on need the lock held. */

static bool is_busy(const struct sp_resource *resource)
{
   const struct sp_storage *storage = resource->storage;
   return storage && (unsigned)storage->reference_count > 1 + resource->pins;
}

static struct sp_storage *storage_for(struct sp_resource *resource, unsigned usage)
{
   struct sp_storage *old = resource->storage;
   bool conflicts = usage & PIPE_MAP_WRITE && !resource->base.persistent &&
                    !(usage & PIPE_MAP_UNSYNCHRONIZED) && is_busy(resource);
   if (old && !conflicts)
      return old;
   bool keeps = old && !(usage & PIPE_MAP_DISCARD_WHOLE_RESOURCE);
   struct sp_storage *storage = sp_storage_create(resource->layout.size, keeps ? old->data : NULL);
   if (storage) {
      resource->storage = storage;
      resource->pins = 0;
      sp_storage_release(old);
   }
   return storage;
}

static struct pipe_pixels linear_pixels(const struct sp_resource *resource, unsigned level,
                                        unsigned layer, int x, int y)
{
   const struct sp_texture_layout *layout = &resource->layout;
   size_t offset =
      layout->level_offset[level] +
      (size_t)layer * MAX2(resource->base.nr_samples, 1) * layout->layer_stride[level] +
      (size_t)y * layout->row_stride[level] +
      (size_t)x * util_format_describe(resource->base.format)->bytes;
   return (struct pipe_pixels){.data = resource->storage->data + offset,
                               .format = resource->base.format,
                               .stride = layout->row_stride[level],
                               .layer_stride = layout->layer_stride[level]};
}

static struct sp_image *find_image(const struct sp_resource *resource, unsigned level,
                                   unsigned layer)
{
   struct sp_image *image = resource->images;
   while (image && (image->level != level || image->layer != layer))
      image = image->next;
   return image;
}

/* The tiled image, if it holds the true contents. */
static struct sp_image *find_true_image(const struct sp_resource *resource, unsigned level,
                                        unsigned layer)
{
   return resource->memory ? NULL : find_image(resource, level, layer);
}

static void fill_image(struct sp_resource *resource, struct sp_image *image)
{
   struct pipe_pixels linear = linear_pixels(resource, image->level, image->layer, 0, 0);
   begin_access(resource, false);
   sp_image_write(image, (struct sp_rect){0, 0, (int)image->width, (int)image->height}, &linear);
   end_access(resource, false);
   memset(image->changed, 0, (size_t)image->tiles_x * image->tiles_y);
}

static struct sp_image *add_image(struct sp_resource *resource, unsigned level, unsigned layer)
{
   const struct pipe_resource *base = &resource->base;
   struct sp_image *image = sp_image_create(base->format, util_minify(base->width0, level),
                                            util_minify(base->height0, level), base->nr_samples);
   if (!image)
      return NULL;
   image->level = level;
   image->layer = layer;
   if (resource->storage && image->samples == 1)
      fill_image(resource, image);
   image->next = resource->images;
   return resource->images = image;
}

static struct sp_image *find_or_add_image(struct sp_resource *resource, unsigned level,
                                          unsigned layer)
{
   struct sp_image *image = find_image(resource, level, layer);
   if (image && resource->memory)
      fill_image(resource, image);
   return image ? image : add_image(resource, level, layer);
}

static struct sp_storage *catch_up(struct sp_resource *resource, unsigned levels)
{
   levels &= resource->changed_levels;
   if (!storage_for(resource, levels ? PIPE_MAP_WRITE : PIPE_MAP_READ))
      return NULL;
   resource->changed_levels &= ~levels;
   for (struct sp_image *image = resource->images; image && levels; image = image->next) {
      if (levels & BIT(image->level)) {
         struct pipe_pixels linear = linear_pixels(resource, image->level, image->layer, 0, 0);
         sp_image_read_changes(image, &linear);
      }
   }
   return resource->storage;
}

static bool read_layer(struct sp_resource *resource, unsigned level, unsigned layer,
                       struct sp_rect rect, const struct pipe_pixels *destination)
{
   const struct sp_image *image = find_true_image(resource, level, layer);
   if (image) {
      sp_image_read(image, rect, destination);
      return true;
   }
   if (!storage_for(resource, PIPE_MAP_READ))
      return false;
   struct pipe_pixels linear = linear_pixels(resource, level, layer, rect.x0, rect.y0);
   sp_linear_copy(destination, &linear, rect.x1 - rect.x0, rect.y1 - rect.y0);
   return true;
}

static bool write_layer(struct sp_resource *resource, unsigned level, unsigned layer,
                        struct sp_rect rect, const struct pipe_pixels *source)
{
   struct sp_image *image = find_true_image(resource, level, layer);
   if (image) {
      sp_image_write(image, rect, source);
      resource->changed_levels |= BIT(level);
      return true;
   }
   if (!storage_for(resource, PIPE_MAP_WRITE))
      return false;
   struct pipe_pixels linear = linear_pixels(resource, level, layer, rect.x0, rect.y0);
   sp_linear_copy(&linear, source, rect.x1 - rect.x0, rect.y1 - rect.y0);
   return true;
}

struct sp_storage *sp_resource_acquire(struct sp_resource *resource, unsigned levels)
{
   util_lock(&resource->lock);
   struct sp_storage *storage = catch_up(resource, levels);
   if (storage)
      storage->reference_count++;
   util_unlock(&resource->lock);
   begin_access(resource, false); /* releasing the storage ends it */
   return storage;
}

void *sp_resource_map(struct sp_resource *resource, unsigned usage, struct sp_pin *pin)
{
   UTIL_LOCK_SCOPE(&resource->lock);
   struct sp_storage *storage = storage_for(resource, usage);
   if (storage && usage & PIPE_MAP_PIN) {
      pipe_resource_reference(&pin->resource, &resource->base);
      pin->storage = storage;
      storage->reference_count++;
      resource->pins++;
   }
   return storage ? storage->data : NULL;
}

void sp_unpin(struct sp_pin *pin)
{
   struct sp_resource *resource = sp_resource(pin->resource);
   if (!resource)
      return;
   util_lock(&resource->lock);
   resource->pins -= pin->storage == resource->storage;
   sp_storage_release(pin->storage);
   util_unlock(&resource->lock);
   pipe_resource_reference(&pin->resource, NULL);
}

bool sp_resource_read_bytes(struct sp_resource *resource, size_t offset, size_t size,
                            void *destination)
{
   UTIL_LOCK_SCOPE(&resource->lock);
   const struct sp_storage *storage = storage_for(resource, PIPE_MAP_READ);
   if (storage)
      memcpy(destination, storage->data + offset, size);
   return storage;
}

bool sp_resource_is_busy(struct sp_resource *resource)
{
   util_lock(&resource->lock);
   bool busy = is_busy(resource);
   util_unlock(&resource->lock);
   return busy;
}

struct sp_image *sp_resource_image(struct sp_resource *resource, unsigned level, unsigned layer)
{
   util_lock(&resource->lock);
   struct sp_image *image = find_or_add_image(resource, level, layer);
   util_unlock(&resource->lock);
   return image;
}

void sp_resource_note_drawn(struct sp_resource *resource, unsigned level)
{
   if (!resource->memory) {
      resource->changed_levels |= BIT(level);
      return;
   }
   begin_access(resource, true);
   util_lock(&resource->lock);
   struct pipe_pixels linear = linear_pixels(resource, 0, 0, 0, 0);
   sp_image_read_changes(resource->images, &linear);
   util_unlock(&resource->lock);
   end_access(resource, true);
}

typedef bool copy_layer_function(struct sp_resource *resource, unsigned level, unsigned layer,
                                 struct sp_rect rect, const struct pipe_pixels *pixels);

static bool copy_box(struct sp_resource *resource, unsigned level, const struct pipe_box *box,
                     struct pipe_pixels pixels, copy_layer_function *copy_layer)
{
   struct sp_rect rect = {box->x, box->y, box->x + box->width, box->y + box->height};
   bool done = true;
   util_lock(&resource->lock);
   for (int z = 0; z < box->depth && done; z++) {
      /* Only the tiled form knows about samples. */
      if (resource->base.nr_samples > 1)
         done = find_or_add_image(resource, level, box->z + z);
      done = done && copy_layer(resource, level, box->z + z, rect, &pixels);
      pixels.data = (char *)pixels.data + pixels.layer_stride;
   }
   util_unlock(&resource->lock);
   return done;
}

bool sp_resource_read(struct sp_resource *resource, unsigned level, const struct pipe_box *box,
                      const struct pipe_pixels *destination)
{
   begin_access(resource, false);
   bool done = copy_box(resource, level, box, *destination, read_layer);
   end_access(resource, false);
   return done;
}

bool sp_resource_write(struct sp_resource *resource, unsigned level, const struct pipe_box *box,
                       const struct pipe_pixels *source)
{
   if (resource->base.read_only)
      return false;
   begin_access(resource, true);
   bool done = copy_box(resource, level, box, *source, write_layer);
   end_access(resource, true);
   return done;
}
