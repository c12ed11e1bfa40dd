/* The commands that describe and enable vertex arrays. */
#include "gl/vertex/array/array.h"

#define AVAIL_PACKED AVAIL(33, 33, 0, 30, EXT_ID(ARB_vertex_type_2_10_10_10_rev))

static const struct vertex_type {
   GLenum name;
   uint8_t type; /* enum pipe_vertex_type */
   struct gl_availability where;
} vertex_types[] = {
   {GL_FLOAT, PIPE_VERTEX_FLOAT, AVAIL_ALL},
   {GL_UNSIGNED_BYTE, PIPE_VERTEX_UBYTE, AVAIL_ALL},
   {GL_SHORT, PIPE_VERTEX_SHORT, AVAIL_ALL},
   {GL_BYTE, PIPE_VERTEX_BYTE, AVAIL_ALL},
   {GL_UNSIGNED_SHORT, PIPE_VERTEX_USHORT, AVAIL_ALL},
   {GL_INT, PIPE_VERTEX_INT, AVAIL(10, 10, 0, 30, 0)},
   {GL_UNSIGNED_INT, PIPE_VERTEX_UINT, AVAIL(10, 10, 0, 30, 0)},
   {GL_DOUBLE, PIPE_VERTEX_DOUBLE, AVAIL_DESKTOP(10, 0)},
   {GL_HALF_FLOAT, PIPE_VERTEX_HALF, AVAIL(30, 30, 0, 30, EXT_ID(ARB_half_float_vertex))},
   {GL_FIXED, PIPE_VERTEX_FIXED, AVAIL(41, 41, 10, 20, EXT_ID(ARB_ES2_compatibility))},
   {GL_HALF_FLOAT_OES, PIPE_VERTEX_HALF, AVAIL_EXT(EXT_ID(OES_vertex_half_float))},
   {GL_INT_2_10_10_10_REV, PIPE_VERTEX_INT_2_10_10_10, AVAIL_PACKED},
   {GL_UNSIGNED_INT_2_10_10_10_REV, PIPE_VERTEX_UINT_2_10_10_10, AVAIL_PACKED},
};

#define TYPE(NAME) BIT(PIPE_VERTEX_##NAME)
#define REALS (TYPE(FLOAT) | TYPE(DOUBLE) | TYPE(HALF))
#define PACKED (TYPE(INT_2_10_10_10) | TYPE(UINT_2_10_10_10))
#define INTEGERS (TYPE(BYTE) | TYPE(UBYTE) | TYPE(SHORT) | TYPE(USHORT) | TYPE(INT) | TYPE(UINT))
#define COORDINATES (REALS | PACKED | TYPE(SHORT) | TYPE(INT))
#define COLORS (REALS | PACKED | INTEGERS)
#define INDEXES ((COORDINATES & ~(TYPE(HALF) | PACKED)) | TYPE(UBYTE))
#define ES1_REALS (TYPE(FLOAT) | TYPE(FIXED))
#define ES1_COORDINATES (ES1_REALS | TYPE(BYTE) | TYPE(SHORT))

#define SIZES(first, last) (BIT((last) + 1) - BIT(first))
#define SIZE_BGRA BIT(0)

/* Masks of the sizes and types that a kind of array takes. */
struct array_rule {
   uint16_t sizes, types;
};

/* For ES 1, then for the other APIs. Texture coordinates and generic attributes have one row each.
 */
static const struct array_rule rules[][2] = {
   [ST_ATTRIB_POSITION] = {{SIZES(2, 4), ES1_COORDINATES}, {SIZES(2, 4), COORDINATES}},
   [ST_ATTRIB_NORMAL] = {{BIT(3), ES1_COORDINATES}, {BIT(3), COORDINATES | TYPE(BYTE)}},
   [ST_ATTRIB_COLOR0] = {{BIT(4), ES1_REALS | TYPE(UBYTE)}, {SIZES(3, 4) | SIZE_BGRA, COLORS}},
   [ST_ATTRIB_COLOR1] = {{0}, {SIZES(3, 4) | SIZE_BGRA, COLORS}},
   [ST_ATTRIB_FOG] = {{0}, {BIT(1), REALS}},
   [ST_ATTRIB_COLOR_INDEX] = {{0}, {BIT(1), INDEXES}},
   [ST_ATTRIB_EDGE_FLAG] = {{0}, {BIT(1), TYPE(UBYTE)}},
   [ST_ATTRIB_POINT_SIZE] = {{BIT(1), ES1_REALS}, {0}},
   [ST_ATTRIB_TEXCOORD0] = {{SIZES(2, 4), ES1_COORDINATES}, {SIZES(1, 4), COORDINATES}},
   [ST_ATTRIB_GENERIC0] = {{0}, {SIZES(1, 4) | SIZE_BGRA, COLORS | TYPE(FIXED)}},
};

static const struct array_rule integer_rule = {SIZES(1, 4), INTEGERS};

static struct array_rule rule_for(const struct gl_context *ctx, unsigned attrib)
{
   unsigned row =
      attrib >= ST_ATTRIB_GENERIC0 ? ST_ATTRIB_GENERIC0 : MIN2(attrib, ST_ATTRIB_TEXCOORD0);
   return rules[row][ctx->api != GL_API_ES1];
}

static const struct vertex_type *find_type(GLenum name)
{
   for (unsigned i = 0; i < ARRAY_SIZE(vertex_types); i++) {
      if (vertex_types[i].name == name)
         return &vertex_types[i];
   }
   return NULL;
}

unsigned gl_array_element_size(const struct pipe_vertex_element *format)
{
   static const uint8_t bytes[] = {
      [PIPE_VERTEX_FLOAT] = 4, [PIPE_VERTEX_HALF] = 2,   [PIPE_VERTEX_DOUBLE] = 8,
      [PIPE_VERTEX_FIXED] = 4, [PIPE_VERTEX_BYTE] = 1,   [PIPE_VERTEX_UBYTE] = 1,
      [PIPE_VERTEX_SHORT] = 2, [PIPE_VERTEX_USHORT] = 2, [PIPE_VERTEX_INT] = 4,
      [PIPE_VERTEX_UINT] = 4,
   };
   return BIT(format->type) & PACKED ? sizeof(uint32_t) : bytes[format->type] * format->components;
}

void gl_array_set(struct gl_vertex_array *object, unsigned attrib, const struct gl_array *array)
{
   const struct gl_array_layout *layout = &array->layout;
   struct gl_array *state = &object->state.array[attrib];
   state->layout = *layout;
   state->in_buffer = array->in_buffer;
   state->divisor = array->divisor;
   gl_object_reference(&state->buffer, array->buffer);

   struct st_array *derived = &object->st.array[attrib];
   struct pipe_vertex_element *format = &derived->format;
   format->type = find_type(layout->type)->type;
   format->bgra = layout->size == GL_BGRA;
   format->components = format->bgra ? 4 : (uint8_t)layout->size;
   format->normalized = layout->normalized && !(BIT(format->type) & (REALS | TYPE(FIXED)));
   format->pure_integer = layout->integer;
   format->instance_divisor = array->divisor;
   derived->stride = layout->stride ? (uint32_t)layout->stride : gl_array_element_size(format);
   derived->pointer = layout->pointer;
}

static bool is_size(const struct gl_context *ctx, struct array_rule rule, GLint size)
{
   if (size != GL_BGRA)
      return size >= 1 && size <= 4 && rule.sizes & BIT(size);
   return rule.sizes & SIZE_BGRA && gl_offers(ctx, AVAIL_DESKTOP(32, EXT_ID(ARB_vertex_array_bgra),
                                                                 EXT_ID(EXT_vertex_array_bgra)));
}

static bool check_layout(struct gl_context *ctx, unsigned attrib,
                         const struct gl_array_layout *layout)
{
   struct array_rule rule = layout->integer ? integer_rule : rule_for(ctx, attrib);
   const struct vertex_type *type = find_type(layout->type);

   if (layout->stride < 0)
      gl_error(ctx, GL_INVALID_VALUE, "stride = %d", layout->stride);
   else if (!type || !(rule.types & BIT(type->type)) || !gl_available(ctx, &type->where))
      gl_error(ctx, GL_INVALID_ENUM, "type = %s", gl_enum_name(layout->type));
   else if (!is_size(ctx, rule, layout->size))
      gl_error(ctx, GL_INVALID_VALUE, "size = %d", layout->size);
   else if (layout->size == GL_BGRA &&
            !(BIT(type->type) & (TYPE(UBYTE) | PACKED) && layout->normalized))
      gl_error(ctx, GL_INVALID_OPERATION, "size GL_BGRA needs normalized bytes or packed words");
   else if (BIT(type->type) & PACKED && layout->size < 4 && attrib != ST_ATTRIB_NORMAL)
      gl_error(ctx, GL_INVALID_OPERATION, "a packed type needs size 4 or GL_BGRA");
   else
      return true;
   return false;
}

static bool check_source(struct gl_context *ctx, const void *pointer)
{
   if (!pointer || ctx->vertex.buffers[GL_BINDING_ARRAY] || !ctx->vertex.arrays.bound->object.name)
      return gl_check_vertex_array_bound(ctx);
   gl_error(ctx, GL_INVALID_OPERATION, "the arrays of a vertex array object must be in buffers");
   return false;
}

static bool same_array(const struct gl_array *a, const struct gl_array *b)
{
   return a->layout.pointer == b->layout.pointer && a->buffer == b->buffer &&
          a->in_buffer == b->in_buffer && a->layout.size == b->layout.size &&
          a->layout.type == b->layout.type && a->layout.stride == b->layout.stride &&
          a->layout.normalized == b->layout.normalized && a->layout.integer == b->layout.integer;
}

static void set_layout(struct gl_context *ctx, unsigned attrib, struct gl_array_layout layout)
{
   struct gl_vertex_array *object = ctx->vertex.arrays.bound;
   struct gl_buffer *buffer = ctx->vertex.buffers[GL_BINDING_ARRAY];
   const struct gl_array *old = &object->state.array[attrib];
   const struct gl_array array = {layout, buffer, buffer != NULL, old->divisor};

   if (!check_source(ctx, layout.pointer) || same_array(&array, old) ||
       !check_layout(ctx, attrib, &layout))
      return;
   gl_array_set(object, attrib, &array);
   ctx->vertex.arrays.stale = true;
}

static void set_pointer(struct gl_context *ctx, unsigned attrib, GLint size, GLenum type,
                        bool normalized, GLsizei stride, const void *pointer)
{
   set_layout(ctx, attrib,
              (struct gl_array_layout){size, type, stride, normalized, false, pointer});
}

static unsigned client_texcoord(const struct gl_context *ctx)
{
   return ST_ATTRIB_TEXCOORD0 + ctx->vertex.arrays.modes.client_unit;
}

void gl_VertexPointer(struct gl_context *ctx, GLint size, GLenum type, GLsizei stride,
                      const void *pointer)
{
   set_pointer(ctx, ST_ATTRIB_POSITION, size, type, false, stride, pointer);
}

void gl_NormalPointer(struct gl_context *ctx, GLenum type, GLsizei stride, const void *pointer)
{
   set_pointer(ctx, ST_ATTRIB_NORMAL, 3, type, true, stride, pointer);
}

void gl_ColorPointer(struct gl_context *ctx, GLint size, GLenum type, GLsizei stride,
                     const void *pointer)
{
   set_pointer(ctx, ST_ATTRIB_COLOR0, size, type, true, stride, pointer);
}

void gl_SecondaryColorPointer(struct gl_context *ctx, GLint size, GLenum type, GLsizei stride,
                              const void *pointer)
{
   set_pointer(ctx, ST_ATTRIB_COLOR1, size, type, true, stride, pointer);
}

void gl_FogCoordPointer(struct gl_context *ctx, GLenum type, GLsizei stride, const void *pointer)
{
   set_pointer(ctx, ST_ATTRIB_FOG, 1, type, false, stride, pointer);
}

void gl_IndexPointer(struct gl_context *ctx, GLenum type, GLsizei stride, const void *pointer)
{
   set_pointer(ctx, ST_ATTRIB_COLOR_INDEX, 1, type, false, stride, pointer);
}

void gl_EdgeFlagPointer(struct gl_context *ctx, GLsizei stride, const void *pointer)
{
   set_pointer(ctx, ST_ATTRIB_EDGE_FLAG, 1, GL_UNSIGNED_BYTE, false, stride, pointer);
}

void gl_PointSizePointerOES(struct gl_context *ctx, GLenum type, GLsizei stride,
                            const void *pointer)
{
   set_pointer(ctx, ST_ATTRIB_POINT_SIZE, 1, type, false, stride, pointer);
}

void gl_TexCoordPointer(struct gl_context *ctx, GLint size, GLenum type, GLsizei stride,
                        const void *pointer)
{
   set_pointer(ctx, client_texcoord(ctx), size, type, false, stride, pointer);
}

bool gl_check_generic_index(struct gl_context *ctx, GLuint index)
{
   if (index >= ST_MAX_GENERIC_ATTRIBS)
      gl_error(ctx, GL_INVALID_VALUE, "index = %u", index);
   return index < ST_MAX_GENERIC_ATTRIBS;
}

void gl_VertexAttribPointer(struct gl_context *ctx, GLuint index, GLint size, GLenum type,
                            GLboolean normalized, GLsizei stride, const void *pointer)
{
   if (gl_check_generic_index(ctx, index))
      set_pointer(ctx, ST_ATTRIB_GENERIC0 + index, size, type, normalized, stride, pointer);
}

void gl_VertexAttribIPointer(struct gl_context *ctx, GLuint index, GLint size, GLenum type,
                             GLsizei stride, const void *pointer)
{
   if (gl_check_generic_index(ctx, index))
      set_layout(ctx, ST_ATTRIB_GENERIC0 + index,
                 (struct gl_array_layout){size, type, stride, false, true, pointer});
}

void gl_VertexAttribDivisor(struct gl_context *ctx, GLuint index, GLuint divisor)
{
   struct gl_vertex_array *object = ctx->vertex.arrays.bound;
   if (!gl_check_generic_index(ctx, index) || !gl_check_vertex_array_bound(ctx))
      return;
   struct gl_array array = object->state.array[ST_ATTRIB_GENERIC0 + index];
   if (array.divisor == divisor)
      return;
   array.divisor = divisor;
   gl_array_set(object, ST_ATTRIB_GENERIC0 + index, &array);
   ctx->vertex.arrays.stale = true;
}

/* EXT_vertex_array's commands also take a count of static elements, which is only a hint. */

static bool check_count(struct gl_context *ctx, GLsizei count)
{
   if (count < 0)
      gl_error(ctx, GL_INVALID_VALUE, "count = %d", count);
   return count >= 0;
}

#define SIZED_POINTER_EXT(Name)                                                                \
   void gl_##Name##PointerEXT(struct gl_context *ctx, GLint size, GLenum type, GLsizei stride, \
                              GLsizei count, const void *pointer)                              \
   {                                                                                           \
      if (check_count(ctx, count))                                                             \
         gl_##Name##Pointer(ctx, size, type, stride, pointer);                                 \
   }

#define POINTER_EXT(Name)                                                                         \
   void gl_##Name##PointerEXT(struct gl_context *ctx, GLenum type, GLsizei stride, GLsizei count, \
                              const void *pointer)                                                \
   {                                                                                              \
      if (check_count(ctx, count))                                                                \
         gl_##Name##Pointer(ctx, type, stride, pointer);                                          \
   }

SIZED_POINTER_EXT(Vertex)
SIZED_POINTER_EXT(Color)
SIZED_POINTER_EXT(TexCoord)
POINTER_EXT(Normal)
POINTER_EXT(Index)

void gl_EdgeFlagPointerEXT(struct gl_context *ctx, GLsizei stride, GLsizei count,
                           const GLboolean *pointer)
{
   if (check_count(ctx, count))
      gl_EdgeFlagPointer(ctx, stride, pointer);
}

void gl_array_enable(struct gl_context *ctx, unsigned attrib, bool enable)
{
   uint32_t *enabled = &ctx->vertex.arrays.bound->state.enabled;
   if (!(*enabled & BIT(attrib)) == !enable)
      return;
   *enabled ^= BIT(attrib);
   ctx->vertex.arrays.stale = true;
}

static void set_client_state(struct gl_context *ctx, GLenum cap, bool enable)
{
   int attrib = gl_array_for_capability(ctx, cap);
   if (cap == GL_PRIMITIVE_RESTART_NV && gl_has(ctx, NV_primitive_restart))
      ctx->vertex.arrays.modes.restart = enable;
   else if (attrib < 0)
      gl_error(ctx, GL_INVALID_ENUM, "array = %s", gl_enum_name(cap));
   else
      gl_array_enable(ctx, attrib, enable);
}

void gl_EnableClientState(struct gl_context *ctx, GLenum array)
{
   set_client_state(ctx, array, true);
}

void gl_DisableClientState(struct gl_context *ctx, GLenum array)
{
   set_client_state(ctx, array, false);
}

void gl_EnableVertexAttribArray(struct gl_context *ctx, GLuint index)
{
   if (gl_check_generic_index(ctx, index) && gl_check_vertex_array_bound(ctx))
      gl_array_enable(ctx, ST_ATTRIB_GENERIC0 + index, true);
}

void gl_DisableVertexAttribArray(struct gl_context *ctx, GLuint index)
{
   if (gl_check_generic_index(ctx, index) && gl_check_vertex_array_bound(ctx))
      gl_array_enable(ctx, ST_ATTRIB_GENERIC0 + index, false);
}

void gl_ClientActiveTexture(struct gl_context *ctx, GLenum texture)
{
   if (texture - GL_TEXTURE0 < ST_MAX_TEXCOORDS)
      ctx->vertex.arrays.modes.client_unit = texture - GL_TEXTURE0;
   else
      gl_error(ctx, GL_INVALID_ENUM, "texture = %s", gl_enum_name(texture));
}

/* Locking only permits caching, and programs change locked arrays all the same, so draws go on
 * reading them. */
void gl_LockArraysEXT(struct gl_context *ctx, GLint first, GLsizei count)
{
   struct gl_array_modes *modes = &ctx->vertex.arrays.modes;
   if (first < 0 || count <= 0) {
      gl_error(ctx, GL_INVALID_VALUE, "first = %d, count = %d", first, count);
   } else if (modes->locked_count) {
      gl_error(ctx, GL_INVALID_OPERATION, "the arrays are locked already");
   } else {
      modes->locked_first = first;
      modes->locked_count = count;
   }
}

void gl_UnlockArraysEXT(struct gl_context *ctx)
{
   struct gl_array_modes *modes = &ctx->vertex.arrays.modes;
   if (!modes->locked_count)
      gl_error(ctx, GL_INVALID_OPERATION, "the arrays are not locked");
   modes->locked_first = modes->locked_count = 0;
}

/* OpenGL 2.1, table 2.5: components of each attribute, in the order in which they are stored. */
static const struct interleaved_format {
   uint8_t texcoord, color, normal, position;
   bool byte_color;
} interleaved_formats[] = {
#define FORMAT(name) [GL_##name - GL_V2F]
   FORMAT(V2F) = {0, 0, 0, 2, false},
   FORMAT(V3F) = {0, 0, 0, 3, false},
   FORMAT(C4UB_V2F) = {0, 4, 0, 2, true},
   FORMAT(C4UB_V3F) = {0, 4, 0, 3, true},
   FORMAT(C3F_V3F) = {0, 3, 0, 3, false},
   FORMAT(N3F_V3F) = {0, 0, 3, 3, false},
   FORMAT(C4F_N3F_V3F) = {0, 4, 3, 3, false},
   FORMAT(T2F_V3F) = {2, 0, 0, 3, false},
   FORMAT(T4F_V4F) = {4, 0, 0, 4, false},
   FORMAT(T2F_C4UB_V3F) = {2, 4, 0, 3, true},
   FORMAT(T2F_C3F_V3F) = {2, 3, 0, 3, false},
   FORMAT(T2F_N3F_V3F) = {2, 0, 3, 3, false},
   FORMAT(T2F_C4F_N3F_V3F) = {2, 4, 3, 3, false},
   FORMAT(T4F_C4F_N3F_V4F) = {4, 4, 3, 4, false},
};

static void set_interleaved(struct gl_context *ctx, unsigned attrib, GLint size, GLenum type,
                            GLsizei stride, uintptr_t address)
{
   bool normalized = attrib == ST_ATTRIB_COLOR0 || attrib == ST_ATTRIB_NORMAL;
   gl_array_enable(ctx, attrib, size != 0);
   if (size)
      set_pointer(ctx, attrib, size, type, normalized, stride, (const void *)address);
}

void gl_InterleavedArrays(struct gl_context *ctx, GLenum format, GLsizei stride,
                          const void *pointer)
{
   if (stride < 0) {
      gl_error(ctx, GL_INVALID_VALUE, "stride = %d", stride);
      return;
   }
   if (format - GL_V2F >= ARRAY_SIZE(interleaved_formats)) {
      gl_error(ctx, GL_INVALID_ENUM, "format = %s", gl_enum_name(format));
      return;
   }
   if (!check_source(ctx, pointer))
      return;

   const struct interleaved_format *sizes = &interleaved_formats[format - GL_V2F];
   uintptr_t texcoord = (uintptr_t)pointer;
   uintptr_t color = texcoord + sizes->texcoord * sizeof(float);
   uintptr_t normal = color + sizes->color * (sizes->byte_color ? 1 : sizeof(float));
   uintptr_t position = normal + sizes->normal * sizeof(float);
   if (!stride)
      stride = (GLsizei)(position + sizes->position * sizeof(float) - texcoord);

   gl_array_enable(ctx, ST_ATTRIB_COLOR1, false);
   gl_array_enable(ctx, ST_ATTRIB_FOG, false);
   gl_array_enable(ctx, ST_ATTRIB_COLOR_INDEX, false);
   gl_array_enable(ctx, ST_ATTRIB_EDGE_FLAG, false);
   set_interleaved(ctx, client_texcoord(ctx), sizes->texcoord, GL_FLOAT, stride, texcoord);
   set_interleaved(ctx, ST_ATTRIB_COLOR0, sizes->color,
                   sizes->byte_color ? GL_UNSIGNED_BYTE : GL_FLOAT, stride, color);
   set_interleaved(ctx, ST_ATTRIB_NORMAL, sizes->normal, GL_FLOAT, stride, normal);
   set_interleaved(ctx, ST_ATTRIB_POSITION, sizes->position, GL_FLOAT, stride, position);
}
