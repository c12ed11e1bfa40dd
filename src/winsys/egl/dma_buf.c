/* EGL_EXT_image_dma_buf_import and its _modifiers, for linear buffers with one plane. */
#include <drm_fourcc.h>

#include "winsys/drm/dma_buf.h"
#include "winsys/drm/fourcc.h"
#include "winsys/egl/egl.h"

enum field { WIDTH, HEIGHT, FOURCC, FILE_NUMBER, OFFSET, PITCH, MODIFIER_LO, MODIFIER_HI, FIELDS };

#define REQUIRED_FIELDS (BIT(MODIFIER_LO) - 1)

static const EGLAttrib field_names[FIELDS] = {
   [WIDTH] = EGL_WIDTH,
   [HEIGHT] = EGL_HEIGHT,
   [FOURCC] = EGL_LINUX_DRM_FOURCC_EXT,
   [FILE_NUMBER] = EGL_DMA_BUF_PLANE0_FD_EXT,
   [OFFSET] = EGL_DMA_BUF_PLANE0_OFFSET_EXT,
   [PITCH] = EGL_DMA_BUF_PLANE0_PITCH_EXT,
   [MODIFIER_LO] = EGL_DMA_BUF_PLANE0_MODIFIER_LO_EXT,
   [MODIFIER_HI] = EGL_DMA_BUF_PLANE0_MODIFIER_HI_EXT,
};

struct request {
   EGLAttrib values[FIELDS];
   unsigned given; /* a bit for each field */
   bool has_more_planes;
};

static EGLint expect_within(EGLAttrib value, EGLint first, EGLint last)
{
   return value >= first && value <= last ? EGL_SUCCESS : EGL_BAD_ATTRIBUTE;
}

/* The hints are for YUV, and are only checked. */
static EGLint read_attribute(struct request *request, EGLAttrib name, EGLAttrib value)
{
   for (unsigned i = 0; i < FIELDS; i++) {
      if (name == field_names[i]) {
         request->values[i] = value;
         request->given |= BIT(i);
         return EGL_SUCCESS;
      }
   }
   switch (name) {
   case EGL_IMAGE_PRESERVED: return EGL_SUCCESS;
   case EGL_YUV_COLOR_SPACE_HINT_EXT:
      return expect_within(value, EGL_ITU_REC601_EXT, EGL_ITU_REC2020_EXT);
   case EGL_SAMPLE_RANGE_HINT_EXT:
      return expect_within(value, EGL_YUV_FULL_RANGE_EXT, EGL_YUV_NARROW_RANGE_EXT);
   case EGL_YUV_CHROMA_HORIZONTAL_SITING_HINT_EXT:
   case EGL_YUV_CHROMA_VERTICAL_SITING_HINT_EXT:
      return expect_within(value, EGL_YUV_CHROMA_SITING_0_EXT, EGL_YUV_CHROMA_SITING_0_5_EXT);
   case EGL_DMA_BUF_PLANE1_FD_EXT ... EGL_DMA_BUF_PLANE2_PITCH_EXT:
   case EGL_DMA_BUF_PLANE3_FD_EXT ... EGL_DMA_BUF_PLANE3_PITCH_EXT:
   case EGL_DMA_BUF_PLANE1_MODIFIER_LO_EXT ... EGL_DMA_BUF_PLANE3_MODIFIER_HI_EXT:
      request->has_more_planes = true;
      return EGL_SUCCESS;
   default: return EGL_BAD_PARAMETER;
   }
}

static EGLint check_request(const struct request *request, const struct drm_layout *layout)
{
   uint64_t modifier = (uint64_t)(uint32_t)request->values[MODIFIER_HI] << 32 |
                       (uint32_t)request->values[MODIFIER_LO];
   if ((request->given & REQUIRED_FIELDS) != REQUIRED_FIELDS ||
       !(request->given & BIT(MODIFIER_LO)) != !(request->given & BIT(MODIFIER_HI)) ||
       MIN2(layout->width, layout->height) < 1 ||
       MAX2(layout->width, layout->height) > pipe_screen_get()->caps.max_texture_2d_size ||
       request->values[FILE_NUMBER] != (int)request->values[FILE_NUMBER])
      return EGL_BAD_PARAMETER;
   if (layout->format == PIPE_FORMAT_NONE ||
       (modifier != DRM_FORMAT_MOD_LINEAR && modifier != DRM_FORMAT_MOD_INVALID))
      return EGL_BAD_MATCH;
   return request->has_more_planes ? EGL_BAD_ATTRIBUTE : EGL_SUCCESS;
}

static struct pipe_resource *import(int file, const struct drm_layout *layout)
{
   static const EGLint errors[] = {[DRM_OK] = EGL_SUCCESS,
                                   [DRM_BAD_FILE] = EGL_BAD_PARAMETER,
                                   [DRM_BAD_LAYOUT] = EGL_BAD_ACCESS,
                                   [DRM_NO_MEMORY] = EGL_BAD_ALLOC};
   struct pipe_memory *memory = NULL;
   if (!egl_result(errors[drm_map_dma_buf(file, layout, &memory)]))
      return NULL;

   struct pipe_screen *screen = pipe_screen_get();
   struct pipe_resource *resource = screen->resource_from_memory(
      screen, layout->format, (unsigned)layout->width, (unsigned)layout->height, memory);
   return resource ? resource : egl_fail(EGL_BAD_ALLOC);
}

struct pipe_resource *egl_import_dma_buf(struct egl_attributes attributes)
{
   struct request request = {0};
   for (EGLAttrib name, value; egl_next_attribute(&attributes, &name, &value);) {
      if (!egl_result(read_attribute(&request, name, value)))
         return NULL;
   }
   const EGLAttrib *values = request.values;
   struct drm_layout layout = {drm_pipe_format((uint32_t)values[FOURCC]), values[WIDTH],
                               values[HEIGHT], values[OFFSET], values[PITCH]};
   if (!egl_result(check_request(&request, &layout)))
      return NULL;
   return import((int)values[FILE_NUMBER], &layout);
}

static bool check_query(EGLDisplay display, EGLint room, const void *list, const EGLint *count)
{
   WS_LOCK_SCOPE();
   return egl_lookup_display(display) &&
          egl_result(room < 0 || (room && !list) || !count ? EGL_BAD_PARAMETER : EGL_SUCCESS);
}

EGLBoolean eglQueryDmaBufFormatsEXT(EGLDisplay display, EGLint room, EGLint *formats, EGLint *count)
{
   if (!check_query(display, room, formats, count))
      return EGL_FALSE;
   for (*count = 0; drm_fourcc_at((size_t)*count) && (!room || *count < room); ++*count) {
      if (room)
         formats[*count] = (EGLint)drm_fourcc_at((size_t)*count);
   }
   return EGL_TRUE;
}

EGLBoolean eglQueryDmaBufModifiersEXT(EGLDisplay display, EGLint format, EGLint room,
                                      EGLuint64KHR *modifiers, EGLBoolean *external_only,
                                      EGLint *count)
{
   if (!check_query(display, room, modifiers, count))
      return EGL_FALSE;
   if (drm_pipe_format((uint32_t)format) == PIPE_FORMAT_NONE)
      return egl_result(EGL_BAD_PARAMETER);
   if (room)
      modifiers[0] = DRM_FORMAT_MOD_LINEAR;
   if (room && external_only)
      external_only[0] = EGL_FALSE;
   *count = 1;
   return EGL_TRUE;
}
