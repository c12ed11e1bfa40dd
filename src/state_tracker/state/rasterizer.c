/* Translates the state of points, lines and polygons. It runs after the shaders are bound. */
#include "state_tracker/st_context.h"

static enum pipe_polygon_mode translate_polygon_mode(GLenum mode)
{
   switch (mode) {
   case GL_POINT: return PIPE_POLYGON_MODE_POINT;
   case GL_LINE: return PIPE_POLYGON_MODE_LINE;
   default: return PIPE_POLYGON_MODE_FILL;
   }
}

static void translate_polygons(struct pipe_rasterizer_state *out, const struct st_polygon *polygon)
{

   if (polygon->cull)
      out->cull_face = st_faces_of(polygon->cull_face);
   out->fill_front = translate_polygon_mode(polygon->mode[ST_FRONT]);
   out->fill_back = translate_polygon_mode(polygon->mode[ST_BACK]);
   out->poly_smooth = polygon->smooth;
   out->poly_stipple_enable = polygon->stipple;

   out->offset_point = polygon->offset_point;
   out->offset_line = polygon->offset_line;
   out->offset_tri = polygon->offset_fill;
   if (polygon->offset_point || polygon->offset_line || polygon->offset_fill) {
      out->offset_units = polygon->offset_units;
      out->offset_scale = polygon->offset_factor;
   }
}

static void translate_lines(struct pipe_rasterizer_state *out, const struct st_context *st)
{
   const struct st_line *line = &st->line;
   out->line_width = CLAMP(line->width, 1.0f, st->pipe->screen->caps.max_line_width);
   out->line_smooth = line->smooth;
   if (line->stipple) {
      out->line_stipple_enable = 1;
      out->line_stipple_factor = (uint8_t)(line->stipple_factor - 1);
      out->line_stipple_pattern = (uint16_t)line->stipple_pattern;
   }
}

static bool has_vertex_program(const struct st_context *st)
{
   return st->programs[PIPE_SHADER_VERTEX] || st->stage[PIPE_SHADER_GEOMETRY].serial;
}

static void translate_points(struct pipe_rasterizer_state *out, const struct st_context *st)
{
   const struct st_point *point = &st->point;
   float size = CLAMP(point->size, point->min_size, point->max_size);
   out->point_size = MIN2(size, st->pipe->screen->caps.max_point_size);
   out->point_size_per_vertex = st_rasterized_slots(st) & BIT64(IR_SLOT_POINT_SIZE) &&
                                (!has_vertex_program(st) || st->program_point_size);
   out->point_tri_clip = point->clips_as_square;
   out->sprite_coord_mode = point->sprite_origin == GL_LOWER_LEFT ? PIPE_SPRITE_COORD_LOWER_LEFT
                                                                  : PIPE_SPRITE_COORD_UPPER_LEFT;
   if (!point->sprite) {
      out->point_smooth = point->smooth;
      return;
   }
   out->point_quad_rasterization = 1;
   for (unsigned unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
      out->sprite_coord_enable |= st->texture.fixed[unit].coord_replace << unit;
}

bool st_update_rasterizer(struct st_context *st)
{
   const struct st_lighting *lighting = &st->lighting;
   struct pipe_rasterizer_state state;
   memset(&state, 0, sizeof state);

   state.flatshade = lighting->shade_model == GL_FLAT;
   state.flatshade_first = lighting->provoking_vertex == GL_FIRST_VERTEX_CONVENTION;
   state.light_twoside =
      has_vertex_program(st) ? st->program_two_side : lighting->enabled && lighting->two_side;
   state.clamp_vertex_color = st->framebuffer.clamps_vertex_color;
   state.clamp_fragment_color = st->framebuffer.clamps_fragment_color;
   state.rasterizer_discard = st->vertex.rasterizer_discard && !st->vertex.captures_outputs;
   state.clip_halfz = st->transform.clip_depth_mode == GL_ZERO_TO_ONE;
   state.scissor = st->scissor.test;
   state.multisample = st_is_multisampling(st);
   state.depth_clamp = st->transform.depth_clamp;
   state.clip_plane_enable = st->transform.clip_planes_enabled;
   /* ARB_clip_control turns the picture over, but leaves facing as it was. */
   state.front_ccw =
      (st->polygon.front_face == GL_CCW) == (st->transform.clip_origin == GL_LOWER_LEFT);
   translate_polygons(&state, &st->polygon);
   translate_lines(&state, st);
   translate_points(&state, st);

   /* OpenGL 2.1, section 3.2.1: multisampling takes the place of antialiasing. */
   if (state.multisample)
      state.point_smooth = state.line_smooth = state.poly_smooth = 0;
   return st_bind_rasterizer(st, &state);
}

bool st_update_polygon_stipple(struct st_context *st)
{
   st->pipe->set_polygon_stipple(st->pipe, &st->polygon_stipple);
   return true;
}
