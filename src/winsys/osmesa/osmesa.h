/* The OSMesa interface, version 11.2: OpenGL into the program's own memory, with no window system.
 * It stands in for Mesa's GL/osmesa.h, which Mesa no longer ships. */
#ifndef OSMESA_H
#define OSMESA_H

#include <GL/gl.h>

#ifdef __cplusplus
extern "C" {
#endif

#define OSMESA_MAJOR_VERSION 11
#define OSMESA_MINOR_VERSION 2
#define OSMESA_PATCH_VERSION 0

/* Formats: the order of a pixel's components in memory. */
#define OSMESA_COLOR_INDEX GL_COLOR_INDEX /* cannot be drawn to */
#define OSMESA_RGBA GL_RGBA
#define OSMESA_BGRA 0x1
#define OSMESA_ARGB 0x2
#define OSMESA_RGB GL_RGB
#define OSMESA_BGR 0x4
#define OSMESA_RGB_565 0x5

/* For OSMesaPixelStore and OSMesaGetIntegerv. */
#define OSMESA_ROW_LENGTH 0x10 /* in pixels; at first 0, which stands for the width */
#define OSMESA_Y_UP 0x11       /* whether the bottom row comes first, as it does at first */

/* For OSMesaGetIntegerv. */
#define OSMESA_WIDTH 0x20
#define OSMESA_HEIGHT 0x21
#define OSMESA_FORMAT 0x22 /* an attribute too */
#define OSMESA_TYPE 0x23
#define OSMESA_MAX_WIDTH 0x24
#define OSMESA_MAX_HEIGHT 0x25

/* For OSMesaCreateContextAttribs. */
#define OSMESA_DEPTH_BITS 0x30
#define OSMESA_STENCIL_BITS 0x31
#define OSMESA_ACCUM_BITS 0x32
#define OSMESA_PROFILE 0x33
#define OSMESA_CORE_PROFILE 0x34
#define OSMESA_COMPAT_PROFILE 0x35
#define OSMESA_CONTEXT_MAJOR_VERSION 0x36
#define OSMESA_CONTEXT_MINOR_VERSION 0x37

typedef struct osmesa_context *OSMesaContext;
typedef void (*OSMESAproc)();

/* These return NULL on failure. `share` may be NULL. The first gives 24 bits of depth and 8 of
 * stencil. The last takes pairs of name and value, ended by 0; its defaults are RGBA, no other
 * buffers, and version 1.0 or later of the compatibility profile. */
GLAPI OSMesaContext GLAPIENTRY OSMesaCreateContext(GLenum format, OSMesaContext share);
GLAPI OSMesaContext GLAPIENTRY OSMesaCreateContextExt(GLenum format, GLint depth_bits,
                                                      GLint stencil_bits, GLint accum_bits,
                                                      OSMesaContext share);
GLAPI OSMesaContext GLAPIENTRY OSMesaCreateContextAttribs(const int *attributes,
                                                          OSMesaContext share);
GLAPI void GLAPIENTRY OSMesaDestroyContext(OSMesaContext context);

/* glFlush and glFinish then write the picture to `buffer`. The type is GL_UNSIGNED_BYTE,
 * GL_UNSIGNED_SHORT or GL_FLOAT, and GL_UNSIGNED_SHORT_5_6_5 for OSMESA_RGB_565. With neither a
 * context nor a buffer, it releases the thread's context. */
GLAPI GLboolean GLAPIENTRY OSMesaMakeCurrent(OSMesaContext context, void *buffer, GLenum type,
                                             GLsizei width, GLsizei height);
GLAPI OSMesaContext GLAPIENTRY OSMesaGetCurrentContext(void);

/* These act on the current context. The last clamps fragment colours in float buffers too. */
GLAPI void GLAPIENTRY OSMesaPixelStore(GLint pname, GLint value);
GLAPI void GLAPIENTRY OSMesaGetIntegerv(GLint pname, GLint *value);
GLAPI void GLAPIENTRY OSMesaColorClamp(GLboolean enable);

GLAPI GLboolean GLAPIENTRY OSMesaGetColorBuffer(OSMesaContext context, GLint *width, GLint *height,
                                                GLint *format, void **buffer);
/* The values are 16 bits of depth, or 24 below 8 of stencil, with the bottom row first. They belong
 * to the context, follow each flush, and last until its size or type changes. */
GLAPI GLboolean GLAPIENTRY OSMesaGetDepthBuffer(OSMesaContext context, GLint *width, GLint *height,
                                                GLint *bytes_per_value, void **buffer);

GLAPI OSMESAproc GLAPIENTRY OSMesaGetProcAddress(const char *name);

/* Turns a filter on or off, before the context is first made current. */
GLAPI void GLAPIENTRY OSMesaPostprocess(OSMesaContext context, const char *filter, unsigned enable);

#ifdef __cplusplus
}
#endif

#endif
