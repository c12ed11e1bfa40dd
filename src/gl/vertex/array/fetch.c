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

static float from_integer(const struct pipe_vertex_element *format, int64_t value, double largest)
{
   if (format->pure_integer)
      return util_bits_float((uint32_t)value);
   return (float)(format->normalized ? MAX2((double)value / largest, -1.0) : (double)value);
}

static float convert(const struct pipe_vertex_element *format, const union components *raw,
                     unsigned i)
{
   switch (format->type) {
   case PIPE_VERTEX_HALF: return util_half_to_float(raw->u16[i]);
   case PIPE_VERTEX_DOUBLE: return (float)raw->d[i];
   case PIPE_VERTEX_FIXED: return (float)raw->i32[i] / 65536;
   case PIPE_VERTEX_BYTE: return from_integer(format, raw->i8[i], INT8_MAX);
   case PIPE_VERTEX_UBYTE: return from_integer(format, raw->u8[i], UINT8_MAX);
   case PIPE_VERTEX_SHORT: return from_integer(format, raw->i16[i], INT16_MAX);
   case PIPE_VERTEX_USHORT: return from_integer(format, raw->u16[i], UINT16_MAX);
   case PIPE_VERTEX_INT: return from_integer(format, raw->i32[i], INT32_MAX);
   case PIPE_VERTEX_UINT: return from_integer(format, raw->u32[i], UINT32_MAX);
   case PIPE_VERTEX_INT_2_10_10_10:
      return from_integer(format, gl_packed_component(raw->u32[0], i, true), i < 3 ? 511 : 1);
   case PIPE_VERTEX_UINT_2_10_10_10:
      return from_integer(format, gl_packed_component(raw->u32[0], i, false), i < 3 ? 1023 : 3);
   default: return raw->f[i];
   }
}

/* False if the element is not inside the array's buffer. */
static bool read_element(struct gl_context *ctx, const struct st_array *array, int64_t index,
                         union components *raw)
{
   unsigned size = gl_array_element_size(&array->format);
   if (index < 0 || index > UINT32_MAX)
      return false;
   uint64_t offset = (uint64_t)index * array->stride;
   if (!array->resource) {
      const char *element = (const char *)array->pointer + offset;
      if (element)
         memcpy(raw, element, size);
      return element;
   }

   offset += (uintptr_t)array->pointer;
   return offset + size <= array->resource->width0 &&
          ctx->st.pipe->buffer_read(ctx->st.pipe, array->resource, offset, size, raw);
}

st_vec4 gl_array_fetch(struct gl_context *ctx, const struct st_array *array, int64_t index)
{
   const struct pipe_vertex_element *format = &array->format;
   st_vec4 value = {0, 0, 0, from_integer(format, 1, 1)};
   union components raw;
   if (!read_element(ctx, array, format->instance_divisor ? 0 : index, &raw))
      return value;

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

bool gl_array_element_restarts(const struct gl_context *ctx, GLint index)
{
   const struct gl_array_modes *modes = &ctx->vertex.arrays.modes;
   return modes->restart && (GLuint)index == modes->restart_index;
}

void gl_ArrayElement(struct gl_context *ctx, GLint i)
{
   if (gl_array_element_restarts(ctx, i))
      gl_PrimitiveRestartNV(ctx);
   else
      gl_array_element_fetch(ctx, i, gl_set_attrib);
}
