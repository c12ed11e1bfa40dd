#include "inspect/describe.h"

#include <stdio.h>

#include "gl/core/debug.h"
#include "gl/core/registry.h"
#include "gl/framebuffer/objects.h"
#include "gl/program/arb/arb.h"
#include "gl/program/executable.h"
#include "gl/state/advice.h"

#define MAX_SOURCE_BYTES (1 << 20) /* of all a program's shaders */

static void add_bytes(struct inspect_text *text, const void *data, size_t size)
{
   text->out_of_memory |= !util_array_reserve(&text->bytes, text->bytes.count + size);
   if (text->out_of_memory || !size)
      return;
   memcpy(text->bytes.data + text->bytes.count, data, size);
   text->bytes.count += size;
}

static void add_string(struct inspect_text *text, const char *string)
{
   add_bytes(text, string, strlen(string) + 1);
}

static PRINTF_LIKE(3, 4) void add_pair(struct inspect_text *text, const char *name,
                                       const char *format, ...)
{
   char value[160];
   va_list args;
   va_start(args, format);
   vsnprintf(value, sizeof value, format, args);
   va_end(args);
   add_string(text, name);
   add_string(text, value);
}

struct number {
   char text[24];
};

/* With a point, whatever the program's locale uses. */
static struct number number(double value)
{
   struct number local, plain = {0};
   snprintf(local.text, sizeof local.text, "%g", value);
   for (size_t from = 0, to = 0; local.text[from]; from++) {
      if (strchr("0123456789+-einfa", local.text[from]))
         plain.text[to++] = local.text[from];
      else if (!strchr(plain.text, '.'))
         plain.text[to++] = '.';
   }
   return plain;
}

static const char *boolean(bool value)
{
   return value ? "GL_TRUE" : "GL_FALSE";
}

/* 0 and 1 have many names; these are theirs as operations and factors. */
static const char *name_of(GLenum value)
{
   return value == GL_ZERO ? "GL_ZERO" : value == GL_ONE ? "GL_ONE" : gl_enum_name(value);
}

static void describe_face(struct inspect_face *out, const struct st_stencil_face *face)
{
   out->reference = face->ref;
   out->value_mask = (uint8_t)face->value_mask;
   out->write_mask = (uint8_t)face->write_mask;
   snprintf(out->func, sizeof out->func, "%s", name_of(face->func));
   const GLenum ops[] = {face->fail_op, face->zfail_op, face->zpass_op};
   for (unsigned i = 0; i < ARRAY_SIZE(ops); i++)
      snprintf(out->ops[i], sizeof out->ops[i], "%s", name_of(ops[i]));
}

static void describe_rasterization(struct inspect_text *text, const struct st_context *st)
{
   const struct st_polygon *polygon = &st->polygon;
   const GLint *box = st->scissor.box, *viewport = st->viewport.box;
   add_pair(text, "GL_FRONT_FACE", "%s", name_of(polygon->front_face));
   add_pair(text, "GL_CULL_FACE", "%s", boolean(polygon->cull));
   if (polygon->cull)
      add_pair(text, "GL_CULL_FACE_MODE", "%s", name_of(polygon->cull_face));
   add_pair(text, "GL_SCISSOR_TEST", "%s", boolean(st->scissor.test));
   if (st->scissor.test)
      add_pair(text, "GL_SCISSOR_BOX", "%d, %d, %d, %d", box[0], box[1], box[2], box[3]);
   add_pair(text, "GL_VIEWPORT", "%d, %d, %d, %d", viewport[0], viewport[1], viewport[2],
            viewport[3]);
   if (st->viewport.depth_range[0] != 0 || st->viewport.depth_range[1] != 1)
      add_pair(text, "GL_DEPTH_RANGE", "%s, %s", number(st->viewport.depth_range[0]).text,
               number(st->viewport.depth_range[1]).text);
   if (polygon->mode[ST_FRONT] != GL_FILL || polygon->mode[ST_BACK] != GL_FILL)
      add_pair(text, "GL_POLYGON_MODE", "%s, %s", name_of(polygon->mode[ST_FRONT]),
               name_of(polygon->mode[ST_BACK]));
   if (polygon->offset_fill || polygon->offset_line || polygon->offset_point) {
      add_pair(text, "GL_POLYGON_OFFSET_FACTOR", "%s", number(polygon->offset_factor).text);
      add_pair(text, "GL_POLYGON_OFFSET_UNITS", "%s", number(polygon->offset_units).text);
   }
}

static void describe_color(struct inspect_text *text, const struct st_color *color)
{
   unsigned mask = color->write_mask[0];
   add_pair(text, "GL_COLOR_WRITEMASK", "%d, %d, %d, %d", mask & 1, mask >> 1 & 1, mask >> 2 & 1,
            mask >> 3 & 1);
   add_pair(text, "GL_BLEND", "%s", boolean(color->blend_enabled & 1));
   if (color->blend_enabled & 1) {
      add_pair(text, "GL_BLEND_EQUATION_RGB", "%s", name_of(color->blend.equation_rgb));
      add_pair(text, "GL_BLEND_SRC_RGB", "%s", name_of(color->blend.src_rgb));
      add_pair(text, "GL_BLEND_DST_RGB", "%s", name_of(color->blend.dst_rgb));
   }
   if (color->alpha_test) {
      add_pair(text, "GL_ALPHA_TEST_FUNC", "%s", name_of(color->alpha_func));
      add_pair(text, "GL_ALPHA_TEST_REF", "%s", number(color->alpha_ref).text);
   }
}

/* What few programs use is named only while it is on. */
static void describe_rare_switches(struct inspect_text *text, const struct st_context *st)
{
   const struct {
      const char *name;
      bool is_on;
   } switches[] = {
      {"GL_STENCIL_TEST_TWO_SIDE_EXT", st->stencil.two_side},
      {"GL_DEPTH_CLAMP", st->transform.depth_clamp},
      {"GL_COLOR_LOGIC_OP", st->color.logic_op_enabled},
      {"GL_SAMPLE_ALPHA_TO_COVERAGE", st->multisample.alpha_to_coverage},
      {"GL_SAMPLE_COVERAGE", st->multisample.coverage},
      {"GL_SAMPLE_MASK", st->multisample.masked},
      {"GL_POLYGON_STIPPLE", st->polygon.stipple},
      {"GL_RASTERIZER_DISCARD", st->vertex.rasterizer_discard},
   };
   for (unsigned i = 0; i < ARRAY_SIZE(switches); i++) {
      if (switches[i].is_on)
         add_pair(text, switches[i].name, "GL_TRUE");
   }
   if (st->depth.bounds_test)
      add_pair(text, "GL_DEPTH_BOUNDS_EXT", "%s, %s", number(st->depth.bounds[0]).text,
               number(st->depth.bounds[1]).text);
}

void inspect_describe_state(struct inspect_text *text, const struct gl_context *ctx)
{
   const struct st_context *st = &ctx->st;
   struct inspect_tests tests;
   memset(&tests, 0, sizeof tests);
   describe_face(&tests.face[ST_FRONT], &st->stencil.face[ST_FRONT]);
   describe_face(&tests.face[ST_BACK], gl_back_stencil_face(ctx));
   tests.stencil_test = st->stencil.test;
   tests.depth_test = st->depth.test;
   tests.depth_write = st->depth.write;
   snprintf(tests.depth_func, sizeof tests.depth_func, "%s", name_of(st->depth.func));
   add_bytes(text, &tests, sizeof tests);
   describe_rasterization(text, st);
   describe_color(text, &st->color);
   describe_rare_switches(text, st);
}

void inspect_describe_groups(struct inspect_text *text, const struct gl_context *ctx)
{
   for (int depth = 1; gl_debug_group_text(ctx, depth); depth++)
      add_string(text, gl_debug_group_text(ctx, depth));
}

static void add_source(struct inspect_text *text, GLenum stage, const char *source, size_t length)
{
   if (text->bytes.count >= MAX_SOURCE_BYTES)
      return;
   length = strnlen(source, length);
   add_string(text, gl_enum_name(stage));
   size_t room = MAX_SOURCE_BYTES - MIN2(text->bytes.count, MAX_SOURCE_BYTES);
   add_bytes(text, source, MIN2(length, room));
   add_string(text, length >= room ? "\n[The rest of the program is left out.]" : "");
}

static void describe_glsl(struct inspect_text *text, const struct gl_program_part *part)
{
   char name[32], label[MAX_LABEL_LENGTH];
   snprintf(name, sizeof name, "Program %u", part->current->object.base.name);
   gl_copy_label(&part->current->object.base, label);
   add_string(text, name);
   add_string(text, label);

   struct gl_ingredients ingredients = {0};
   text->out_of_memory |= gl_recipe_read(&part->executable->recipe, &ingredients) != NULL;
   for (size_t i = 0; i < ingredients.sources.count; i++) {
      const struct gl_recipe_source *source = &ingredients.sources.data[i];
      add_source(text, gl_shader_types[source->stage], source->text, source->length);
   }
   gl_ingredients_fini(&ingredients);
}

void inspect_describe_program(struct inspect_text *text, const struct gl_context *ctx)
{
   if (ctx->program.current && ctx->program.executable) {
      describe_glsl(text, &ctx->program);
      return;
   }
   for (unsigned language = 0; language < ARB_LANGUAGES; language++) {
      const struct gl_arb_target *target = &ctx->program.arb.targets[language];
      if (!target->enabled || !target->code)
         continue;
      if (!text->bytes.count) {
         add_string(text, "Assembly programs");
         add_string(text, "");
      }
      add_source(text, language == ARB_VERTEX ? GL_VERTEX_PROGRAM_ARB : GL_FRAGMENT_PROGRAM_ARB,
                 target->code->text, target->code->length);
   }
}

/* Such as "R8 G8 B8 A8, sRGB"; empty if there is no buffer. */
static void add_color_format(struct inspect_text *text, const struct pipe_surface *surface)
{
   enum pipe_format format = surface->texture ? surface->texture->format : PIPE_FORMAT_NONE;
   char name[32] = "";
   for (unsigned c = 0; c < 4 && format; c++) {
      size_t used = strlen(name);
      if (util_format_component_bits(format, c))
         snprintf(name + used, sizeof name - used, "%s%c%u", used ? " " : "", "RGBA"[c],
                  util_format_component_bits(format, c));
   }
   add_bytes(text, name, strlen(name));
   add_string(text, !format                                          ? ""
                    : util_format_describe(format)->srgb             ? ", sRGB"
                    : util_format_is_pure_integer(format)            ? ", integer"
                    : util_format_type(format) == UTIL_CHANNEL_FLOAT ? ", float"
                                                                     : "");
}

struct inspect_target inspect_describe_target(struct inspect_text *text,
                                              const struct gl_context *ctx)
{
   const struct st_framebuffer_part *part = &ctx->st.framebuffer;
   const struct pipe_framebuffer_state *state = &part->state;
   const struct gl_object *object = &ctx->framebuffer.bound[GL_ROLE_DRAW]->object;
   const struct inspect_target target = {
      .name = object->name,
      .width = state->width,
      .height = state->height,
      .layers = MAX2(state->layers, 1),
      .samples = MAX2(state->samples, 1),
      .has_color = state->cbufs[0].texture != NULL,
      .depth_bits = part->depth_bits,
      .stencil_bits = part->stencil_bits,
      .float_depth = part->depth_bits && util_format_type(state->zbuf.format) == UTIL_CHANNEL_FLOAT,
   };
   char label[MAX_LABEL_LENGTH];
   gl_copy_label(object, label);
   add_bytes(text, &target, sizeof target);
   add_string(text, label);
   add_color_format(text, &state->cbufs[0]);
   return target;
}

const char *inspect_function_name(const struct gl_context *ctx)
{
   /* Vertices from glBegin are drawn when some later command needs them out of the way. */
   unsigned running = ctx->dispatch.running;
   return ctx->vertex.immediate.vertex_count || running == GL_FUNCTION_Begin ||
                running == GL_FUNCTION_End
             ? "glBegin"
             : gl_function_name(running);
}

static PRINTF_LIKE(2, 3) void add_argument(struct inspect_call *call, const char *format, ...)
{
   size_t used = strlen(call->arguments);
   if (used && used + 2 < sizeof call->arguments)
      used = (size_t)(stpcpy(call->arguments + used, ", ") - call->arguments);
   va_list args;
   va_start(args, format);
   vsnprintf(call->arguments + used, sizeof call->arguments - used, format, args);
   va_end(args);
}

struct inspect_call inspect_describe_draw(const struct gl_context *ctx,
                                          const struct pipe_draw_info *info)
{
   static const char *const modes[] = {"POINTS",
                                       "LINES",
                                       "LINE_LOOP",
                                       "LINE_STRIP",
                                       "TRIANGLES",
                                       "TRIANGLE_STRIP",
                                       "TRIANGLE_FAN",
                                       "QUADS",
                                       "QUAD_STRIP",
                                       "POLYGON",
                                       "LINES_ADJACENCY",
                                       "LINE_STRIP_ADJACENCY",
                                       "TRIANGLES_ADJACENCY",
                                       "TRIANGLE_STRIP_ADJACENCY"};
   struct inspect_call call = {.name = inspect_function_name(ctx)};
   /* These come to the pipe as quads, which is none of the program's business. */
   if (strstr(call.name, "Pixels") || strstr(call.name, "Bitmap") || strstr(call.name, "DrawTex"))
      return call;
   add_argument(&call, "GL_%s", modes[info->mode]);
   add_argument(&call, "%u %s", info->count, info->index_size ? "indices" : "vertices");
   if (info->instance_count > 1)
      add_argument(&call, "%u instances", info->instance_count);
   if (ctx->core.list.nesting)
      add_argument(&call, "in a display list");
   return call;
}

struct inspect_call inspect_describe_clear(const struct gl_context *ctx,
                                           const struct gl_clear_request *request)
{
   struct inspect_call call = {.name = inspect_function_name(ctx)};
   const float *color = request->color->f;
   if (request->buffers & PIPE_CLEAR_STENCIL)
      add_argument(&call, "stencil to %u", request->stencil);
   if (request->buffers & PIPE_CLEAR_DEPTH)
      add_argument(&call, "depth to %s", number(request->depth).text);
   if (request->buffers >= PIPE_CLEAR_COLOR0 && ctx->st.framebuffer.integer_buffers)
      add_argument(&call, "colour");
   else if (request->buffers >= PIPE_CLEAR_COLOR0)
      add_argument(&call, "colour to (%s, %s, %s, %s)", number(color[0]).text,
                   number(color[1]).text, number(color[2]).text, number(color[3]).text);
   return call;
}
