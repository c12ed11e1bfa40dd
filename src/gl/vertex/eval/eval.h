/* Evaluator maps. */
#pragma once

#include "gl/core/context.h"

enum gl_eval_shape { GL_EVAL_CURVE, GL_EVAL_SURFACE };

/* In the order of GL_MAP1_COLOR_4 to GL_MAP1_VERTEX_4. */
enum gl_eval_target {
   GL_EVAL_COLOR,
   GL_EVAL_INDEX,
   GL_EVAL_NORMAL,
   GL_EVAL_TEXCOORD_1,
   GL_EVAL_TEXCOORD_2,
   GL_EVAL_TEXCOORD_3,
   GL_EVAL_TEXCOORD_4,
   GL_EVAL_VERTEX_3,
   GL_EVAL_VERTEX_4,
};

struct gl_eval_target_info {
   unsigned components;
   enum st_attrib attrib;
   float initial_point[4];
};

extern const struct gl_eval_target_info gl_eval_targets[GL_EVAL_MAP_COUNT];

static inline const float *gl_eval_points(const struct gl_eval_map *map, enum gl_eval_target target)
{
   return map->points ? map->points : gl_eval_targets[target].initial_point;
}
