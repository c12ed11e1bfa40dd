/* GBM devices, and the formats and layouts that they offer. */
#include <stdlib.h>

#include <drm.h>
#include <drm_fourcc.h>

#include "winsys/drm/fourcc.h"
#include "winsys/gbm/objects.h"

/* A render node has no dumb buffers, but still serves for importing and for an EGL display. */
struct gbm_device *gbm_create_device(int fd)
{
   if (!drm_ioctl(fd, DRM_IOCTL_VERSION, &(struct drm_version){0}))
      return gbm_fail(EINVAL);
   struct gbm_device *device = calloc(1, sizeof *device);
   if (!device)
      return NULL;
   device->header = (struct gbm_device_header){gbm_create_device, GBM_DEVICE_SIGNATURE};
   device->reference_count = 1;
   device->file = fd;
   pthread_mutex_init(&device->lock, NULL);
   return device;
}

struct gbm_device *gbm_device_ref(struct gbm_device *device)
{
   device->reference_count++;
   return device;
}

void gbm_device_unref(struct gbm_device *device)
{
   if (--device->reference_count)
      return;
   pthread_mutex_destroy(&device->lock);
   free(device);
}

/* The program may now close the file, and its number may come to mean another. */
void gbm_device_destroy(struct gbm_device *gbm)
{
   if (!gbm)
      return;
   gbm->file = -1;
   gbm_device_unref(gbm);
}

int gbm_device_get_fd(struct gbm_device *gbm)
{
   return gbm->file;
}

/* Mesa's name, which programs compare with. */
const char *gbm_device_get_backend_name(UNUSED struct gbm_device *gbm)
{
   return "drm";
}

uint32_t gbm_canonical_format(uint32_t format)
{
   return format == GBM_BO_FORMAT_XRGB8888   ? GBM_FORMAT_XRGB8888
          : format == GBM_BO_FORMAT_ARGB8888 ? GBM_FORMAT_ARGB8888
                                             : format;
}

int gbm_device_is_format_supported(UNUSED struct gbm_device *gbm, uint32_t format, uint32_t flags)
{
   return drm_pipe_format(gbm_canonical_format(format)) != PIPE_FORMAT_NONE &&
          !(flags & GBM_BO_USE_PROTECTED);
}

int gbm_device_get_format_modifier_plane_count(struct gbm_device *gbm, uint32_t format,
                                               uint64_t modifier)
{
   return gbm_device_is_format_supported(gbm, format, 0) && modifier == DRM_FORMAT_MOD_LINEAR ? 1
                                                                                              : -1;
}

bool gbm_check_request(struct gbm_device *device, uint32_t width, uint32_t height, uint32_t format,
                       uint32_t flags)
{
   bool valid = device && MIN2(width, height) > 0 && MAX2(width, height) <= UINT16_MAX &&
                gbm_device_is_format_supported(device, format, flags);
   if (!valid)
      errno = EINVAL;
   return valid;
}

bool gbm_check_modifiers(const uint64_t *modifiers, unsigned count)
{
   bool allowed = !modifiers && !count;
   for (unsigned i = 0; modifiers && i < count; i++)
      allowed |= modifiers[i] == DRM_FORMAT_MOD_LINEAR;
   if (!allowed)
      errno = EINVAL;
   return allowed;
}

char *gbm_format_get_name(uint32_t gbm_format, struct gbm_format_name_desc *desc)
{
   uint32_t fourcc = gbm_canonical_format(gbm_format);
   for (unsigned i = 0; i < 4; i++)
      desc->name[i] = (char)(fourcc >> 8 * i);
   desc->name[4] = '\0';
   return desc->name;
}
