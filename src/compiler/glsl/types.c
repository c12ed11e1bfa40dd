/* The table of basic types, and the making, comparing and laying out of the others. */
#include "compiler/glsl/tree.h"

#define PLAIN(name, gl_enum, BASE, columns, rows, FEATURE)                                        \
   {                                                                                              \
      .basic = {name, gl_enum, GLSL_##BASE, rows, columns, 0, 0, false}, .kind = GLSL_TYPE_BASIC, \
      .feature = GLSL_HAS_##FEATURE, .bases = BIT(GLSL_##BASE), .size = (columns) * (rows)        \
   }
#define SAMPLER(name, gl_enum, TARGET, SAMPLED, shadow, FEATURE)                                 \
   {                                                                                             \
      .basic = {name, gl_enum, GLSL_SAMPLER, 1, 1, IR_TEXTURE_##TARGET, GLSL_##SAMPLED, shadow}, \
      .kind = GLSL_TYPE_BASIC, .feature = GLSL_HAS_##FEATURE, .bases = BIT(GLSL_SAMPLER),        \
      .size = 1                                                                                  \
   }

enum { FIRST_MATRIX = 16, FIRST_SAMPLER = FIRST_MATRIX + 9 };

static const struct glsl_type basic_types[] = {
   PLAIN("float", 0x1406, FLOAT, 1, 1, ALWAYS),
   PLAIN("vec2", 0x8B50, FLOAT, 1, 2, ALWAYS),
   PLAIN("vec3", 0x8B51, FLOAT, 1, 3, ALWAYS),
   PLAIN("vec4", 0x8B52, FLOAT, 1, 4, ALWAYS),
   PLAIN("int", 0x1404, INT, 1, 1, ALWAYS),
   PLAIN("ivec2", 0x8B53, INT, 1, 2, ALWAYS),
   PLAIN("ivec3", 0x8B54, INT, 1, 3, ALWAYS),
   PLAIN("ivec4", 0x8B55, INT, 1, 4, ALWAYS),
   PLAIN("uint", 0x1405, UINT, 1, 1, V130),
   PLAIN("uvec2", 0x8DC6, UINT, 1, 2, V130),
   PLAIN("uvec3", 0x8DC7, UINT, 1, 3, V130),
   PLAIN("uvec4", 0x8DC8, UINT, 1, 4, V130),
   PLAIN("bool", 0x8B56, BOOL, 1, 1, ALWAYS),
   PLAIN("bvec2", 0x8B57, BOOL, 1, 2, ALWAYS),
   PLAIN("bvec3", 0x8B58, BOOL, 1, 3, ALWAYS),
   PLAIN("bvec4", 0x8B59, BOOL, 1, 4, ALWAYS),
   [FIRST_MATRIX] = PLAIN("mat2", 0x8B5A, FLOAT, 2, 2, ALWAYS),
   PLAIN("mat2x3", 0x8B65, FLOAT, 2, 3, V120),
   PLAIN("mat2x4", 0x8B66, FLOAT, 2, 4, V120),
   PLAIN("mat3x2", 0x8B67, FLOAT, 3, 2, V120),
   PLAIN("mat3", 0x8B5B, FLOAT, 3, 3, ALWAYS),
   PLAIN("mat3x4", 0x8B68, FLOAT, 3, 4, V120),
   PLAIN("mat4x2", 0x8B69, FLOAT, 4, 2, V120),
   PLAIN("mat4x3", 0x8B6A, FLOAT, 4, 3, V120),
   PLAIN("mat4", 0x8B5C, FLOAT, 4, 4, ALWAYS),
   [FIRST_SAMPLER] = SAMPLER("sampler1D", 0x8B5D, 1D, FLOAT, false, DESKTOP),
   SAMPLER("sampler2D", 0x8B5E, 2D, FLOAT, false, ALWAYS),
   SAMPLER("sampler3D", 0x8B5F, 3D, FLOAT, false, SAMPLER_3D),
   SAMPLER("samplerCube", 0x8B60, CUBE, FLOAT, false, ALWAYS),
   SAMPLER("sampler2DRect", 0x8B63, RECT, FLOAT, false, RECTANGLE),
   SAMPLER("sampler1DArray", 0x8DC0, 1D_ARRAY, FLOAT, false, ARRAY_SAMPLERS_1D),
   SAMPLER("sampler2DArray", 0x8DC1, 2D_ARRAY, FLOAT, false, ARRAY_SAMPLERS_2D),
   SAMPLER("samplerBuffer", 0x8DC2, BUFFER, FLOAT, false, DESKTOP_140),
   SAMPLER("sampler2DMS", 0x9108, 2D_MS, FLOAT, false, MULTISAMPLE),
   SAMPLER("sampler2DMSArray", 0x910B, 2D_MS_ARRAY, FLOAT, false, MULTISAMPLE),
   {.basic = {"samplerExternalOES", 0x8D66, GLSL_SAMPLER, 1, 1, IR_TEXTURE_2D, GLSL_FLOAT,
              .external = true},
    .kind = GLSL_TYPE_BASIC,
    .feature = GLSL_HAS_EXTERNAL_SAMPLER,
    .bases = BIT(GLSL_SAMPLER),
    .size = 1},
   SAMPLER("sampler1DShadow", 0x8B61, 1D, FLOAT, true, DESKTOP),
   SAMPLER("sampler2DShadow", 0x8B62, 2D, FLOAT, true, SHADOW_SAMPLERS),
   SAMPLER("samplerCubeShadow", 0x8DC5, CUBE, FLOAT, true, V130),
   SAMPLER("sampler2DRectShadow", 0x8B64, RECT, FLOAT, true, RECTANGLE),
   SAMPLER("sampler1DArrayShadow", 0x8DC3, 1D_ARRAY, FLOAT, true, ARRAY_SAMPLERS_1D),
   SAMPLER("sampler2DArrayShadow", 0x8DC4, 2D_ARRAY, FLOAT, true, ARRAY_SAMPLERS_2D),
   SAMPLER("isampler1D", 0x8DC9, 1D, INT, false, DESKTOP_130),
   SAMPLER("isampler2D", 0x8DCA, 2D, INT, false, V130),
   SAMPLER("isampler3D", 0x8DCB, 3D, INT, false, V130),
   SAMPLER("isamplerCube", 0x8DCC, CUBE, INT, false, V130),
   SAMPLER("isampler2DRect", 0x8DCD, RECT, INT, false, DESKTOP_140),
   SAMPLER("isampler1DArray", 0x8DCE, 1D_ARRAY, INT, false, DESKTOP_130),
   SAMPLER("isampler2DArray", 0x8DCF, 2D_ARRAY, INT, false, V130),
   SAMPLER("isamplerBuffer", 0x8DD0, BUFFER, INT, false, DESKTOP_140),
   SAMPLER("isampler2DMS", 0x9109, 2D_MS, INT, false, MULTISAMPLE),
   SAMPLER("isampler2DMSArray", 0x910C, 2D_MS_ARRAY, INT, false, MULTISAMPLE),
   SAMPLER("usampler1D", 0x8DD1, 1D, UINT, false, DESKTOP_130),
   SAMPLER("usampler2D", 0x8DD2, 2D, UINT, false, V130),
   SAMPLER("usampler3D", 0x8DD3, 3D, UINT, false, V130),
   SAMPLER("usamplerCube", 0x8DD4, CUBE, UINT, false, V130),
   SAMPLER("usampler2DRect", 0x8DD5, RECT, UINT, false, DESKTOP_140),
   SAMPLER("usampler1DArray", 0x8DD6, 1D_ARRAY, UINT, false, DESKTOP_130),
   SAMPLER("usampler2DArray", 0x8DD7, 2D_ARRAY, UINT, false, V130),
   SAMPLER("usamplerBuffer", 0x8DD8, BUFFER, UINT, false, DESKTOP_140),
   SAMPLER("usampler2DMS", 0x910A, 2D_MS, UINT, false, MULTISAMPLE),
   SAMPLER("usampler2DMSArray", 0x910D, 2D_MS_ARRAY, UINT, false, MULTISAMPLE),
};

const struct glsl_type glsl_void = {.basic.name = "void"};

const struct glsl_type *glsl_vector(enum glsl_base base, unsigned rows)
{
   return &basic_types[base * 4 + rows - 1];
}

const struct glsl_type *glsl_matrix(unsigned columns, unsigned rows)
{
   return &basic_types[FIRST_MATRIX + (columns - 2) * 3 + rows - 2];
}

static bool is_named(const struct glsl_type *type, const char *name, size_t length)
{
   return type->basic.name[0] == name[0] && !strncmp(type->basic.name, name, length) &&
          !type->basic.name[length];
}

const struct glsl_type *glsl_type_named(const char *name, size_t length)
{
   for (size_t i = 0; i < ARRAY_SIZE(basic_types); i++) {
      if (is_named(&basic_types[i], name, length))
         return &basic_types[i];
   }
   return is_named(&glsl_void, name, length) ? &glsl_void : NULL;
}

const struct glsl_type *glsl_sampler_types(unsigned *count)
{
   *count = ARRAY_SIZE(basic_types) - FIRST_SAMPLER;
   return &basic_types[FIRST_SAMPLER];
}

static unsigned checked_size(struct glsl_session *s, struct glsl_location where, uint64_t size)
{
   if (size > GLSL_MAX_TYPE_SIZE)
      glsl_error(s, where, "an array or struct may hold at most %u scalars", GLSL_MAX_TYPE_SIZE);
   return (unsigned)size;
}

struct glsl_type *glsl_array(struct glsl_session *s, struct glsl_location where,
                             const struct glsl_type *element, unsigned length)
{
   struct glsl_type array = {
      .kind = GLSL_TYPE_ARRAY,
      .bases = element->bases,
      .depth = element->depth,
      .has_array = true,
      .size = checked_size(s, where, (uint64_t)element->size * length),
      .length = length,
      .element = element,
   };
   return glsl_keep(s, &array, sizeof array);
}

bool glsl_field_is_row_major(const struct glsl_field *field, bool inherited)
{
   return field->qualifiers & GLSL_ROW_MAJOR ||
          (inherited && !(field->qualifiers & GLSL_COLUMN_MAJOR));
}

unsigned glsl_std140_size(const struct glsl_type *type, bool row_major)
{
   const struct glsl_type *element = glsl_without_array(type);
   unsigned size = element->size;
   if (element->fields)
      size = element->std140_size[row_major];
   else if (glsl_is_matrix(element))
      size = 4 * (row_major ? element->basic.rows : element->basic.columns);
   return glsl_is_array(type) ? ALIGN_UP(size, 4) * type->length : size;
}

unsigned glsl_std140_array_stride(const struct glsl_type *element, bool row_major)
{
   return ALIGN_UP(glsl_std140_size(element, row_major), 4);
}

static unsigned lay_out_std140(struct glsl_field *fields, unsigned count, bool row_major)
{
   unsigned end = 0;
   for (struct glsl_field *field = fields; field < fields + count; field++) {
      const struct glsl_type *type = field->type;
      unsigned alignment = type->kind == GLSL_TYPE_BASIC && type->size <= 2 ? type->size : 4;
      field->std140_offset[row_major] = ALIGN_UP(end, alignment);
      end = field->std140_offset[row_major] +
            glsl_std140_size(type, glsl_field_is_row_major(field, row_major));
   }
   return ALIGN_UP(end, 4);
}

static uint64_t add_to_fingerprint(uint64_t fingerprint, const char *name,
                                   const struct glsl_type *type)
{
   const struct glsl_type *element = glsl_without_array(type);
   uint64_t parts[] = {fingerprint,          util_hash(name, strlen(name)),
                       element->fingerprint, element->basic.gl_enum,
                       type->kind,           type->length};
   return util_hash(parts, sizeof parts);
}

const struct glsl_type *glsl_record(struct glsl_session *s, struct glsl_location where,
                                    enum glsl_type_kind kind, const char *name,
                                    struct glsl_field *fields, unsigned count)
{
   struct glsl_type record = {.basic.name = name, .kind = kind, .length = count, .fields = fields};
   for (unsigned i = 0; i < count; i++) {
      const struct glsl_type *type = fields[i].type;
      fields[i].offset = record.size;
      record.size = checked_size(s, where, record.size + MAX2(type->size, fields[i].span));
      record.fingerprint = add_to_fingerprint(record.fingerprint, fields[i].name, type);
      record.bases |= type->bases;
      record.has_array |= type->has_array;
      record.depth = MAX2(record.depth, type->depth + 1);
   }
   record.fingerprint = add_to_fingerprint(record.fingerprint, name, &glsl_void);
   if (record.depth > GLSL_MAX_STRUCT_NESTING)
      glsl_error(s, where, "structs are nested more than %u deep", GLSL_MAX_STRUCT_NESTING);
   record.std140_size[0] = lay_out_std140(fields, count, false);
   record.std140_size[1] = lay_out_std140(fields, count, true);
   return glsl_keep(s, &record, sizeof record);
}

bool glsl_same_type(const struct glsl_type *a, const struct glsl_type *b)
{
   return a == b || (glsl_is_array(a) && glsl_is_array(b) && a->length == b->length &&
                     a->element == b->element);
}

bool glsl_types_match(const struct glsl_type *a, const struct glsl_type *b)
{
   if (a == b)
      return true;
   if (a->kind != b->kind || a->length != b->length || a->kind == GLSL_TYPE_BASIC)
      return false;
   if (glsl_is_array(a))
      return glsl_types_match(a->element, b->element);
   return a->fingerprint == b->fingerprint && a->size == b->size && a->bases == b->bases;
}

const char *glsl_type_name(struct glsl_session *s, const struct glsl_type *type)
{
   if (!glsl_is_array(type))
      return type->basic.name;
   if (!type->length)
      return glsl_format(s, "%s[]", type->element->basic.name);
   return glsl_format(s, "%s[%u]", type->element->basic.name, type->length);
}

const struct glsl_type *glsl_indexed_type(const struct glsl_type *type)
{
   if (glsl_is_array(type))
      return type->element;
   return glsl_vector(type->basic.base, glsl_is_matrix(type) ? type->basic.rows : 1);
}

unsigned glsl_index_count(const struct glsl_type *type)
{
   if (glsl_is_array(type))
      return type->length;
   return glsl_is_matrix(type) ? type->basic.columns : type->basic.rows;
}

const struct glsl_field *glsl_field_at(const struct glsl_type *type, unsigned scalar)
{
   unsigned low = 0, high = type->length;
   while (high - low > 1) {
      unsigned middle = (low + high) / 2;
      if (type->fields[middle].offset <= scalar)
         low = middle;
      else
         high = middle;
   }
   return &type->fields[low];
}

const struct glsl_type *glsl_basic_type_at(const struct glsl_type *type, unsigned scalar)
{
   for (type = glsl_without_array(type); type->fields; type = glsl_without_array(type)) {
      scalar %= type->size;
      const struct glsl_field *field = glsl_field_at(type, scalar);
      scalar -= field->offset;
      type = field->type;
   }
   return type;
}
