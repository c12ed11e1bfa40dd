/* The raster position. glRasterPos draws one point into a sink, so that it is transformed, lit and
 * clipped by the very code that vertices are. */
#include "gl/program/arb/arb.h"
#include "gl/program/program.h"
#include "gl/state/group.h"
#include "gl/vertex/draw.h"
#include "gl/vertex/immediate/immediate.h"
#include "gl/vertex/render_mode.h"

struct raster_sink {
   struct pipe_primitive_sink base;
   struct st_raster_position *raster;
};

static void take_point(struct pipe_primitive_sink *sink, const struct pipe_captured_vertex *vertex,
                       UNUSED unsigned count, UNUSED bool resets_stipple)
{
   struct st_raster_position *raster = CONTAINER_OF(sink, struct raster_sink, base)->raster;
   raster->valid = true;
   memcpy(raster->window, vertex->window, sizeof vertex->window);
   raster->window[3] = vertex->clip_w;
   raster->distance = vertex->fog;
   memcpy(raster->color, vertex->color, sizeof raster->color);
   memcpy(raster->texcoord, vertex->texcoord, sizeof raster->texcoord);
}

static void skip_geometry_shader(struct st_context *st, bool skip)
{
   st->vertex.skips_geometry = skip;
   if (st->programs[PIPE_SHADER_GEOMETRY])
      st->dirty |= ST_DIRTY_GEOMETRY_SHADER;
}

/* It is not a primitive to queries, transform feedback or conditional rendering. */
static void draw_unseen_point(struct gl_context *ctx)
{
   struct pipe_context *pipe = ctx->st.pipe;
   if (ctx->program.capturing)
      pipe->set_stream_output_targets(pipe, 0, NULL); /* each captured draw binds them again */
   pipe->set_active_query_state(pipe, false);
   if (!pipe->draw_vbo(pipe, &(struct pipe_draw_info){.mode = PIPE_PRIM_POINTS, .count = 1}))
      gl_error(ctx, GL_OUT_OF_MEMORY, "transforming the position");
   pipe->set_active_query_state(pipe, true);
}

void gl_set_raster_position(struct gl_context *ctx, st_vec4 position)
{
   struct st_raster_position *raster = &ctx->st.vertex.raster;
   struct raster_sink sink = {{take_point}, raster};
   if (!gl_program_begin_draw(ctx) || !gl_arb_begin_draw(ctx))
      return;

   st_set_primitive_sink(&ctx->st, &sink.base);
   skip_geometry_shader(&ctx->st, true);
   if (gl_validate_for_draw(ctx)) {
      raster->valid = false;
      st_bind_packed_vertices(&ctx->st, &(struct st_packed_vertices){
                                           .attribs = BIT(ST_ATTRIB_POSITION),
                                           .memory = &position,
                                        });
      draw_unseen_point(ctx);
      if (raster->valid)
         gl_select_hit(ctx, raster->window[2]);
   }
   skip_geometry_shader(&ctx->st, false);
   st_set_primitive_sink(&ctx->st, gl_render_mode_sink(ctx));
}

void gl_set_window_position(struct gl_context *ctx, st_vec4 position)
{
   struct st_raster_position *raster = &ctx->st.vertex.raster;
   const union st_attrib_value *current = ctx->st.vertex.current;
   const double *range = ctx->st.viewport.depth_range;

   position[2] = (float)(range[0] + CLAMP(position[2], 0.0, 1.0) * (range[1] - range[0]));
   raster->valid = true;
   memcpy(raster->window, &position, sizeof raster->window);
   raster->distance = ctx->st.fog.source == GL_FOG_COORD ? current[ST_ATTRIB_FOG].f[0] : 0;
   for (unsigned c = 0; c < 4; c++) {
      raster->color[0][c] = CLAMP(current[ST_ATTRIB_COLOR0].f[c], 0.0f, 1.0f);
      raster->color[1][c] = CLAMP(current[ST_ATTRIB_COLOR1].f[c], 0.0f, 1.0f);
   }
   memcpy(raster->texcoord, &current[ST_ATTRIB_TEXCOORD0], sizeof raster->texcoord);
   gl_select_hit(ctx, position[2]);
}

#define AVAIL_RASTER AVAIL_COMPAT(10, 0)

static const struct gl_query_row queries[] = {
   QUERY(GL_CURRENT_RASTER_POSITION, st.vertex.raster.window, AVAIL_RASTER),
   QUERY(GL_CURRENT_RASTER_POSITION_VALID, st.vertex.raster.valid, AVAIL_RASTER),
   QUERY(GL_CURRENT_RASTER_DISTANCE, st.vertex.raster.distance, AVAIL_RASTER),
   QUERY(GL_CURRENT_RASTER_INDEX, st.vertex.raster.index, AVAIL_RASTER),
   QUERY_NORMALIZED(GL_CURRENT_RASTER_COLOR, st.vertex.raster.color[0], AVAIL_RASTER),
   QUERY_NORMALIZED(GL_CURRENT_RASTER_SECONDARY_COLOR, st.vertex.raster.color[1], AVAIL_RASTER),
};

static const struct gl_attrib_row attribs[] = {ATTRIB(GL_CURRENT_BIT, st.vertex.raster, 0)};

static bool init(struct gl_context *ctx)
{
   struct st_raster_position *raster = &ctx->st.vertex.raster;
   *raster = (struct st_raster_position){
      .valid = true,
      .window = {0, 0, 0, 1},
      .color = {{1, 1, 1, 1}, {0, 0, 0, 1}},
      .index = 1,
   };
   for (unsigned unit = 0; unit < ST_MAX_TEXCOORDS; unit++)
      raster->texcoord[unit][3] = 1;
   return true;
}

const struct gl_state_group gl_raster_position_group = {
   .init = init,
   GROUP_QUERIES(queries),
   GROUP_ATTRIBS(attribs),
};
