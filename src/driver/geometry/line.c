/* An aliased line is a band of two edges, with a box that ends it where the diamond-exit rule does
 * (OpenGL 1.5, 3.4.1). Other lines are rectangles. */
#include "driver/geometry/line.h"

#include <math.h>
#include <stdlib.h>

#include "driver/geometry/capture.h"
#include "driver/geometry/clip.h"
#include "driver/geometry/shape.h"

#define HALF_PIXEL (SP_SUBPIXELS / 2)

struct line {
   int32_t from[2], to[2], delta[2]; /* subpixels */
   unsigned major;
   int first, end; /* the columns, or rows, along the major axis */
   struct sp_primitive model;
};

/* The boundary between the columns whose diamonds the line has left at this point, and the rest. */
static int column_boundary(const struct line *line, const int32_t point[2])
{
   int along = (point[line->major] & (SP_SUBPIXELS - 1)) - HALF_PIXEL;
   int across = (point[!line->major] & (SP_SUBPIXELS - 1)) - HALF_PIXEL;
   bool in_diamond = abs(along) + abs(across) < HALF_PIXEL;
   int column = point[line->major] >> SP_SUBPIXEL_BITS;
   if (line->delta[line->major] > 0)
      return column + (along > 0 && !in_diamond);
   return column + (along >= 0 || in_diamond);
}

static void find_columns(struct line *line)
{
   line->major = abs(line->delta[1]) > abs(line->delta[0]);
   int from = column_boundary(line, line->from), to = column_boundary(line, line->to);
   bool reversed = line->delta[line->major] < 0;
   line->first = reversed ? to : from;
   line->end = reversed ? from : to;
   line->model.flags |=
      (line->major ? SP_PRIMITIVE_Y_MAJOR : 0) | (reversed ? SP_PRIMITIVE_REVERSED : 0);
}

static void advance_stipple(struct sp_geometry *geometry, struct line *line)
{
   const struct pipe_rasterizer_state *rasterizer = &geometry->draw->setup->rasterizer;
   if (!rasterizer->line_stipple_enable)
      return;
   int period = 16 * (rasterizer->line_stipple_factor + 1),
       counter = (int)geometry->stipple_counter;
   int phase =
      line->model.flags & SP_PRIMITIVE_REVERSED ? counter + line->end - 1 : counter - line->first;
   line->model.flags |= SP_PRIMITIVE_STIPPLED;
   line->model.stipple_phase = (phase % period + period) % period;
   geometry->stipple_counter = (counter + MAX2(line->end - line->first, 0)) % period;
}

/* `slope` gives the weight of the second end. */
static void set_interpolation(struct sp_primitive *model, const struct sp_vertex ends[2],
                              const float slope[2], bool provoking_first)
{
   model->origin[0] = (float)ends[0].window.x / SP_SUBPIXELS;
   model->origin[1] = (float)ends[0].window.y / SP_SUBPIXELS;
   model->z = ends[0].window.z;
   for (unsigned axis = 0; axis < 2; axis++) {
      model->weight_slope[0][axis] = slope[axis];
      model->z_slope[axis] = (ends[1].window.z - ends[0].window.z) * slope[axis];
   }
   sp_primitive_set_vertices(model, ends[!provoking_first].rows,
                             (const float *const[]){ends[0].rows, ends[1].rows, ends[0].rows});
}

static void add_band(struct sp_geometry *geometry, struct line *line, float width)
{
   unsigned major = line->major, minor = !major;
   int32_t half = (int32_t)fmaxf(floorf(width + 0.5f), 1) * HALF_PIXEL;
   int32_t normal[2], sign = line->delta[major] > 0 ? 1 : -1;
   normal[minor] = sign * line->delta[major];
   normal[major] = -sign * line->delta[minor];
   struct sp_half_plane planes[2];
   for (unsigned i = 0; i < 2; i++) {
      int32_t inwards = i ? -1 : 1, through[2] = {line->from[0], line->from[1]};
      through[minor] -= inwards * half;
      planes[i] =
         (struct sp_half_plane){inwards * normal[0], inwards * normal[1], through[0], through[1]};
   }
   sp_set_edges(&line->model, planes, 2);
   int low[2], high[2];
   low[major] = line->first;
   high[major] = line->end;
   low[minor] = (MIN2(line->from[minor], line->to[minor]) - half - HALF_PIXEL) >> SP_SUBPIXEL_BITS;
   high[minor] =
      ((MAX2(line->from[minor], line->to[minor]) + half + HALF_PIXEL) >> SP_SUBPIXEL_BITS) + 1;
   sp_add_box(geometry, &line->model, (struct sp_rect){low[0], low[1], high[0], high[1]});
}

/* `direction` has length 1, and `margin` is added all round, in pixels. */
static void add_rectangle(struct sp_geometry *geometry, struct line *line, const float direction[2],
                          float width, float margin)
{
   const float across[2] = {-direction[1], direction[0]};
   int32_t corners[4][2];
   for (unsigned axis = 0; axis < 2; axis++) {
      int32_t side = (int32_t)lrintf(across[axis] * (width / 2 + margin) * SP_SUBPIXELS);
      int32_t beyond = (int32_t)lrintf(direction[axis] * margin * SP_SUBPIXELS);
      corners[0][axis] = line->from[axis] - beyond - side;
      corners[1][axis] = line->to[axis] + beyond - side;
      corners[2][axis] = line->to[axis] + beyond + side;
      corners[3][axis] = line->from[axis] - beyond + side;
      line->model.weight_slope[1][axis] = across[axis] / width;
   }
   sp_add_quad(geometry, &line->model, corners);
}

static void add_line(struct sp_geometry *geometry, struct line *line,
                     const struct sp_vertex ends[2])
{
   const struct sp_setup *setup = geometry->draw->setup;
   float width = CLAMP(setup->rasterizer.line_width, 1.0f / 16, SP_MAX_POINT_SIZE), slope[2] = {0};
   if (!setup->multisample && !setup->rasterizer.line_smooth) {
      slope[line->major] = (float)SP_SUBPIXELS / (float)line->delta[line->major];
      set_interpolation(&line->model, ends, slope, setup->rasterizer.flatshade_first);
      add_band(geometry, line, width);
      return;
   }
   float direction[2] = {(float)line->delta[0] / SP_SUBPIXELS,
                         (float)line->delta[1] / SP_SUBPIXELS};
   float length = sqrtf(direction[0] * direction[0] + direction[1] * direction[1]);
   for (unsigned axis = 0; axis < 2; axis++) {
      direction[axis] /= length;
      slope[axis] = direction[axis] / length;
   }
   set_interpolation(&line->model, ends, slope, setup->rasterizer.flatshade_first);
   line->model.flags |= setup->multisample ? 0 : SP_PRIMITIVE_SMOOTH;
   add_rectangle(geometry, line, direction, width, setup->multisample ? 0 : 0.5f);
}

void sp_set_up_line(struct sp_geometry *geometry, const struct sp_vertex ends[2], unsigned facing)
{
   if (geometry->draw->setup->sink) {
      sp_capture(geometry, ends, 2, facing);
      geometry->stipple_counter = 1; /* the sink asks only whether it was reset */
      return;
   }
   const struct sp_window_vertex *from = &ends[0].window, *to = &ends[1].window;
   struct line line = {
      .from = {from->x, from->y},
      .to = {to->x, to->y},
      .delta = {to->x - from->x, to->y - from->y},
      .model.flags = facing | SP_PRIMITIVE_LINE,
   };
   if (!line.delta[0] && !line.delta[1])
      return;
   find_columns(&line);
   advance_stipple(geometry, &line);
   add_line(geometry, &line, ends);
}

void sp_draw_line(struct sp_geometry *geometry, unsigned line)
{
   const struct sp_setup *setup = geometry->draw->setup;
   struct sp_clip_input input = {
      .corners = {sp_corner_vertex(geometry, (size_t)2 * line),
                  sp_corner_vertex(geometry, (size_t)2 * line + 1)},
      .count = 2,
      .provoking = sp_corner_vertex(geometry, sp_provoking_corner(geometry, line)).rows,
      .planes = ~0u,
   };
   if (geometry->edges[line])
      geometry->stipple_counter = 0;
   /* A sink needs the flat values at both ends, which clipping sees to. */
   if (!(input.corners[0].window.outside | input.corners[1].window.outside) && !setup->sink) {
      sp_set_up_line(geometry, input.corners, 0);
      return;
   }
   struct sp_clipped clipped;
   if (sp_clip(geometry, &input, &clipped)) {
      const struct sp_vertex ends[2] = {sp_clipped_vertex(geometry, &clipped, 0),
                                        sp_clipped_vertex(geometry, &clipped, 1)};
      sp_set_up_line(geometry, ends, 0);
   }
}
