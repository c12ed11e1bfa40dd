/* Linear pictures in dma-bufs, mapped for the CPU. */
#pragma once

#include "pipe/p_memory.h"
#include "util/format.h"

struct drm_layout {
   enum pipe_format format;
   int64_t width, height, offset, pitch;
};

enum drm_status { DRM_OK, DRM_BAD_FILE, DRM_BAD_LAYOUT, DRM_NO_MEMORY };

/* Whether the picture lies inside the file, in whole pixels. The file is a dma-buf, or a memfd that
 * is sealed against shrinking; any other could raise SIGBUS. */
enum drm_status drm_check_dma_buf(int file, const struct drm_layout *layout);
/* Checks it too. The memory is read-only if the file is, and needs the descriptor no longer. */
enum drm_status drm_map_dma_buf(int file, const struct drm_layout *layout,
                                struct pipe_memory **memory);

/* ioctl(), started again when it is interrupted. False, with errno, on failure. */
bool drm_ioctl(int file, unsigned long request, void *argument);
