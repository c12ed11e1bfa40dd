/* The DRM formats that the driver can sample and draw to as they lie in memory. */
#pragma once

#include "util/format.h"

/* PIPE_FORMAT_NONE for one that is not among them. */
enum pipe_format drm_pipe_format(uint32_t fourcc);
/* 0 for a format that DRM does not have. */
uint32_t drm_fourcc(enum pipe_format format);
/* Lists them, and gives 0 after the last. */
uint32_t drm_fourcc_at(size_t index);
