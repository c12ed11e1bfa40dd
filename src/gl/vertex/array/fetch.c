/* Reads array elements on the calling thread, for glArrayElement and display lists. */
#include "gl/vertex/array/array.h"
#include "gl/vertex/list_support.h"

union components {
   float f[4];
   double d[4];
   int8_t i8[4];
   uint8_t u8[4];
   int16_t i16[4];
   uint16_t u16[4];
   int32_t i32[4];
   uint32_t u32[4];
};

static float from_integer(int64_t value, double largest, bool normalized)
{
   return (float)(normalized ? MAX2((double)value / largest, -1.0) : (double)value);
}

static float convert(const struct pipe_vertex_element *format, const union components *raw,
                     unsigned i)
{
   switch (format->type) {
   case PIPE_VERTEX_HALF: return util_half_to_float(raw->u16[i]);
   case PIPE_VERTEX_DOUBLE: return (float)raw->d[i];
   case PIPE_VERTEX_FIXED: return (float)raw->i32[i] / 65536;
   case PIPE_VERTEX_BYTE: return from_integer(raw->i8[i], INT8_MAX, format->normalized);
   case PIPE_VERTEX_UBYTE: return from_integer(raw->u8[i], UINT8_MAX, format->normalized);
   case PIPE_VERTEX_SHORT: return from_integer(raw->i16[i], INT16_MAX, format->normalized);
   case PIPE_VERTEX_USHORT: return from_integer(raw->u16[i], UINT16_MAX, format->normalized);
   case PIPE_VERTEX_INT: return from_integer(raw->i32[i], INT32_MAX, format->normalized);
   case PIPE_VERTEX_UINT: return from_integer(raw->u32[i], UINT32_MAX, format->normalized);
   default: return raw->f[i];
   }
}

/* NULL if the element is not inside the array's buffer. */
static const char *locate(struct gl_context *ctx, const struct st_array *array, int64_t index,
                          unsigned size)
{
   if (index < 0 || index > UINT32_MAX)
      return NULL;
   uint64_t offset = (uint64_t)index * array->stride;
   if (!array->resource)
      return (const char *)array->pointer + offset;

   offset += (uintptr_t)array->pointer;
   if (offset + size > array->resource->width0)
      return NULL;
   const char *start = ctx->st.pipe->buffer_map(ctx->st.pipe, array->resource, PIPE_MAP_READ);
   return start ? start + offset : NULL;
}

st_vec4 gl_array_fetch(struct gl_context *ctx, const struct st_array *array, int64_t index)
{
   const struct pipe_vertex_element *format = &array->format;
   unsigned size = gl_array_element_size(format);
   const char *element = locate(ctx, array, index, size);
   st_vec4 value = {0, 0, 0, 1};
   if (!element)
      return value;

   union components raw;
   memcpy(&raw, element, size);
   for (unsigned i = 0; i < format->components; i++)
      value[i] = convert(format, &raw, i);
   return format->bgra ? (st_vec4){value[2], value[1], value[0], value[3]} : value;
}

uint32_t gl_arrays_fetched_attribs(const struct st_arrays *arrays)
{
   uint32_t position = arrays->usable & ST_POSITION_ALIASES ? BIT(ST_ATTRIB_POSITION) : 0;
   return (arrays->usable & ~ST_POSITION_ALIASES) | position;
}

static void hand_over(struct gl_context *ctx, const struct st_arrays *arrays, uint32_t attribs,
                      GLint index, gl_attrib_callback *callback)
{
   FOR_EACH_BIT(attrib, attribs) {
      union st_attrib_value value = {
         gl_array_fetch(ctx, st_array_for_input(arrays, attrib), index)};
      callback(ctx, attrib, value.f);
   }
}

void gl_array_element_fetch(struct gl_context *ctx, GLint index, gl_attrib_callback *callback)
{
   if (index < 0) {
      gl_error(ctx, GL_INVALID_VALUE, "i = %d", index);
      return;
   }
   const struct st_arrays *arrays = gl_arrays_get(ctx);
   uint32_t attribs = gl_arrays_fetched_attribs(arrays);
   hand_over(ctx, arrays, attribs & ~BIT(ST_ATTRIB_POSITION), index, callback);
   hand_over(ctx, arrays, attribs & BIT(ST_ATTRIB_POSITION), index, callback);
}

void gl_ArrayElement(struct gl_context *ctx, GLint i)
{
   gl_array_element_fetch(ctx, i, gl_set_attrib);
}
