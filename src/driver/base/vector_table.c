/* One instruction set's table of vector code. */
#include "driver/base/vector_code.h"

#define SP_INITIALIZE_MEMBER(name, parameters) .name = SP_VECTOR(name),

const struct sp_vector_code SP_VECTOR(vector_code) = {SP_VECTOR_FUNCTIONS(SP_INITIALIZE_MEMBER)};
