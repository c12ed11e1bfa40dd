/* Pixel maps. Those that give indices hold them as numbers, the others hold colour components. */
#include <math.h>

#include "gl/framebuffer/pixel/image.h"
#include "gl/state/group.h"

/* NULL after raising the error. */
static struct gl_pixel_map *find_map(struct gl_context *ctx, GLenum name)
{
   if (name - GL_PIXEL_MAP_I_TO_I < GL_PIXEL_MAP_COUNT)
      return &ctx->framebuffer.pixel.maps[name - GL_PIXEL_MAP_I_TO_I];
   gl_error(ctx, GL_INVALID_ENUM, "map = %s", gl_enum_name(name));
   return NULL;
}

static bool gives_indices(GLenum name)
{
   return name == GL_PIXEL_MAP_I_TO_I || name == GL_PIXEL_MAP_S_TO_S;
}

/* The format of one of the client's values, given as an integer or as a colour component. */
static enum pipe_format value_format(GLenum name, GLenum type)
{
   if (type == GL_UNSIGNED_INT)
      return gives_indices(name) ? PIPE_FORMAT_R32_UINT : PIPE_FORMAT_R32_UNORM;
   if (type == GL_UNSIGNED_SHORT)
      return gives_indices(name) ? PIPE_FORMAT_R16_UINT : PIPE_FORMAT_R16_UNORM;
   return PIPE_FORMAT_R32_FLOAT;
}

static void set_map(struct gl_context *ctx, GLenum name, GLsizei size, GLenum type,
                    const void *pointer)
{
   struct gl_pixel_map *map = find_map(ctx, name);
   if (!map)
      return;
   bool takes_indices = name <= GL_PIXEL_MAP_I_TO_A;
   if (size < 1 || size > MAX_PIXEL_MAP_TABLE || (takes_indices && size & (size - 1))) {
      gl_error(ctx, GL_INVALID_VALUE, "mapsize = %d", size);
      return;
   }
   enum pipe_format format = value_format(name, type);
   size_t bytes = util_format_describe(format)->bytes;
   void *values;
   if (!gl_image_locate_bytes(ctx, GL_IMAGE_UNPACK, pointer, size * bytes, &values) || !values)
      return;

   map->size = size;
   for (GLsizei i = 0; i < size; i++) {
      union pipe_color_union value;
      util_format_unpack_rgba(format, &value, (char *)values + i * bytes, 1);
      float number = util_format_is_pure_integer(format) ? (float)value.ui[0] : value.f[0];
      number = gives_indices(name) ? CLAMP(number, -0x1p32f, 0x1p32f) : CLAMP(number, 0.0f, 1.0f);
      map->values[i] = name == GL_PIXEL_MAP_S_TO_S ? roundf(number) : number;
   }
}

static void get_map(struct gl_context *ctx, GLenum name, GLenum type, GLsizei room, void *pointer)
{
   const struct gl_pixel_map *map = find_map(ctx, name);
   enum pipe_format format = value_format(name, type);
   size_t bytes = util_format_describe(format)->bytes;
   void *values;
   if (!map || !gl_image_locate_room(ctx, pointer, map->size * bytes, MAX2(room, 0), &values))
      return;

   for (GLsizei i = 0; values && i < map->size; i++) {
      union pipe_color_union value = {.f = {map->values[i]}};
      if (util_format_is_pure_integer(format))
         value.ui[0] = (uint32_t)llround(CLAMP((double)map->values[i], 0.0, UINT32_MAX));
      util_format_pack_rgba(format, (char *)values + i * bytes, &value, 1);
   }
}

void gl_PixelMapfv(struct gl_context *ctx, GLenum map, GLsizei mapsize, const GLfloat *values)
{
   set_map(ctx, map, mapsize, GL_FLOAT, values);
}

void gl_PixelMapuiv(struct gl_context *ctx, GLenum map, GLsizei mapsize, const GLuint *values)
{
   set_map(ctx, map, mapsize, GL_UNSIGNED_INT, values);
}

void gl_PixelMapusv(struct gl_context *ctx, GLenum map, GLsizei mapsize, const GLushort *values)
{
   set_map(ctx, map, mapsize, GL_UNSIGNED_SHORT, values);
}

#define GET_PIXEL_MAP(suffix, type, type_name)                                       \
   void gl_GetnPixelMap##suffix(struct gl_context *ctx, GLenum map, GLsizei bufSize, \
                                type values[])                                       \
   {                                                                                 \
      get_map(ctx, map, type_name, bufSize, values);                                 \
   }                                                                                 \
   void gl_GetPixelMap##suffix(struct gl_context *ctx, GLenum map, type values[])    \
   {                                                                                 \
      get_map(ctx, map, type_name, INT32_MAX, values);                               \
   }

GET_PIXEL_MAP(fv, GLfloat, GL_FLOAT)
GET_PIXEL_MAP(uiv, GLuint, GL_UNSIGNED_INT)
GET_PIXEL_MAP(usv, GLushort, GL_UNSIGNED_SHORT)

static bool init(struct gl_context *ctx)
{
   for (unsigned i = 0; i < GL_PIXEL_MAP_COUNT; i++)
      ctx->framebuffer.pixel.maps[i].size = 1;
   return true;
}

#define SIZE_QUERY(name)                                                         \
   QUERY(GL_PIXEL_MAP_##name##_SIZE,                                             \
         framebuffer.pixel.maps[GL_PIXEL_MAP_##name - GL_PIXEL_MAP_I_TO_I].size, \
         AVAIL_COMPAT(10, 0))

static const struct gl_query_row queries[] = {
   QUERY_CONSTANT(GL_MAX_PIXEL_MAP_TABLE, MAX_PIXEL_MAP_TABLE, AVAIL_COMPAT(10, 0)),
   SIZE_QUERY(I_TO_I),
   SIZE_QUERY(S_TO_S),
   SIZE_QUERY(I_TO_R),
   SIZE_QUERY(I_TO_G),
   SIZE_QUERY(I_TO_B),
   SIZE_QUERY(I_TO_A),
   SIZE_QUERY(R_TO_R),
   SIZE_QUERY(G_TO_G),
   SIZE_QUERY(B_TO_B),
   SIZE_QUERY(A_TO_A),
};

const struct gl_state_group gl_pixel_map_group = {.init = init, GROUP_QUERIES(queries)};
