/* Seeded random textures and sampler states against the model, between guard pages. */
#include <sys/mman.h>
#include <unistd.h>

#include "kernel.h"
#include "sampler_model.h"

/* The kernel's inputs. */
enum { POSITION = 0, DERIVATIVE = 3, LOD = 9, REFERENCE = 10, INPUT_COUNT };

/* As far as a signed 32-bit offset reaches. */
#define GUARD ((size_t)1 << 31)

struct scene {
   struct model_texture texture;
   enum ir_lod_mode lod_mode;
   enum ir_texture_op op;
   int8_t offset[3];
   bool in_quads;
   uint8_t *mapping;
   size_t mapping_size;
   struct exec_kernel *kernel;
};

static union pipe_color_union random_texel(enum pipe_format format)
{
   union pipe_color_union color;
   for (unsigned i = 0; i < 4; i++) {
      if (util_format_is_pure_integer(format))
         color.ui[i] =
            random_below(200) - (util_format_type(format) == UTIL_CHANNEL_SINT ? 100 : 0);
      else
         color.f[i] = random_between(-0.1f, 1);
   }
   return color;
}

static void create_storage(struct scene *scene)
{
   struct model_texture *texture = &scene->texture;
   const struct pipe_resource *r = &texture->resource;
   assert_true(sp_texture_layout_init(&texture->layout, r));
   size_t size = ALIGN_UP(texture->layout.size, (size_t)getpagesize());
   scene->mapping_size = size + 2 * GUARD;
   scene->mapping = mmap(NULL, scene->mapping_size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
   assert_ptr_not_equal(scene->mapping, MAP_FAILED);
   assert_int_equal(mprotect(scene->mapping + GUARD, size, PROT_READ | PROT_WRITE), 0);
   /* All ones is NaN in the float formats, so a stray read shows. */
   memset(scene->mapping + GUARD, 0xff, size);
   texture->texels = scene->mapping + GUARD + random_below(2) * (size - texture->layout.size);

   for (unsigned level = 0; level <= r->last_level; level++) {
      int width = (int)util_minify(r->width0, level), height = (int)util_minify(r->height0, level);
      int count = width * height * (int)util_minify(r->depth0, level) * r->array_size *
                  MAX2(r->nr_samples, 1);
      for (int i = 0; i < count; i++) {
         union pipe_color_union color = random_texel(r->format);
         const int index[3] = {i % width, i / width % height, i / width / height};
         util_format_pack_rgba(r->format, model_texel(texture, level, index), &color, 1);
      }
   }
}

static enum ir_texture_target shader_target(const struct model_texture *t)
{
   if (t->resource.target == PIPE_BUFFER)
      return IR_TEXTURE_BUFFER;
   if (t->resource.nr_samples)
      return IR_TEXTURE_2D_MS_ARRAY;
   return t->resource.target - PIPE_TEXTURE_1D + (t->layered ? IR_TEXTURE_1D_ARRAY : IR_TEXTURE_1D);
}

static void build_kernel(struct scene *scene)
{
   const struct model_texture *t = &scene->texture;
   struct ir_builder *b = kernel_begin();
   enum ir_type type = scene->op == IR_TEXTURE_SAMPLE ? IR_F32 : IR_I32;
   struct ir_sample sample = {
      .op = scene->op,
      .target = shader_target(t),
      .integer = util_format_is_pure_integer(t->view.format),
      .lod_mode = scene->lod_mode,
      .lod = kernel_input(b, type, LOD),
      .reference = kernel_input(b, IR_F32, REFERENCE),
   };
   for (unsigned i = 0; i < 3; i++) {
      sample.offset[i] = scene->offset[i];
      sample.coord[i] = kernel_input(b, type, POSITION + i);
      sample.ddx[i] = kernel_input(b, IR_F32, DERIVATIVE + i);
      sample.ddy[i] = kernel_input(b, IR_F32, DERIVATIVE + 3 + i);
   }
   struct sp_sampler_key key;
   sp_sampler_key_init(&key, &scene->texture.view, &scene->texture.state);
   ir_value rgba[4], data = kernel_pointer(b, offsetof(struct kernel_args, sampler));
   sp_emit_sample(b, &key, data, &sample, scene->in_quads, rgba);
   scene->kernel = kernel_finish(b, rgba, 4);
}

static enum pipe_format random_format(void)
{
   static const enum pipe_format usual[] = {
      PIPE_FORMAT_R8G8B8A8_UNORM,    PIPE_FORMAT_B8G8R8X8_UNORM, PIPE_FORMAT_R8G8B8_UNORM,
      PIPE_FORMAT_L8A8_UNORM,        PIPE_FORMAT_A8_UNORM,       PIPE_FORMAT_R8G8B8A8_SRGB,
      PIPE_FORMAT_Z24_UNORM_S8_UINT, PIPE_FORMAT_Z32_FLOAT,
   };
   return random_below(2) ? usual[random_below(ARRAY_SIZE(usual))]
                          : 1 + random_below(PIPE_FORMAT_COUNT - 1);
}

static unsigned random_size(void)
{
   return random_below(2) ? BIT(random_below(5)) : 1 + random_below(20);
}

static struct pipe_resource random_resource(void)
{
   struct pipe_resource r = {.target = PIPE_TEXTURE_1D + random_below(5),
                             .format = random_format()};
   r.width0 = r.target <= PIPE_TEXTURE_2D && random_below(8) == 0 ? 256 : random_size();
   r.height0 = r.target == PIPE_TEXTURE_1D     ? 1
               : r.target == PIPE_TEXTURE_CUBE ? r.width0
                                               : random_size();
   r.depth0 = r.target == PIPE_TEXTURE_3D ? random_size() : 1;
   r.array_size = r.target == PIPE_TEXTURE_CUBE ? 6 : 1;
   if (r.target != PIPE_TEXTURE_RECT)
      r.last_level = util_log2(r.width0 | r.height0 | r.depth0);
   return r;
}

static struct pipe_sampler_state random_state(const struct pipe_resource *r)
{
   bool rectangle = r->target == PIPE_TEXTURE_RECT,
        filters = !util_format_is_pure_integer(r->format);
   struct pipe_sampler_state state = {.border_color = random_texel(r->format)};
   state.wrap_s = rectangle ? 1 + random_below(3) : random_below(5);
   state.wrap_t = rectangle ? 1 + random_below(3) : random_below(5);
   state.wrap_r = random_below(5);
   state.min_img_filter = filters && random_below(3);
   state.mag_img_filter = filters && random_below(3);
   state.min_mip_filter = filters ? random_below(3) : 2 * random_below(2);
   state.seamless_cube_map = random_below(2);
   state.compare_mode = random_below(2);
   state.compare_func = random_below(8);
   state.lod_bias = random_below(2) ? 0 : random_between(-1, 1);
   state.min_lod = random_below(4) ? -1000 : random_between(-1, 2);
   state.max_lod = random_below(4) ? 1000 : fmaxf(state.min_lod, -1) + random_between(0, 3);
   bool flat = r->target != PIPE_TEXTURE_1D && r->target != PIPE_TEXTURE_3D;
   if (flat && state.min_img_filter && state.max_lod > 0 && random_below(4) == 0)
      state.max_anisotropy = 2 + random_below(15);
   return state;
}

static void create_random_scene(struct scene *scene)
{
   struct model_texture *texture = &scene->texture;
   texture->resource = random_resource();
   texture->layered = texture->resource.target <= PIPE_TEXTURE_2D && random_below(4) == 0;
   if (texture->layered)
      texture->resource.array_size = 1 + random_below(3);
   for (unsigned i = 0; i < 3 && texture->resource.target != PIPE_TEXTURE_CUBE; i++)
      scene->offset[i] = (int8_t)(random_below(8) ? 0 : (int)random_below(16) - 8);
   texture->state = random_state(&texture->resource);
   struct pipe_sampler_view *view = &texture->view;
   view->texture = &texture->resource;
   view->format = texture->resource.format;
   view->last_level = texture->resource.last_level;
   view->last_level -= view->last_level && random_below(4) == 0;
   view->first_level = view->last_level && random_below(4) == 0;
   bool swizzled = random_below(4) == 0;
   for (unsigned i = 0; i < 4; i++)
      view->swizzle[i] = swizzled ? random_below(6) : i;
   scene->lod_mode = random_below(4);
   scene->in_quads = random_below(8);
   create_storage(scene);
   build_kernel(scene);
}

static void destroy_scene(struct scene *scene)
{
   exec_kernel_destroy(scene->kernel);
   munmap(scene->mapping, scene->mapping_size);
}

static void run(const struct scene *scene, struct kernel_args *args)
{
   const struct model_texture *t = &scene->texture;
   sp_sampler_data_init(&args->sampler, &t->view, &t->state, &t->layout, t->texels);
   kernel_run(scene->kernel, args);
}

static void random_inputs(const struct scene *scene, struct kernel_args *args)
{
   float unit = scene->texture.resource.target == PIPE_TEXTURE_RECT ? 10 : 1;
   float spread = unit * exp2f(random_between(-7, 0));
   for (unsigned i = 0; i < 3; i++) {
      float centre = unit * (random_below(2) ? random_between(0, 1) : random_between(-2.5f, 2.5f));
      for (unsigned lane = 0; lane < LANES; lane++) {
         args->in[POSITION + i].f[lane] = centre + random_between(-spread, spread);
         args->in[DERIVATIVE + i].f[lane] = random_between(-spread, spread);
         args->in[DERIVATIVE + 3 + i].f[lane] = random_between(-spread, spread);
      }
   }
   for (unsigned lane = 0; lane < LANES; lane++) {
      args->in[LOD].f[lane] = random_between(-2, 4);
      args->in[REFERENCE].f[lane] = random_between(-0.2f, 1.2f);
   }
}

static struct model_lookup lane_lookup(const struct scene *scene, const union lanes *in,
                                       unsigned lane)
{
   enum ir_lod_mode mode = scene->lod_mode;
   struct model_lookup lookup = {
      .has_derivatives = mode == IR_LOD_GRADIENT || (mode != IR_LOD_EXPLICIT && scene->in_quads),
      .bias = mode == IR_LOD_BIAS || mode == IR_LOD_EXPLICIT ? in[LOD].f[lane] : 0,
      .reference = in[REFERENCE].f[lane],
      .offset = scene->offset,
   };
   for (unsigned i = 0; i < 3; i++) {
      const float *position = in[POSITION + i].f;
      lookup.position[i] = position[lane];
      for (unsigned d = 0; d < 2; d++) {
         unsigned step = d ? 4 : 1;
         lookup.derivative[d][i] = mode == IR_LOD_GRADIENT
                                      ? in[DERIVATIVE + 3 * d + i].f[lane]
                                      : position[lane | step] - position[lane & ~step];
      }
   }
   return lookup;
}

/* Returns false for a lane that the model cannot decide. */
static bool check_lane(const struct scene *scene, const struct kernel_args *args, unsigned lane)
{
   const struct model_texture *t = &scene->texture;
   double expected[4];
   if (!model_sample(t, lane_lookup(scene, args->in, lane), expected))
      return false;
   /* Bytes are filtered with weights of 8 bits, on up to four axes. */
   double tolerance = util_format_is_unorm8(t->view.format) ? 2.0 / 255 : 1e-3;
   for (unsigned i = 0; i < 4; i++) {
      const union lanes *out = &args->out[i];
      double value =
         util_format_is_pure_integer(t->view.format) ? (double)(int32_t)out->u[lane] : out->f[lane];
      if (!is_near(value, expected[i], tolerance)) {
         fail_msg(
            "%s, target %d, wraps %d %d %d, filters %d %d %d, anisotropy %d, mode %d: %g, not %g",
            util_format_describe(t->view.format)->name, t->resource.target, t->state.wrap_s,
            t->state.wrap_t, t->state.wrap_r, t->state.min_img_filter, t->state.min_mip_filter,
            t->state.mag_img_filter, t->state.max_anisotropy, scene->lod_mode, value, expected[i]);
      }
   }
   return true;
}

TEST(random_lookups_agree_with_the_model)
{
   unsigned lanes = 0, checked = 0;
   for (unsigned i = 0; i < 1200; i += case_stride()) {
      struct scene scene = {0};
      create_random_scene(&scene);
      for (unsigned k = 0; k < 6; k++) {
         struct kernel_args args;
         random_inputs(&scene, &args);
         run(&scene, &args);
         for (unsigned lane = 0; lane < LANES; lane++, lanes++)
            checked += check_lane(&scene, &args, lane);
      }
      destroy_scene(&scene);
   }
   assert_true(checked > 0.95 * lanes);
}

static void spoil_lanes(struct kernel_args *args, unsigned first)
{
   static const float wild[] = {NAN,     -NAN,     INFINITY,   -INFINITY,  3e38f,  -3e38f,
                                0x1p31f, -0x1p31f, 8388607.5f, -1e-30f,    1e-40f, 0,
                                -0.0f,   1,        -1,         0.99999994f};
   for (unsigned i = 0; i < INPUT_COUNT; i++) {
      for (unsigned lane = first; lane < LANES; lane++) {
         if (random_below(4))
            args->in[i].f[lane] = wild[random_below(ARRAY_SIZE(wild))];
         else
            args->in[i].u[lane] = random_bits();
      }
   }
}

/* The wild lanes take branches that the tame ones alone often skip. */
TEST(wild_lanes_stay_in_bounds_and_leave_the_others_alone)
{
   for (unsigned i = 0; i < 600; i += case_stride()) {
      struct scene scene = {0};
      create_random_scene(&scene);
      for (unsigned k = 0; k < 12; k++) {
         struct kernel_args tame;
         random_inputs(&scene, &tame);
         struct kernel_args wild = tame;
         spoil_lanes(&wild, LANES / 2);
         run(&scene, &tame);
         run(&scene, &wild);
         for (unsigned c = 0; c < 4; c++)
            assert_memory_equal(&wild.out[c], &tame.out[c], sizeof tame.out[c] / 2);
      }
      destroy_scene(&scene);
   }
}

static struct pipe_sampler_view whole_view(struct pipe_resource *r)
{
   return (struct pipe_sampler_view){
      .texture = r, .format = r->format, .last_level = r->last_level, .swizzle = {0, 1, 2, 3}};
}

static void create_linear_scene(struct scene *scene, enum pipe_format format, unsigned size)
{
   struct model_texture *t = &scene->texture;
   unsigned layers = t->layered ? 3 : 1;
   t->resource = (struct pipe_resource){.target = PIPE_TEXTURE_2D,
                                        .format = format,
                                        .width0 = size,
                                        .height0 = size,
                                        .depth0 = 1,
                                        .array_size = layers,
                                        .last_level = util_log2(size)};
   t->view = whole_view(&t->resource);
   t->state.min_img_filter = t->state.mag_img_filter = PIPE_TEX_FILTER_LINEAR;
   t->state.min_mip_filter = PIPE_TEX_MIPFILTER_LINEAR;
   t->state.max_lod = 1000;
   create_storage(scene);
   build_kernel(scene);
}

TEST(filtering_equal_bytes_is_exact)
{
   struct scene scene = {.in_quads = true};
   create_linear_scene(&scene, PIPE_FORMAT_R8G8B8A8_UNORM, 13);
   for (int byte = 0; byte < 256; byte++) {
      struct kernel_args args;
      memset(scene.texture.texels, byte, scene.texture.layout.size);
      random_inputs(&scene, &args);
      run(&scene, &args);
      for (unsigned i = 0; i < 4 * LANES; i++)
         assert_true(args.out[i % 4].f[i / 4] == (float)byte * (1.0f / 255));
   }
   destroy_scene(&scene);
}

TEST(anisotropy_keeps_stripes_that_trilinear_filtering_blurs)
{
   for (unsigned anisotropy = 0; anisotropy <= 16; anisotropy += 16) {
      struct scene scene = {.lod_mode = IR_LOD_GRADIENT,
                            .texture.state.max_anisotropy = anisotropy};
      create_linear_scene(&scene, PIPE_FORMAT_R8_UNORM, 16);
      memset(scene.texture.texels, 102, scene.texture.layout.size);
      for (int i = 0; i < 256; i++)
         *model_texel(&scene.texture, 0, (int[]){i % 16, i / 16, 0}) = i / 16 % 2 ? 204 : 0;
      struct kernel_args args = {0};
      args.in[POSITION + 1].f[0] = 3.5f / 16;
      args.in[DERIVATIVE].f[0] = 8.0f / 16;
      args.in[DERIVATIVE + 4].f[0] = 1.0f / 16;
      run(&scene, &args);
      assert_true(is_near(args.out[0].f[0], anisotropy ? 0.8 : 0.4, 1e-6));
      destroy_scene(&scene);
   }
}

TEST(fetches_give_a_texel_or_zero)
{
   struct scene scene = {.op = IR_TEXTURE_FETCH, .offset = {1, -2}, .texture.layered = true};
   create_linear_scene(&scene, PIPE_FORMAT_R32_UINT, 6);
   for (unsigned k = 0; k < 200; k++) {
      struct kernel_args args = {0};
      for (unsigned lane = 0; lane < LANES; lane++) {
         for (unsigned i = 0; i < 3; i++)
            args.in[POSITION + i].u[lane] = random_below(20) ? random_below(8) - 2 : random_bits();
         args.in[LOD].u[lane] = random_below(5) - 1;
      }
      run(&scene, &args);
      for (unsigned lane = 0; lane < LANES; lane++) {
         uint32_t x = args.in[0].u[lane] + 1, y = args.in[1].u[lane] - 2,
                  layer = args.in[2].u[lane];
         uint32_t level = args.in[LOD].u[lane], expected = 0;
         if (level < 3 && MAX2(x, y) < 6u >> level && layer < 3)
            memcpy(&expected,
                   model_texel(&scene.texture, level, (int[]){(int)x, (int)y, (int)layer}), 4);
         assert_int_equal(args.out[0].u[lane], expected);
         assert_int_equal(args.out[3].u[lane], 1);
      }
   }
   destroy_scene(&scene);
}

TEST(each_sample_is_a_layer)
{
   struct scene scene = {.op = IR_TEXTURE_FETCH};
   struct model_texture *t = &scene.texture;
   t->resource = (struct pipe_resource){.target = PIPE_TEXTURE_2D_ARRAY,
                                        .format = PIPE_FORMAT_S8_UINT,
                                        .width0 = 3,
                                        .height0 = 2,
                                        .depth0 = 1,
                                        .array_size = 3,
                                        .nr_samples = 4};
   t->view = whole_view(&t->resource);
   create_storage(&scene);
   build_kernel(&scene);
   struct kernel_args args = {0};
   for (unsigned lane = 0; lane < LANES; lane++) {
      args.in[POSITION].u[lane] = 2;
      args.in[POSITION + 2].u[lane] = lane / 5;
      args.in[LOD].u[lane] = lane % 5;
   }
   for (int layer = 0; layer < 12; layer++)
      *model_texel(t, 0, (int[]){2, 0, layer}) = (uint8_t)(100 + layer);
   run(&scene, &args);
   const uint32_t expected[LANES] = {100, 101, 102, 103, 0,   104, 105, 106,
                                     107, 0,   108, 109, 110, 111, 0,   0};
   assert_memory_equal(args.out[0].u, expected, sizeof expected);
   destroy_scene(&scene);
}

static union lanes ask_buffer(enum ir_texture_op op, uint32_t offset, uint32_t size)
{
   uint16_t storage[4 + 8] = {11, 22, 33, 44, 55, 66};
   struct scene scene = {.op = op};
   struct model_texture *t = &scene.texture;
   t->resource = (struct pipe_resource){.target = PIPE_BUFFER, .format = PIPE_FORMAT_R16_UINT};
   t->layout.size = t->resource.width0 = 4 * sizeof *storage;
   t->texels = (uint8_t *)storage;
   t->view = whole_view(&t->resource);
   t->view.buffer_offset = offset;
   t->view.buffer_size = size;
   build_kernel(&scene);
   struct kernel_args args = {.in[POSITION].u = {UINT32_MAX, 0, 1, 2, 3}};
   run(&scene, &args);
   exec_kernel_destroy(scene.kernel);
   return args.out[0];
}

TEST(a_buffer_view_ends_with_its_range_or_its_buffer)
{
   const uint32_t in_range[] = {0, 22, 33, 0, 0}, in_buffer[] = {0, 22, 33, 44, 0};
   union lanes texels = ask_buffer(IR_TEXTURE_FETCH, 2, 5);
   assert_memory_equal(texels.u, in_range, sizeof in_range);
   texels = ask_buffer(IR_TEXTURE_FETCH, 2, UINT32_MAX);
   assert_memory_equal(texels.u, in_buffer, sizeof in_buffer);
   assert_int_equal(ask_buffer(IR_TEXTURE_FETCH, 1u << 30, 8).u[1], 0);
   assert_int_equal(ask_buffer(IR_TEXTURE_SIZE, 2, 100).u[0], 3);
   assert_int_equal(ask_buffer(IR_TEXTURE_SIZE, 9, 100).u[0], 0);
}

TEST(sizes_count_from_the_first_level)
{
   struct scene scene = {.op = IR_TEXTURE_SIZE, .texture.layered = true};
   create_linear_scene(&scene, PIPE_FORMAT_R8_UNORM, 20);
   scene.texture.view.first_level = 1;
   struct kernel_args args = {.in[LOD].u = {0, 1, 2, 3}};
   run(&scene, &args);
   const uint32_t sizes[] = {10, 5, 2, 1};
   assert_memory_equal(args.out[0].u, sizes, sizeof sizes);
   assert_memory_equal(args.out[1].u, sizes, sizeof sizes);
   assert_int_equal(args.out[2].u[3], 3);
   destroy_scene(&scene);
}

TEST(a_view_with_no_texture_is_opaque_black)
{
   struct scene scene = {.texture.resource.target = PIPE_TEXTURE_2D};
   struct kernel_args args = {0};
   build_kernel(&scene);
   memset(args.out, 0xff, sizeof args.out);
   kernel_run(scene.kernel, &args);
   for (unsigned i = 0; i < 4; i++)
      assert_true(args.out[i].f[0] == (i == 3));
   exec_kernel_destroy(scene.kernel);
}

TEST(layouts_end_where_signed_offsets_do)
{
   struct sp_texture_layout layout;
   struct pipe_resource r = {.format = PIPE_FORMAT_R8G8B8A8_UNORM,
                             .width0 = 16384,
                             .height0 = 16384,
                             .depth0 = 1,
                             .array_size = 1,
                             .last_level = 14};
   assert_true(sp_texture_layout_init(&layout, &r));
   r.array_size = 6;
   assert_false(sp_texture_layout_init(&layout, &r));
   r.width0 = UINT32_MAX;
   r.height0 = r.depth0 = r.array_size = UINT16_MAX;
   assert_false(sp_texture_layout_init(&layout, &r));
}

int main(void)
{
   const struct CMUnitTest tests[] = {
      cmocka_unit_test(random_lookups_agree_with_the_model),
      cmocka_unit_test(wild_lanes_stay_in_bounds_and_leave_the_others_alone),
      cmocka_unit_test(filtering_equal_bytes_is_exact),
      cmocka_unit_test(anisotropy_keeps_stripes_that_trilinear_filtering_blurs),
      cmocka_unit_test(fetches_give_a_texel_or_zero),
      cmocka_unit_test(each_sample_is_a_layer),
      cmocka_unit_test(a_buffer_view_ends_with_its_range_or_its_buffer),
      cmocka_unit_test(sizes_count_from_the_first_level),
      cmocka_unit_test(a_view_with_no_texture_is_opaque_black),
      cmocka_unit_test(layouts_end_where_signed_offsets_do),
   };
   return cmocka_run_group_tests(tests, NULL, NULL);
}
