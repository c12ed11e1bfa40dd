/* Queries about the bound assembly program, and the limits on programs. */
#include "gl/program/arb/arb.h"
#include "gl/state/arguments.h"

/* Programs run as they are written, so the native counts and limits are the plain ones. */
static const struct {
   GLenum used[2], limit[2];
} resource_names[ARB_RESOURCES] = {
#define RESOURCE(NAME)                                                        \
   [ARB_##NAME] = {{GL_PROGRAM_##NAME##_ARB, GL_PROGRAM_NATIVE_##NAME##_ARB}, \
                   {GL_MAX_PROGRAM_##NAME##_ARB, GL_MAX_PROGRAM_NATIVE_##NAME##_ARB}}
   RESOURCE(INSTRUCTIONS),     RESOURCE(ALU_INSTRUCTIONS),  RESOURCE(TEX_INSTRUCTIONS),
   RESOURCE(TEX_INDIRECTIONS), RESOURCE(TEMPORARIES),       RESOURCE(PARAMETERS),
   RESOURCE(ATTRIBS),          RESOURCE(ADDRESS_REGISTERS),
#undef RESOURCE
};

/* These two return -1 for a name that they do not know. */

static int64_t query_resource(enum arb_language language, const struct gl_arb_code *code,
                              GLenum pname)
{
   for (unsigned resource = 0; resource < ARB_RESOURCES; resource++) {
      const GLenum *used = resource_names[resource].used, *limit = resource_names[resource].limit;
      if (language == ARB_VERTEX && resource >= ARB_ALU_INSTRUCTIONS &&
          resource <= ARB_TEX_INDIRECTIONS)
         continue;
      if (pname == used[0] || pname == used[1])
         return code ? code->assembly.program.used[resource] : 0;
      if (pname == limit[0] || pname == limit[1])
         return arb_limit(language, resource);
   }
   return -1;
}

static int64_t query(const struct gl_context *ctx, enum arb_language language, GLenum pname)
{
   const struct gl_arb_target *target = &ctx->program.arb.targets[language];
   switch (pname) {
   case GL_PROGRAM_LENGTH_ARB: return target->code ? (int64_t)target->code->length : 0;
   case GL_PROGRAM_FORMAT_ARB: return GL_PROGRAM_FORMAT_ASCII_ARB;
   case GL_PROGRAM_BINDING_ARB: return target->bound->base.name;
   case GL_PROGRAM_UNDER_NATIVE_LIMITS_ARB: return GL_TRUE;
   case GL_MAX_PROGRAM_ENV_PARAMETERS_ARB: return ARB_MAX_ENV_PARAMETERS;
   case GL_MAX_PROGRAM_LOCAL_PARAMETERS_ARB: return ARB_MAX_LOCAL_PARAMETERS;
   default: return query_resource(language, target->code, pname);
   }
}

void gl_GetProgramivARB(struct gl_context *ctx, GLenum target, GLenum pname, GLint *params)
{
   enum arb_language language;
   if (!gl_arb_language_of(ctx, target, &language))
      return;
   int64_t value = query(ctx, language, pname);
   if (gl_check_enum(ctx, value >= 0, "pname", pname) && params)
      *params = (GLint)value;
}

void gl_GetProgramStringARB(struct gl_context *ctx, GLenum target, GLenum pname, void *string)
{
   enum arb_language language;
   if (!gl_arb_language_of(ctx, target, &language) ||
       !gl_check_enum(ctx, pname == GL_PROGRAM_STRING_ARB, "pname", pname))
      return;
   const struct gl_arb_code *code = ctx->program.arb.targets[language].code;
   if (code && string)
      memcpy(string, code->text, code->length);
}
