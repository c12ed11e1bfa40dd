/* Prints pipe state as `name=value` pairs. */
#include "state_tracker/st_print.h"

#include <math.h>
#include <stdlib.h>

#include "util/array.h"
#include "util/options.h"

#define NUMBER(field) util_text_printf(text, " %s" #field "=%u", prefix, (unsigned)state->field)
#define HEX(field) util_text_printf(text, " %s" #field "=0x%02x", prefix, (unsigned)state->field)
#define NAME(field, names) util_text_printf(text, " %s" #field "=%s", prefix, (names)[state->field])
#define REAL(field) print_real(text, #field, state->field)

static const char *const functions[] = {"NEVER",   "LESS",     "EQUAL",  "LEQUAL",
                                        "GREATER", "NOTEQUAL", "GEQUAL", "ALWAYS"};
static const char *const operations[] = {"KEEP", "ZERO",      "REPLACE",   "INCR",
                                         "DECR", "INCR_WRAP", "DECR_WRAP", "INVERT"};

/* printf's own decimal point would follow the locale. */
static void print_real(struct util_text *text, const char *name, double value)
{
   double millionths = round(fabs(value) * 1e6);
   util_text_printf(text, " %s=%s%.0f.%06.0f", name, value < 0 ? "-" : "", floor(millionths / 1e6),
                    fmod(millionths, 1e6));
}

static void print_stencil(struct util_text *text, const char *prefix,
                          const struct pipe_stencil_state *state)
{
   NUMBER(enabled);
   NAME(func, functions);
   NAME(fail_op, operations);
   NAME(zpass_op, operations);
   NAME(zfail_op, operations);
   HEX(valuemask);
   HEX(writemask);
}

static void print_depth_stencil_alpha(struct util_text *text,
                                      const struct pipe_depth_stencil_alpha_state *state)
{
   const char *prefix = "";
   util_text_printf(text, "pipe_depth_stencil_alpha_state");
   print_stencil(text, "stencil[0].", &state->stencil[0]);
   print_stencil(text, "stencil[1].", &state->stencil[1]);
   NUMBER(alpha_enabled);
   NAME(alpha_func, functions);
   REAL(alpha_ref_value);
   NUMBER(depth_enabled);
   NUMBER(depth_writemask);
   NAME(depth_func, functions);
   NUMBER(depth_bounds_test);
   REAL(depth_bounds_min);
   REAL(depth_bounds_max);
}

static void print_target_blend(struct util_text *text, unsigned index,
                               const struct pipe_rt_blend_state *state)
{
   char prefix[] = "rt[0].";
   prefix[3] = (char)('0' + index);
   NUMBER(blend_enable);
   NUMBER(rgb_func);
   NUMBER(rgb_src_factor);
   NUMBER(rgb_dst_factor);
   NUMBER(alpha_func);
   NUMBER(alpha_src_factor);
   NUMBER(alpha_dst_factor);
   HEX(colormask);
}

static void print_blend(struct util_text *text, const struct pipe_blend_state *state)
{
   const char *prefix = "";
   util_text_printf(text, "pipe_blend_state");
   NUMBER(independent_blend_enable);
   NUMBER(logicop_enable);
   NUMBER(logicop_func);
   NUMBER(alpha_to_coverage);
   NUMBER(alpha_to_one);
   for (unsigned i = 0; i < (state->independent_blend_enable ? PIPE_MAX_COLOR_BUFS : 1); i++)
      print_target_blend(text, i, &state->rt[i]);
}

static void print_rasterizer(struct util_text *text, const struct pipe_rasterizer_state *state)
{
   const char *prefix = "";
   util_text_printf(text, "pipe_rasterizer_state");
   /* clang-format off */
   NUMBER(flatshade); NUMBER(flatshade_first); NUMBER(light_twoside);
   NUMBER(clamp_vertex_color); NUMBER(clamp_fragment_color);
   NUMBER(front_ccw); NUMBER(cull_face); NUMBER(fill_front); NUMBER(fill_back);
   NUMBER(offset_point); NUMBER(offset_line); NUMBER(offset_tri);
   REAL(offset_units); REAL(offset_scale);
   NUMBER(poly_smooth); NUMBER(poly_stipple_enable);
   REAL(point_size); NUMBER(point_size_per_vertex); NUMBER(point_smooth);
   NUMBER(point_quad_rasterization); NUMBER(sprite_coord_mode); HEX(sprite_coord_enable);
   REAL(line_width); NUMBER(line_smooth);
   NUMBER(line_stipple_enable); NUMBER(line_stipple_factor); HEX(line_stipple_pattern);
   NUMBER(scissor); NUMBER(multisample); NUMBER(depth_clamp); NUMBER(rasterizer_discard);
   HEX(clip_plane_enable); NUMBER(clip_halfz); NUMBER(point_tri_clip);
   /* clang-format on */
}

void st_print_object(enum st_object_kind kind, const void *state)
{
   struct util_text text = {0};
   switch (kind) {
   case ST_OBJECT_DEPTH_STENCIL_ALPHA: print_depth_stencil_alpha(&text, state); break;
   case ST_OBJECT_BLEND: print_blend(&text, state); break;
   default: print_rasterizer(&text, state); break;
   }
   if (text.data)
      util_log("%s", text.data);
   free(text.data);
}

void st_print_stencil_ref(struct pipe_stencil_ref ref)
{
   util_log("pipe_stencil_ref ref_value[0]=%u ref_value[1]=%u", ref.ref_value[0], ref.ref_value[1]);
}
