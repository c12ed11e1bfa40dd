/* Arithmetic on 4x4 matrices. */
#include "state_tracker/state/matrix.h"

#include <math.h>

#include "util/macros.h"

const struct st_matrix st_identity_matrix = {{[0] = 1, [5] = 1, [10] = 1, [15] = 1}};

void st_matrix_multiply(struct st_matrix *result, const struct st_matrix *left,
                        const struct st_matrix *right)
{
   struct st_matrix product;
   for (size_t column = 0; column < 4; column++)
      st_transform_point(&product.m[4 * column], left, &right->m[4 * column]);
   *result = product;
}

void st_matrix_transpose(struct st_matrix *result, const struct st_matrix *matrix)
{
   struct st_matrix original = *matrix;
   for (unsigned i = 0; i < 16; i++)
      result->m[i] = original.m[i % 4 * 4 + i / 4];
}

/* One step of Gauss-Jordan elimination with partial pivoting. False if there is no pivot. */
static bool eliminate(double rows[4][8], unsigned column)
{
   unsigned best = column;
   for (unsigned r = column + 1; r < 4; r++) {
      if (fabs(rows[r][column]) > fabs(rows[best][column]))
         best = r;
   }
   double pivot = rows[best][column];
   if (pivot == 0)
      return false;

   for (unsigned c = 0; c < 8; c++) {
      double scaled = rows[best][c] / pivot;
      rows[best][c] = rows[column][c];
      rows[column][c] = scaled;
   }
   for (unsigned r = 0; r < 4; r++) {
      double factor = rows[r][column];
      for (unsigned c = 0; r != column && c < 8; c++)
         rows[r][c] -= factor * rows[column][c];
   }
   return true;
}

void st_matrix_invert(struct st_matrix *result, const struct st_matrix *matrix)
{
   double rows[4][8];
   for (unsigned i = 0; i < 16; i++) {
      rows[i % 4][i / 4] = matrix->m[i];
      rows[i % 4][4 + i / 4] = st_identity_matrix.m[i];
   }
   for (unsigned column = 0; column < 4; column++) {
      if (!eliminate(rows, column)) {
         *result = st_identity_matrix;
         return;
      }
   }
   for (unsigned i = 0; i < 16; i++)
      result->m[i] = (float)rows[i % 4][4 + i / 4];
}

void st_normal_matrix(struct st_matrix *result, const struct st_matrix *matrix)
{
   /* Each column of the inverse transpose is the cross product of the other two. */
   double cofactor[3][3];
   for (size_t c = 0; c < 3; c++) {
      const float *u = &matrix->m[(c + 1) % 3 * 4], *v = &matrix->m[(c + 2) % 3 * 4];
      cofactor[c][0] = (double)u[1] * v[2] - (double)u[2] * v[1];
      cofactor[c][1] = (double)u[2] * v[0] - (double)u[0] * v[2];
      cofactor[c][2] = (double)u[0] * v[1] - (double)u[1] * v[0];
   }
   double determinant =
      matrix->m[0] * cofactor[0][0] + matrix->m[1] * cofactor[0][1] + matrix->m[2] * cofactor[0][2];

   *result = st_identity_matrix;
   if (determinant == 0)
      return;
   double scale = 1 / determinant;
   for (unsigned c = 0; c < 3; c++) {
      for (unsigned r = 0; r < 3; r++)
         result->m[4 * c + r] = (float)(cofactor[c][r] * scale);
   }
}

bool st_matrix_is_identity(const struct st_matrix *matrix)
{
   for (unsigned i = 0; i < 16; i++) {
      if (util_float_bits(matrix->m[i]) != util_float_bits(st_identity_matrix.m[i]))
         return false;
   }
   return true;
}

void st_transform_plane(float result[4], const struct st_matrix *matrix, const float plane[4])
{
   struct st_matrix inverse;
   st_matrix_invert(&inverse, matrix);
   st_matrix_transpose(&inverse, &inverse);
   st_transform_point(result, &inverse, plane);
}
