/* The table of DRM formats. DRM names channels from the highest bit down, and Gallium from the
 * lowest up. */
#include "winsys/drm/fourcc.h"

#include <drm_fourcc.h>

/* clang-format off */
#define ROW(drm, pipe) {DRM_FORMAT_##drm, PIPE_FORMAT_##pipe}

static const struct {
   uint32_t fourcc;
   enum pipe_format format;
} formats[] = {
   ROW(ARGB8888,      B8G8R8A8_UNORM),
   ROW(XRGB8888,      B8G8R8X8_UNORM),
   ROW(ABGR8888,      R8G8B8A8_UNORM),
   ROW(XBGR8888,      R8G8B8X8_UNORM),
   ROW(RGBA8888,      A8B8G8R8_UNORM),
   ROW(RGBX8888,      X8B8G8R8_UNORM),
   ROW(BGRA8888,      A8R8G8B8_UNORM),
   ROW(BGRX8888,      X8R8G8B8_UNORM),
   ROW(ARGB2101010,   B10G10R10A2_UNORM),
   ROW(XRGB2101010,   B10G10R10X2_UNORM),
   ROW(ABGR2101010,   R10G10B10A2_UNORM),
   ROW(XBGR2101010,   R10G10B10X2_UNORM),
   ROW(ABGR16161616,  R16G16B16A16_UNORM),
   ROW(XBGR16161616,  R16G16B16X16_UNORM),
   ROW(ABGR16161616F, R16G16B16A16_FLOAT),
   ROW(XBGR16161616F, R16G16B16X16_FLOAT),
   ROW(RGB565,        B5G6R5_UNORM),
   ROW(BGR565,        R5G6B5_UNORM),
   ROW(ARGB1555,      B5G5R5A1_UNORM),
   ROW(XRGB1555,      B5G5R5X1_UNORM),
   ROW(ABGR1555,      R5G5B5A1_UNORM),
   ROW(ARGB4444,      B4G4R4A4_UNORM),
   ROW(XRGB4444,      B4G4R4X4_UNORM),
   ROW(ABGR4444,      R4G4B4A4_UNORM),
   ROW(R8,            R8_UNORM),
   ROW(GR88,          R8G8_UNORM),
   ROW(R16,           R16_UNORM),
   ROW(GR1616,        R16G16_UNORM),
};
/* clang-format on */

enum pipe_format drm_pipe_format(uint32_t fourcc)
{
   for (size_t i = 0; i < ARRAY_SIZE(formats); i++) {
      if (formats[i].fourcc == fourcc)
         return formats[i].format;
   }
   return PIPE_FORMAT_NONE;
}

uint32_t drm_fourcc(enum pipe_format format)
{
   for (size_t i = 0; i < ARRAY_SIZE(formats); i++) {
      if (formats[i].format == format)
         return formats[i].fourcc;
   }
   return 0;
}

uint32_t drm_fourcc_at(size_t index)
{
   return index < ARRAY_SIZE(formats) ? formats[index].fourcc : 0;
}
