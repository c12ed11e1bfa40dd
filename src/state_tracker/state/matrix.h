/* 4x4 matrices in GL's order: the element in row r and column c is m[4 * c + r]. */
#pragma once

#include "util/macros.h"

struct st_matrix {
   float m[16];
};

extern const struct st_matrix st_identity_matrix;

/* The result may be one of the operands. */
void st_matrix_multiply(struct st_matrix *result, const struct st_matrix *left,
                        const struct st_matrix *right);
void st_matrix_transpose(struct st_matrix *result, const struct st_matrix *matrix);
/* A singular matrix gives the identity. */
void st_matrix_invert(struct st_matrix *result, const struct st_matrix *matrix);
/* The inverse transpose of the upper left 3x3 part, within an identity matrix. */
void st_normal_matrix(struct st_matrix *result, const struct st_matrix *matrix);
bool st_matrix_is_identity(const struct st_matrix *matrix);

/* matrix * point */
static inline void st_transform_point(float result[4], const struct st_matrix *matrix,
                                      const float point[4])
{
   float __attribute__((vector_size(16))) column[4], sum;
   memcpy(column, matrix->m, sizeof column);
   sum = column[0] * point[0] + column[1] * point[1] + column[2] * point[2] + column[3] * point[3];
   memcpy(result, &sum, sizeof sum);
}

/* plane * inverse(matrix): the plane that holds the transformed points. */
void st_transform_plane(float result[4], const struct st_matrix *matrix, const float plane[4]);
