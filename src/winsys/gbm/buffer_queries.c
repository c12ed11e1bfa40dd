/* What a buffer object says of itself. Each is linear, and has one plane. */
#include <drm_fourcc.h>

#include "winsys/gbm/objects.h"

static bool has_plane(int plane)
{
   if (plane != 0)
      errno = EINVAL;
   return plane == 0;
}

uint32_t gbm_bo_get_width(struct gbm_bo *bo)
{
   return (uint32_t)bo->layout.width;
}

uint32_t gbm_bo_get_height(struct gbm_bo *bo)
{
   return (uint32_t)bo->layout.height;
}

uint32_t gbm_bo_get_stride(struct gbm_bo *bo)
{
   return (uint32_t)bo->layout.pitch;
}

uint32_t gbm_bo_get_stride_for_plane(struct gbm_bo *bo, int plane)
{
   return has_plane(plane) ? gbm_bo_get_stride(bo) : 0;
}

uint32_t gbm_bo_get_offset(struct gbm_bo *bo, int plane)
{
   return has_plane(plane) ? (uint32_t)bo->layout.offset : 0;
}

uint32_t gbm_bo_get_format(struct gbm_bo *bo)
{
   return bo->format;
}

uint32_t gbm_bo_get_bpp(struct gbm_bo *bo)
{
   return 8u * util_format_describe(bo->layout.format)->bytes;
}

uint64_t gbm_bo_get_modifier(UNUSED struct gbm_bo *bo)
{
   return DRM_FORMAT_MOD_LINEAR;
}

int gbm_bo_get_plane_count(UNUSED struct gbm_bo *bo)
{
   return 1;
}

struct gbm_device *gbm_bo_get_device(struct gbm_bo *bo)
{
   return bo->device;
}

union gbm_bo_handle gbm_bo_get_handle(struct gbm_bo *bo)
{
   return (union gbm_bo_handle){.u64 = bo->handle};
}

union gbm_bo_handle gbm_bo_get_handle_for_plane(struct gbm_bo *bo, int plane)
{
   return has_plane(plane) ? gbm_bo_get_handle(bo) : (union gbm_bo_handle){.s64 = -1};
}

int gbm_bo_get_fd_for_plane(struct gbm_bo *bo, int plane)
{
   return has_plane(plane) ? gbm_bo_get_fd(bo) : -1;
}

void gbm_bo_set_user_data(struct gbm_bo *bo, void *data,
                          void (*destroy_user_data)(struct gbm_bo *, void *))
{
   bo->user_data = data;
   bo->destroy_user_data = destroy_user_data;
}

void *gbm_bo_get_user_data(struct gbm_bo *bo)
{
   return bo->user_data;
}
