/* The texture functions (GLSL 3.30, section 8.7). A row gives the samplers that a function takes
 * and what it does; the parameters follow from those. */
#include "compiler/glsl/builtin/builtin.h"
#include "ir/math.h"

#define T1D BIT(IR_TEXTURE_1D)
#define T2D BIT(IR_TEXTURE_2D)
#define T3D BIT(IR_TEXTURE_3D)
#define CUBE BIT(IR_TEXTURE_CUBE)
#define RECT BIT(IR_TEXTURE_RECT)
#define ARRAY_1D BIT(IR_TEXTURE_1D_ARRAY)
#define ARRAY_2D BIT(IR_TEXTURE_2D_ARRAY)
#define BUFFER BIT(IR_TEXTURE_BUFFER)
#define ANY_MS (BIT(IR_TEXTURE_2D_MS) | BIT(IR_TEXTURE_2D_MS_ARRAY))
#define EXTERNAL (GLSL_SHADOW(0) >> 1) /* in place of a target's bit */
#define SHADOW(targets) ((targets)*GLSL_SHADOW(0))
#define BOTH(targets) ((targets) | SHADOW(targets))

#define ROW(name, FEATURE, sampler_mask, flag_mask)                                                \
   GLSL_BUILTIN_ROW(name, NULL, FEATURE, .kind = GLSL_BUILTIN_TEXTURE, .samplers = (sampler_mask), \
                    .flags = (flag_mask))
#define OLD(name, FEATURE, samplers, flags) ROW(name, FEATURE, samplers, GLSL_OLD_STYLE | (flags))
#define WITH_PROJ(stem, suffix, FEATURE, samplers, flags) \
   OLD(stem suffix, FEATURE, samplers, flags),            \
      OLD(stem "Proj" suffix, FEATURE, samplers, GLSL_PROJECT | (flags))
#define OLD_LOD (GLSL_LOD | GLSL_RESTRICTED_LOD)
#define OLD_FAMILY(stem, FEATURE, samplers)                                                       \
   WITH_PROJ(stem, "", FEATURE, samplers, 0), WITH_PROJ(stem, "Lod", FEATURE, samplers, OLD_LOD), \
      WITH_PROJ(stem, "GradARB", TEXTURE_LOD_ARB, samplers, GLSL_GRADIENT)
#define OLD_RECT_FAMILY(stem, samplers)         \
   WITH_PROJ(stem, "", RECTANGLE, samplers, 0), \
      WITH_PROJ(stem, "GradARB", TEXTURE_LOD_ARB, samplers, GLSL_GRADIENT)
#define OLD_ARRAY_FAMILY(name, samplers) \
   OLD(name, TEXTURE_ARRAY_EXT, samplers, 0), OLD(name "Lod", TEXTURE_ARRAY_EXT, samplers, OLD_LOD)

#define PROJECTIVE (BOTH(T1D | T2D) | T3D)
#define MIPMAPPED (PROJECTIVE | BOTH(ARRAY_1D) | ARRAY_2D)
#define FILTERED (MIPMAPPED | BOTH(RECT | CUBE | ARRAY_2D))
#define FETCHED (T1D | T2D | T3D | RECT | ARRAY_1D | ARRAY_2D)

const struct glsl_builtin glsl_texture_builtins[] = {
   OLD_FAMILY("texture1D", DESKTOP, T1D),
   OLD_FAMILY("texture2D", UNTIL_ES_300, T2D),
   OLD_FAMILY("texture3D", TEXTURE_3D_FUNCTIONS, T3D),
   OLD_FAMILY("shadow1D", DESKTOP, SHADOW(T1D)),
   OLD_FAMILY("shadow2D", DESKTOP, SHADOW(T2D)),
   OLD("textureCube", UNTIL_ES_300, CUBE, 0),
   OLD("textureCubeLod", UNTIL_ES_300, CUBE, OLD_LOD),
   OLD("textureCubeGradARB", TEXTURE_LOD_ARB, CUBE, GLSL_GRADIENT),
   OLD_RECT_FAMILY("texture2DRect", RECT),
   OLD_RECT_FAMILY("shadow2DRect", SHADOW(RECT)),
   OLD_ARRAY_FAMILY("texture1DArray", ARRAY_1D),
   OLD_ARRAY_FAMILY("texture2DArray", ARRAY_2D),
   OLD_ARRAY_FAMILY("shadow1DArray", SHADOW(ARRAY_1D)),
   OLD("shadow2DArray", TEXTURE_ARRAY_EXT, SHADOW(ARRAY_2D), 0),
   WITH_PROJ("texture2D", "LodEXT", TEXTURE_LOD_EXT, T2D, GLSL_LOD),
   WITH_PROJ("texture2D", "GradEXT", TEXTURE_LOD_EXT, T2D, GLSL_GRADIENT),
   WITH_PROJ("texture2D", "", EXTERNAL_100, EXTERNAL, 0),
   OLD("textureCubeLodEXT", TEXTURE_LOD_EXT, CUBE, GLSL_LOD),
   OLD("textureCubeGradEXT", TEXTURE_LOD_EXT, CUBE, GLSL_GRADIENT),

   ROW("texture", V130, FILTERED | EXTERNAL, 0),
   ROW("textureOffset", V130, FILTERED & ~BOTH(CUBE), GLSL_OFFSET),
   ROW("textureLod", V130, MIPMAPPED | CUBE, GLSL_LOD),
   ROW("textureLodOffset", V130, MIPMAPPED, GLSL_LOD | GLSL_OFFSET),
   ROW("textureGrad", V130, FILTERED, GLSL_GRADIENT),
   ROW("textureGradOffset", V130, FILTERED & ~BOTH(CUBE), GLSL_GRADIENT | GLSL_OFFSET),
   ROW("textureProj", V130, PROJECTIVE | BOTH(RECT) | EXTERNAL, GLSL_PROJECT),
   ROW("textureProjOffset", V130, PROJECTIVE | BOTH(RECT), GLSL_PROJECT | GLSL_OFFSET),
   ROW("textureProjLod", V130, PROJECTIVE, GLSL_PROJECT | GLSL_LOD),
   ROW("textureProjLodOffset", V130, PROJECTIVE, GLSL_PROJECT | GLSL_LOD | GLSL_OFFSET),
   ROW("textureProjGrad", V130, PROJECTIVE | BOTH(RECT), GLSL_PROJECT | GLSL_GRADIENT),
   ROW("textureProjGradOffset", V130, PROJECTIVE | BOTH(RECT),
       GLSL_PROJECT | GLSL_GRADIENT | GLSL_OFFSET),
   ROW("texelFetch", V130, FETCHED | BUFFER | EXTERNAL, GLSL_FETCH),
   ROW("texelFetch", MULTISAMPLE, ANY_MS, GLSL_FETCH),
   ROW("texelFetchOffset", V130, FETCHED, GLSL_FETCH | GLSL_OFFSET),
   ROW("textureSize", V130, FILTERED | BUFFER | EXTERNAL, GLSL_SIZE),
   ROW("textureSize", MULTISAMPLE, ANY_MS, GLSL_SIZE),
   {0},
};

static const struct {
   uint8_t axes;
   uint8_t coordinates; /* the layer too */
   bool mipmapped;
} targets[] = {
   [IR_TEXTURE_1D] = {1, 1, true},       [IR_TEXTURE_2D] = {2, 2, true},
   [IR_TEXTURE_3D] = {3, 3, true},       [IR_TEXTURE_CUBE] = {3, 3, true},
   [IR_TEXTURE_RECT] = {2, 2, false},    [IR_TEXTURE_1D_ARRAY] = {1, 2, true},
   [IR_TEXTURE_2D_ARRAY] = {2, 3, true}, [IR_TEXTURE_BUFFER] = {1, 1, false},
   [IR_TEXTURE_2D_MS] = {2, 2, false},   [IR_TEXTURE_2D_MS_ARRAY] = {2, 3, false},
};

/* The component that a shadow sampler compares with. */
static unsigned reference_component(unsigned target)
{
   return MAX2(targets[target].coordinates, 2);
}

/* Whether a level, or a sample number, follows the coordinates. */
static bool takes_level(unsigned flags, unsigned target)
{
   if (flags & (GLSL_FETCH | GLSL_SIZE))
      return targets[target].mipmapped || (flags & GLSL_FETCH && BIT(target) & ANY_MS);
   return flags & GLSL_LOD;
}

static const struct glsl_type *result_type(unsigned flags, const struct glsl_basic_type *sampler)
{
   if (flags & GLSL_SIZE)
      return glsl_vector(
         GLSL_INT, sampler->target == IR_TEXTURE_CUBE ? 2 : targets[sampler->target].coordinates);
   return glsl_vector(sampler->sampled, sampler->shadow && !(flags & GLSL_OLD_STYLE) ? 1 : 4);
}

static void add_overload(struct glsl_session *s, const struct glsl_language *language,
                         const struct glsl_builtin *builtin, const struct glsl_type *sampler,
                         unsigned coordinates, struct glsl_overloads *overloads)
{
   unsigned flags = builtin->flags, target = sampler->basic.target, axes = targets[target].axes;
   enum glsl_base base = flags & (GLSL_FETCH | GLSL_SIZE) ? GLSL_INT : GLSL_FLOAT;
   struct glsl_overload o = {builtin, result_type(flags, &sampler->basic), {sampler}, 1, 0};
   if (!(flags & GLSL_SIZE))
      o.parameters[o.count++] = glsl_vector(base, coordinates);
   if (takes_level(flags, target))
      o.parameters[o.count++] = glsl_vector(base, 1);
   for (unsigned i = 0; flags & GLSL_GRADIENT && i < 2; i++)
      o.parameters[o.count++] = glsl_vector(GLSL_FLOAT, axes);
   if (flags & GLSL_OFFSET) {
      o.texel_offset = o.count;
      o.parameters[o.count++] = glsl_vector(GLSL_INT, axes);
   }
   glsl_push(s, overloads, o);

   bool implicit_lod = !(flags & (GLSL_LOD | GLSL_GRADIENT | GLSL_FETCH | GLSL_SIZE));
   if (implicit_lod && language->stage == GLSL_FRAGMENT && targets[target].mipmapped &&
       !(sampler->basic.external && flags & GLSL_OLD_STYLE) &&
       !(sampler->basic.shadow && target == IR_TEXTURE_2D_ARRAY)) {
      o.parameters[o.count++] = glsl_vector(GLSL_FLOAT, 1); /* the bias */
      glsl_push(s, overloads, o);
   }
}

void glsl_add_texture_overloads(struct glsl_session *s, const struct glsl_language *language,
                                const struct glsl_builtin *builtin,
                                struct glsl_overloads *overloads)
{
   if (builtin->flags & GLSL_RESTRICTED_LOD && language->stage == GLSL_FRAGMENT &&
       !glsl_has(language, GLSL_HAS_FRAGMENT_LOD))
      return;
   unsigned count;
   const struct glsl_type *types = glsl_sampler_types(&count);
   for (const struct glsl_type *type = types; type < types + count; type++) {
      unsigned target = type->basic.target;
      bool shadow = type->basic.shadow, projects = builtin->flags & GLSL_PROJECT;
      uint32_t bit = type->basic.external ? EXTERNAL : shadow ? GLSL_SHADOW(target) : BIT(target);
      if (!(builtin->samplers & bit) || !glsl_has(language, type->feature) ||
          (builtin->flags & GLSL_OLD_STYLE && type->basic.sampled != GLSL_FLOAT))
         continue;
      unsigned size =
         (shadow ? reference_component(target) + 1 : targets[target].coordinates) + projects;
      add_overload(s, language, builtin, type, size, overloads);
      if (projects && size < 4)
         add_overload(s, language, builtin, type, 4, overloads);
   }
}

static void read_coordinates(const struct glsl_call *call, bool projects, struct ir_sample *sample)
{
   ir_value coordinates[4] = {0};
   unsigned size = call->types[1]->size;
   ir_value scale = projects ? ir_rcp(call->b, call->arguments[1][size - 1]) : IR_NONE;
   for (unsigned i = 0; i < size - projects; i++)
      coordinates[i] =
         projects ? ir_fmul(call->b, call->arguments[1][i], scale) : call->arguments[1][i];
   memcpy(sample->coord, coordinates, targets[sample->target].coordinates * sizeof(ir_value));
   if (call->types[0]->basic.shadow)
      sample->reference = coordinates[reference_component(sample->target)];
}

unsigned glsl_describe_sample(const struct glsl_builtin *builtin, const struct glsl_call *call,
                              struct ir_sample *sample)
{
   const struct glsl_basic_type *sampler = &call->types[0]->basic;
   unsigned flags = builtin->flags, next = 1;
   *sample = (struct ir_sample){
      .target = sampler->target,
      .op = flags & GLSL_SIZE    ? IR_TEXTURE_SIZE
            : flags & GLSL_FETCH ? IR_TEXTURE_FETCH
                                 : IR_TEXTURE_SAMPLE,
      .integer = call->result_type->basic.base != GLSL_FLOAT,
   };
   if (!(flags & GLSL_SIZE)) {
      read_coordinates(call, flags & GLSL_PROJECT, sample);
      next++;
   }
   if (flags & (GLSL_LOD | GLSL_FETCH | GLSL_SIZE)) {
      sample->lod_mode = IR_LOD_EXPLICIT;
      sample->lod =
         takes_level(flags, sampler->target) ? call->arguments[next++][0] : ir_int(call->b, 0);
   }
   if (flags & GLSL_GRADIENT) {
      sample->lod_mode = IR_LOD_GRADIENT;
      memcpy(sample->ddx, call->arguments[next++],
             targets[sampler->target].axes * sizeof(ir_value));
      memcpy(sample->ddy, call->arguments[next++],
             targets[sampler->target].axes * sizeof(ir_value));
   }
   unsigned offset = flags & GLSL_OFFSET ? next++ : 0;
   if (next < call->count) {
      sample->lod_mode = IR_LOD_BIAS;
      sample->lod = call->arguments[next][0];
   }
   return offset;
}
