/* Texture sampling as the specification words it (GL 3.3, 3.8.10 to 3.8.17). */
#include "sampler_model.h"

#include <math.h>
#include <stdlib.h>

struct model {
   const struct model_texture *texture;
   unsigned dimensions;
   int face; /* or layer */
   const int8_t *offset;
   double reference;
   bool seamless, near_step;
   double sum[4];
};

static double step_floor(struct model *m, double x)
{
   m->near_step |= fabs(x - round(x)) < 1e-3;
   return floor(x);
}

uint8_t *model_texel(const struct model_texture *texture, unsigned level, const int index[3])
{
   const struct sp_texture_layout *layout = &texture->layout;
   return texture->texels + layout->level_offset[level] +
          (size_t)index[2] * layout->layer_stride[level] +
          (size_t)index[1] * layout->row_stride[level] +
          (size_t)index[0] * util_format_describe(texture->view.format)->bytes;
}

static int level_size(const struct model *m, unsigned axis, unsigned level)
{
   const struct pipe_resource *r = &m->texture->resource;
   return (int)util_minify(axis == 0 ? r->width0 : axis == 1 ? r->height0 : r->depth0, level);
}

static double scale(const struct model *m, unsigned axis, unsigned level)
{
   return m->texture->resource.target == PIPE_TEXTURE_RECT ? 1 : level_size(m, axis, level);
}

static enum pipe_tex_wrap wrap_mode(const struct model *m, unsigned axis)
{
   const struct pipe_sampler_state *state = &m->texture->state;
   if (m->seamless)
      return PIPE_TEX_WRAP_CLAMP;
   return axis == 0 ? state->wrap_s : axis == 1 ? state->wrap_t : state->wrap_r;
}

static int wrap(enum pipe_tex_wrap mode, int i, int size, bool linear)
{
   int period = (i % (2 * size) + 2 * size) % (2 * size);
   if (mode == PIPE_TEX_WRAP_REPEAT)
      return period % size;
   if (mode == PIPE_TEX_WRAP_MIRROR_REPEAT)
      return period < size ? period : 2 * size - 1 - period;
   if (mode == PIPE_TEX_WRAP_CLAMP_TO_EDGE || (mode == PIPE_TEX_WRAP_CLAMP && !linear))
      return CLAMP(i, 0, size - 1);
   return i;
}

static void add_texel(struct model *m, unsigned level, const int index[3], double weight)
{
   const struct model_texture *texture = m->texture;
   enum pipe_format format = texture->view.format;
   bool inside = true;
   for (unsigned i = 0; i < m->dimensions; i++)
      inside &= index[i] >= 0 && index[i] < level_size(m, i, level);

   uint8_t border[16];
   union pipe_color_union color = texture->state.border_color;
   if (util_format_describe(format)->has_stencil)
      color.ui[1] = color.ui[0];
   util_format_pack_rgba(format, border, &color, 1);
   util_format_unpack_rgba(format, &color, inside ? model_texel(texture, level, index) : border, 1);

   if (texture->state.compare_mode && util_format_describe(format)->has_depth) {
      double r = m->reference, depth = color.f[0];
      if (util_format_type(format) == UTIL_CHANNEL_UNORM)
         r = fmin(fmax(r, 0), 1);
      m->near_step |= r != depth && fabs(r - depth) < 2e-5;
      color.f[0] = (float)(texture->state.compare_func >> (r < depth ? 0 : r == depth ? 1 : 2) & 1);
   }
   for (unsigned i = 0; i < 4; i++)
      m->sum[i] += weight * (util_format_is_pure_integer(format) ? (double)color.i[i] : color.f[i]);
}

/* The component, counted from 1, and sign of sc and tc for each face. */
static const int face_axes[6][2] = {{-3, -2}, {3, -2}, {1, 3}, {1, -3}, {1, -2}, {-1, -2}};

static double face_coordinate(int face, unsigned axis, const double v[3])
{
   int entry = face_axes[face][axis];
   return ((entry < 0 ? -v[-entry - 1] : v[entry - 1]) / fabs(v[face / 2]) + 1) / 2;
}

static int face_of(const double v[3])
{
   int major = 0;
   for (int i = 1; i < 3; i++)
      major = fabs(v[i]) >= fabs(v[major]) ? i : major;
   return 2 * major + (v[major] < 0);
}

/* The texel that is seen in the direction of a point on the extended face. */
static void add_seen_texel(struct model *m, unsigned level, int x, int y, double weight)
{
   int size = level_size(m, 0, level), index[3] = {x, y};
   double v[3] = {0};
   v[m->face / 2] = m->face % 2 ? -1 : 1;
   for (unsigned i = 0; i < 2; i++) {
      int entry = face_axes[m->face][i];
      double along = fmax(-1.001, fmin((2 * index[i] + 1.0) / size - 1, 1.001));
      v[abs(entry) - 1] = entry < 0 ? -along : along;
   }
   index[2] = face_of(v);
   for (unsigned i = 0; i < 2; i++)
      index[i] = (int)(face_coordinate(index[2], i, v) * size);
   add_texel(m, level, index, weight);
}

static void add_seamless_texel(struct model *m, unsigned level, const int index[3], double weight)
{
   int last = level_size(m, 0, level) - 1, x = CLAMP(index[0], 0, last),
       y = CLAMP(index[1], 0, last);
   if (x == index[0] || y == index[1]) {
      add_seen_texel(m, level, index[0], index[1], weight);
      return;
   }
   add_seen_texel(m, level, x, y, weight / 3);
   add_seen_texel(m, level, index[0], y, weight / 3);
   add_seen_texel(m, level, x, index[1], weight / 3);
}

static void add_level(struct model *m, unsigned level, bool linear, const double position[3],
                      double weight)
{
   for (unsigned corner = 0; corner < (linear ? BIT(m->dimensions) : 1); corner++) {
      int index[3] = {0, 0, m->face};
      double share = weight;
      for (unsigned i = 0; i < MIN2(m->dimensions, 3); i++) {
         int size = level_size(m, i, level), second = (int)(corner >> i & 1);
         double u = position[i] * scale(m, i, level) + m->offset[i];
         double first = linear ? 0 : step_floor(m, u);
         if (linear) {
            u = (wrap_mode(m, i) == PIPE_TEX_WRAP_CLAMP ? fmin(fmax(u, 0), size) : u) - 0.5;
            first = floor(u);
            share *= second ? u - first : 1 - (u - first);
         }
         index[i] = wrap(wrap_mode(m, i), (int)first + second, size, linear);
      }
      (m->seamless ? add_seamless_texel : add_texel)(m, level, index, share);
   }
}

static void add_probe(struct model *m, double lambda, const double position[3], double weight)
{
   const struct pipe_sampler_state *state = &m->texture->state;
   unsigned base = m->texture->view.first_level, last = m->texture->view.last_level;
   m->near_step |= lambda != 0 && fabs(lambda) < 1e-3;
   if (lambda <= 0) {
      add_level(m, base, state->mag_img_filter, position, weight);
      return;
   }
   double level = fmin(base + lambda, last);
   if (state->min_mip_filter == PIPE_TEX_MIPFILTER_NONE)
      level = base;
   else if (state->min_mip_filter == PIPE_TEX_MIPFILTER_NEAREST)
      level = step_floor(m, level + 0.5);
   double fraction = level - floor(level);
   m->near_step |= fraction != 0 && state->min_img_filter == PIPE_TEX_FILTER_NEAREST &&
                   fabs(fraction - 0.5) > 0.499;
   add_level(m, (unsigned)level, state->min_img_filter, position, weight * (1 - fraction));
   if (fraction != 0)
      add_level(m, (unsigned)level + 1, state->min_img_filter, position, weight * fraction);
}

/* Derivatives are taken numerically. */
static void project(struct model *m, struct model_lookup *lookup)
{
   const struct model_lookup old = *lookup;
   m->face = face_of(old.position);
   for (unsigned i = 0; i < 2; i++) {
      lookup->position[i] = face_coordinate(m->face, i, old.position);
      for (unsigned d = 0; d < 2; d++) {
         double moved[3];
         for (unsigned k = 0; k < 3; k++)
            moved[k] = old.position[k] + 1e-7 * old.derivative[d][k];
         lookup->derivative[d][i] =
            (face_coordinate(m->face, i, moved) - lookup->position[i]) * 1e7;
      }
   }
}

bool model_sample(const struct model_texture *texture, struct model_lookup lookup, double rgba[4])
{
   const struct pipe_sampler_state *state = &texture->state;
   enum pipe_texture_target target = texture->resource.target;
   struct model m = {.texture = texture, .reference = lookup.reference, .offset = lookup.offset};
   m.dimensions = target == PIPE_TEXTURE_CUBE || target == PIPE_TEXTURE_RECT ? 2 : target;
   m.seamless = target == PIPE_TEXTURE_CUBE && state->seamless_cube_map;
   if (target == PIPE_TEXTURE_CUBE)
      project(&m, &lookup);
   if (texture->layered)
      m.face =
         (int)fmax(0, fmin(rint(lookup.position[m.dimensions]), texture->resource.array_size - 1));

   double length[2] = {0}, ratio = 1;
   for (unsigned i = 0; i < 2 * m.dimensions; i++) {
      double texels = lookup.derivative[i % 2][i / 2] * scale(&m, i / 2, texture->view.first_level);
      length[i % 2] = hypot(length[i % 2], texels);
   }
   unsigned major = length[0] <= length[1];
   if (lookup.has_derivatives && state->max_anisotropy > 1)
      ratio = CLAMP(length[major] / fmax(length[!major], 1), 1, state->max_anisotropy);
   double lambda = lookup.has_derivatives ? log2(length[major] / ratio) : 0;
   lambda = CLAMP(lambda + lookup.bias + state->lod_bias, state->min_lod, state->max_lod);

   int probes = (int)step_floor(&m, ratio + 0.875);
   for (int probe = 0; probe < probes; probe++) {
      double position[3];
      for (unsigned i = 0; i < 3; i++)
         position[i] =
            lookup.position[i] + lookup.derivative[major][i] * ((probe + 0.5) / probes - 0.5);
      add_probe(&m, lambda, position, 1.0 / probes);
   }
   for (unsigned i = 0; i < 4; i++) {
      uint8_t source = texture->view.swizzle[i];
      rgba[i] = source <= PIPE_SWIZZLE_W ? m.sum[source] : source == PIPE_SWIZZLE_1;
   }
   return !m.near_step;
}
