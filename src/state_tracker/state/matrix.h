/* 4x4 matrices in GL's order: the element in row r and column c is m[4 * c + r]. */
#pragma once

#include <stdbool.h>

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
bool st_matrix_is_identity(const struct st_matrix *matrix);

/* matrix * point */
void st_transform_point(float result[4], const struct st_matrix *matrix, const float point[4]);
/* plane * inverse(matrix): the plane that holds the transformed points. */
void st_transform_plane(float result[4], const struct st_matrix *matrix, const float plane[4]);
