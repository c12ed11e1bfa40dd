/* Sutherland and Hodgman's algorithm on positions alone, in doubles; the other rows are made at the
 * end from each vertex's weights. */
#include "driver/geometry/clip.h"

struct clip_vertex {
   double position[4];
   double weight[3];
   bool edge;
};

struct clipper {
   const struct sp_draw *draw;
   const struct sp_clip_input *input;
   unsigned count;
   struct clip_vertex vertices[SP_MAX_CLIPPED_VERTICES];
};

static double distance_to(const struct clipper *clipper, const struct clip_vertex *vertex,
                          unsigned plane)
{
   const struct sp_setup *setup = clipper->draw->setup;
   double distance = 0;
   if (plane < SP_PLANE_USER) {
      for (unsigned c = 0; c < 4; c++)
         distance += setup->planes[plane][c] * vertex->position[c];
      return distance;
   }
   unsigned row = clipper->draw->pipeline->layout.clip_distance +
                  sp_rank(setup->planes_in_use >> SP_PLANE_USER, plane - SP_PLANE_USER);
   for (unsigned k = 0; k < clipper->input->count; k++)
      distance += vertex->weight[k] * sp_row(clipper->input->corners[k].rows, row);
   return distance;
}

/* Always from the inside out, so that the two triangles on an edge get the same point. */
static struct clip_vertex crossing(const struct clip_vertex *inside, double inside_distance,
                                   const struct clip_vertex *outside, double outside_distance)
{
   double t = inside_distance / (inside_distance - outside_distance);
   struct clip_vertex vertex = {0};
   for (unsigned c = 0; c < 4; c++)
      vertex.position[c] = inside->position[c] + t * (outside->position[c] - inside->position[c]);
   for (unsigned k = 0; k < 3; k++)
      vertex.weight[k] = inside->weight[k] + t * (outside->weight[k] - inside->weight[k]);
   return vertex;
}

static void clip_line(struct clipper *clipper, unsigned plane)
{
   struct clip_vertex *v = clipper->vertices;
   const double distance[2] = {distance_to(clipper, &v[0], plane),
                               distance_to(clipper, &v[1], plane)};
   unsigned out = distance[1] < 0, in = !out;
   if (distance[out] < 0 && distance[in] <= 0)
      clipper->count = 0;
   else if (distance[out] < 0)
      v[out] = crossing(&v[in], distance[in], &v[out], distance[out]);
}

static void clip_polygon(struct clipper *clipper, unsigned plane)
{
   struct clip_vertex kept[SP_MAX_CLIPPED_VERTICES];
   unsigned count = 0;
   for (unsigned i = 0; i < clipper->count && count + 2 <= ARRAY_SIZE(kept); i++) {
      const struct clip_vertex *from = &clipper->vertices[i],
                               *to = &clipper->vertices[(i + 1) % clipper->count];
      double from_distance = distance_to(clipper, from, plane),
             to_distance = distance_to(clipper, to, plane);
      if (from_distance >= 0)
         kept[count++] = *from;
      if (from_distance >= 0 && to_distance < 0) {
         kept[count] = crossing(from, from_distance, to, to_distance);
         kept[count++].edge = plane >= SP_PLANE_USER; /* the view volume leaves no outline */
      } else if (from_distance < 0 && to_distance >= 0) {
         kept[count] = crossing(to, to_distance, from, from_distance);
         kept[count++].edge = from->edge;
      }
   }
   memcpy(clipper->vertices, kept, count * sizeof *kept);
   clipper->count = count;
}

static float weighted_row(const struct sp_clip_input *input, const double weight[3], unsigned row)
{
   double sum = 0;
   for (unsigned k = 0; k < input->count; k++) {
      if (weight[k] != 0)
         sum += weight[k] * sp_row(input->corners[k].rows, row);
   }
   return (float)sum;
}

static void write_vertex(const struct clipper *clipper, const struct clip_vertex *vertex,
                         float *rows)
{
   const struct sp_clip_input *input = clipper->input;
   const struct sp_vertex_layout *layout = &clipper->draw->pipeline->layout;
   double window_weight[3] = {0};
   for (unsigned k = 0; k < input->count; k++)
      window_weight[k] = vertex->weight[k] * sp_row(input->corners[k].rows, SP_ROW_POSITION + 3) /
                         vertex->position[3];

   for (size_t c = 0; c < 4; c++)
      rows[(SP_ROW_POSITION + c) * SP_VERTEX_GROUP] = (float)vertex->position[c];
   for (size_t row = SP_ROW_VARYINGS; row < layout->rows; row++) {
      float *value = &rows[row * SP_VERTEX_GROUP];
      if (layout->interpolation[row] == IR_INTERPOLATE_FLAT)
         memcpy(value, &input->provoking[row * SP_VERTEX_GROUP], sizeof *value);
      else
         *value = weighted_row(input,
                               layout->interpolation[row] & IR_INTERPOLATE_LINEAR ? window_weight
                                                                                  : vertex->weight,
                               row);
   }
}

static bool write_vertices(struct sp_geometry *geometry, const struct clipper *clipper,
                           struct sp_clipped *out)
{
   unsigned row_count = geometry->draw->pipeline->layout.rows;
   size_t size = (size_t)DIV_ROUND_UP(clipper->count, SP_VERTEX_GROUP) * row_count * SP_ROW_BYTES;
   out->vertices = sp_geometry_alloc(geometry, size);
   if (!out->vertices)
      return false;
   memset(out->vertices, 0, size);
   out->count = clipper->count;
   out->edges = 0;
   for (unsigned i = 0; i < out->count; i++) {
      write_vertex(clipper, &clipper->vertices[i], sp_vertex_rows(out->vertices, row_count, i));
      out->edges |= (uint32_t)clipper->vertices[i].edge << i;
   }
   geometry->code->project_vertices(geometry->draw, out->vertices, out->window, out->count);
   for (unsigned i = 0; i < out->count; i++)
      out->window[i].outside = 0; /* by a rounding error at most */
   return true;
}

bool sp_clip(struct sp_geometry *geometry, const struct sp_clip_input *input,
             struct sp_clipped *out)
{
   struct clipper clipper;
   clipper.draw = geometry->draw;
   clipper.input = input;
   clipper.count = input->count;
   uint32_t any = 0, all = ~0u;
   for (unsigned k = 0; k < input->count; k++) {
      struct clip_vertex *vertex = &clipper.vertices[k];
      *vertex = (struct clip_vertex){.edge = input->edges >> k & 1};
      vertex->weight[k] = 1;
      for (unsigned c = 0; c < 4; c++)
         vertex->position[c] = sp_row(input->corners[k].rows, SP_ROW_POSITION + c);
      any |= input->corners[k].window.outside;
      all &= input->corners[k].window.outside;
   }
   if (any & SP_CLIP_NOT_FINITE || all & input->planes)
      return false;

   geometry->stats->clipped += (any & input->planes) != 0;
   FOR_EACH_BIT(plane, any & input->planes) {
      (input->count == 2 ? clip_line : clip_polygon)(&clipper, plane);
      if (clipper.count < input->count)
         return false;
   }
   return write_vertices(geometry, &clipper, out);
}
