/* GLSL's types. A value of any type is a flat run of scalars: matrices by column, arrays by
 * element, structs by member. */
#pragma once

#include "compiler/glsl/language.h"

enum glsl_type_kind {
   GLSL_TYPE_VOID,
   GLSL_TYPE_BASIC,
   GLSL_TYPE_ARRAY,
   GLSL_TYPE_STRUCT,
   GLSL_TYPE_BLOCK,
};

enum glsl_precision { GLSL_NO_PRECISION, GLSL_LOWP, GLSL_MEDIUMP, GLSL_HIGHP };

struct glsl_builtin_variable;

struct glsl_field {
   const char *name;
   const struct glsl_type *type;
   unsigned offset;      /* in scalars */
   unsigned span;        /* the scalars that it takes, if more than its size */
   unsigned used_length; /* one more than the highest constant index */
   unsigned qualifiers;  /* enum glsl_qualifier, of a block's member */
   enum glsl_precision precision;
   /* Where std140 puts it, in words, if matrices are by column [0] or by row [1] unless they say.
    */
   unsigned std140_offset[2];
   const struct glsl_builtin_variable *builtin;
};

struct glsl_type {
   struct glsl_basic_type basic; /* of other kinds, only the name, which for an array is NULL */
   uint8_t kind;                 /* enum glsl_type_kind */
   uint8_t feature;              /* enum glsl_feature, that has this type's keyword */
   uint8_t bases;                /* BIT(enum glsl_base) of the scalars in it */
   uint8_t depth;                /* of structs within structs */
   bool has_array;
   unsigned size;   /* in scalars */
   unsigned length; /* of an array, or 0 if that is not known; the number of fields */
   const struct glsl_type *element;
   struct glsl_field *fields;
   /* Of a struct or block: */
   unsigned std140_size[2];
   uint64_t fingerprint; /* of its name, and of its members' names and types */
};

extern const struct glsl_type glsl_void;

const struct glsl_type *glsl_vector(enum glsl_base base, unsigned rows);
const struct glsl_type *glsl_matrix(unsigned columns, unsigned rows);
/* Finds the keywords of all versions; NULL if `name` is none. */
const struct glsl_type *glsl_type_named(const char *name, size_t length);
const struct glsl_type *glsl_sampler_types(unsigned *count);
/* A length of 0 makes an array without a size. */
struct glsl_type *glsl_array(struct glsl_session *s, struct glsl_location where,
                             const struct glsl_type *element, unsigned length);
/* Fills in the offsets of `fields`, and keeps the pointer. */
const struct glsl_type *glsl_record(struct glsl_session *s, struct glsl_location where,
                                    enum glsl_type_kind kind, const char *name,
                                    struct glsl_field *fields, unsigned count);

/* Within one shader, where each struct declaration is a type of its own. */
bool glsl_same_type(const struct glsl_type *a, const struct glsl_type *b);
/* Between shaders, where structs are the same if they are written alike. */
bool glsl_types_match(const struct glsl_type *a, const struct glsl_type *b);
const char *glsl_type_name(struct glsl_session *s, const struct glsl_type *type);

/* What indexing gives: an element, a column or a component. */
const struct glsl_type *glsl_indexed_type(const struct glsl_type *type);
/* The number of those; 0 if it is not known. */
unsigned glsl_index_count(const struct glsl_type *type);
/* The member of a struct or block in which a scalar lies. */
const struct glsl_field *glsl_field_at(const struct glsl_type *type, unsigned scalar);
/* The scalar, vector, matrix or sampler in which a scalar lies. */
const struct glsl_type *glsl_basic_type_at(const struct glsl_type *type, unsigned scalar);

/* The std140 layout (OpenGL 3.3, section 2.11.4), in 32-bit words. */
unsigned glsl_std140_size(const struct glsl_type *type, bool row_major);
unsigned glsl_std140_array_stride(const struct glsl_type *element, bool row_major);
bool glsl_field_is_row_major(const struct glsl_field *field, bool inherited);

static inline bool glsl_is_array(const struct glsl_type *type)
{
   return type->kind == GLSL_TYPE_ARRAY;
}

static inline bool glsl_is_unsized(const struct glsl_type *type)
{
   return glsl_is_array(type) && !type->length;
}

static inline const struct glsl_type *glsl_without_array(const struct glsl_type *type)
{
   return glsl_is_array(type) ? type->element : type;
}

static inline bool glsl_is_block(const struct glsl_type *type)
{
   return glsl_without_array(type)->kind == GLSL_TYPE_BLOCK;
}

static inline bool glsl_contains(const struct glsl_type *type, enum glsl_base base)
{
   return type->bases & BIT(base);
}

/* A scalar, vector or matrix. */
static inline bool glsl_is_plain(const struct glsl_type *type)
{
   return type->kind == GLSL_TYPE_BASIC && type->basic.base != GLSL_SAMPLER;
}

static inline bool glsl_is_scalar(const struct glsl_type *type)
{
   return glsl_is_plain(type) && type->size == 1;
}

static inline bool glsl_is_matrix(const struct glsl_type *type)
{
   return type->basic.columns > 1;
}

static inline bool glsl_is_numeric(const struct glsl_type *type)
{
   return glsl_is_plain(type) && type->basic.base != GLSL_BOOL;
}

static inline bool glsl_is_integer(const struct glsl_type *type)
{
   return glsl_is_numeric(type) && type->basic.base != GLSL_FLOAT;
}
