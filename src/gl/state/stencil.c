/* The stencil test: OpenGL 2.1, section 4.1.5, with ATI_separate_stencil, EXT_stencil_two_side and
 * EXT_stencil_wrap. Each command names a set of faces and goes through one of three setters. */
#include "gl/framebuffer/framebuffer.h"
#include "gl/state/arguments.h"

/* The reference decides whether the faces are alike, so it too can change the state object. */
#define STENCIL_DIRTY (ST_DIRTY_DEPTH_STENCIL_ALPHA | ST_DIRTY_STENCIL_REF)

static bool is_operation(const struct gl_context *ctx, GLenum op)
{
   static const struct gl_availability wrapping =
      AVAIL(14, 14, 0, 20, EXT_ID(EXT_stencil_wrap), EXT_ID(OES_stencil_wrap));
   switch (op) {
   case GL_KEEP:
   case GL_ZERO:
   case GL_REPLACE:
   case GL_INCR:
   case GL_DECR:
   case GL_INVERT: return true;
   case GL_INCR_WRAP:
   case GL_DECR_WRAP: return gl_available(ctx, &wrapping);
   default: return false;
   }
}

static void set_operations(struct gl_context *ctx, unsigned faces, GLenum sfail, GLenum dpfail,
                           GLenum dppass)
{
   if (!gl_check_enum(ctx, is_operation(ctx, sfail), "sfail", sfail) ||
       !gl_check_enum(ctx, is_operation(ctx, dpfail), "dpfail", dpfail) ||
       !gl_check_enum(ctx, is_operation(ctx, dppass), "dppass", dppass))
      return;
   FOR_EACH_BIT(face, faces) {
      UPDATE(ctx, stencil.face[face].fail_op, sfail, ST_DIRTY_DEPTH_STENCIL_ALPHA);
      UPDATE(ctx, stencil.face[face].zfail_op, dpfail, ST_DIRTY_DEPTH_STENCIL_ALPHA);
      UPDATE(ctx, stencil.face[face].zpass_op, dppass, ST_DIRTY_DEPTH_STENCIL_ALPHA);
   }
}

/* The reference is kept as it is given: its range changes with the framebuffer. */
static void set_function(struct gl_context *ctx, unsigned faces, GLenum func, GLint ref,
                         GLuint mask)
{
   FOR_EACH_BIT(face, faces) {
      UPDATE(ctx, stencil.face[face].func, func, ST_DIRTY_DEPTH_STENCIL_ALPHA);
      UPDATE(ctx, stencil.face[face].ref, ref, STENCIL_DIRTY);
      UPDATE(ctx, stencil.face[face].value_mask, mask, ST_DIRTY_DEPTH_STENCIL_ALPHA);
   }
}

static void set_write_mask(struct gl_context *ctx, unsigned faces, GLuint mask)
{
   FOR_EACH_BIT(face, faces)
      UPDATE(ctx, stencil.face[face].write_mask, mask, ST_DIRTY_DEPTH_STENCIL_ALPHA);
}

/* The commands with no face argument set both faces, unless glActiveStencilFaceEXT has turned them
 * to that extension's own back face. */
static unsigned active_faces(const struct gl_context *ctx)
{
   unsigned active = ctx->st.stencil.active_face;
   return active == ST_FRONT ? PIPE_FACE_FRONT_AND_BACK : BIT(active);
}

void gl_StencilOp(struct gl_context *ctx, GLenum fail, GLenum zfail, GLenum zpass)
{
   set_operations(ctx, active_faces(ctx), fail, zfail, zpass);
}

void gl_StencilOpSeparate(struct gl_context *ctx, GLenum face, GLenum sfail, GLenum dpfail,
                          GLenum dppass)
{
   unsigned faces = gl_check_faces(ctx, face);
   if (faces)
      set_operations(ctx, faces, sfail, dpfail, dppass);
}

void gl_StencilFunc(struct gl_context *ctx, GLenum func, GLint ref, GLuint mask)
{
   if (gl_check_compare_func(ctx, "func", func))
      set_function(ctx, active_faces(ctx), func, ref, mask);
}

void gl_StencilFuncSeparate(struct gl_context *ctx, GLenum face, GLenum func, GLint ref,
                            GLuint mask)
{
   unsigned faces = gl_check_faces(ctx, face);
   if (faces && gl_check_compare_func(ctx, "func", func))
      set_function(ctx, faces, func, ref, mask);
}

void gl_StencilFuncSeparateATI(struct gl_context *ctx, GLenum frontfunc, GLenum backfunc, GLint ref,
                               GLuint mask)
{
   if (gl_check_compare_func(ctx, "frontfunc", frontfunc) &&
       gl_check_compare_func(ctx, "backfunc", backfunc)) {
      set_function(ctx, PIPE_FACE_FRONT, frontfunc, ref, mask);
      set_function(ctx, PIPE_FACE_BACK, backfunc, ref, mask);
   }
}

void gl_StencilMask(struct gl_context *ctx, GLuint mask)
{
   set_write_mask(ctx, active_faces(ctx), mask);
}

void gl_StencilMaskSeparate(struct gl_context *ctx, GLenum face, GLuint mask)
{
   set_write_mask(ctx, gl_check_faces(ctx, face), mask);
}

void gl_ActiveStencilFaceEXT(struct gl_context *ctx, GLenum face)
{
   if (gl_check_enum(ctx, face == GL_FRONT || face == GL_BACK, "face", face))
      ctx->st.stencil.active_face = face == GL_FRONT ? ST_FRONT : ST_STENCIL_TWO_SIDE_BACK;
}

/* OpenGL 2.1, section 4.1.5: queries clamp the reference too. */
static void answer_reference(struct gl_context *ctx, struct gl_get *get, GLint ref)
{
   unsigned bits = gl_draw_stencil_bits(ctx);
   gl_answer_integer(get, CLAMP(ref, 0, (1 << bits) - 1));
}

static void answer_active_face(struct gl_context *ctx, struct gl_get *get)
{
   const struct st_stencil *stencil = &ctx->st.stencil;
   const struct st_stencil_face *face = &stencil->face[stencil->active_face];
   switch (get->pname) {
   case GL_STENCIL_FUNC: gl_answer_enum(get, face->func); break;
   case GL_STENCIL_REF: answer_reference(ctx, get, face->ref); break;
   case GL_STENCIL_VALUE_MASK: gl_answer_integer(get, face->value_mask); break;
   case GL_STENCIL_WRITEMASK: gl_answer_integer(get, face->write_mask); break;
   case GL_STENCIL_FAIL: gl_answer_enum(get, face->fail_op); break;
   case GL_STENCIL_PASS_DEPTH_FAIL: gl_answer_enum(get, face->zfail_op); break;
   case GL_STENCIL_PASS_DEPTH_PASS: gl_answer_enum(get, face->zpass_op); break;
   default: gl_answer_enum(get, stencil->active_face == ST_FRONT ? GL_FRONT : GL_BACK); break;
   }
}

static void answer_back_reference(struct gl_context *ctx, struct gl_get *get)
{
   answer_reference(ctx, get, ctx->st.stencil.face[ST_BACK].ref);
}

static bool init(struct gl_context *ctx)
{
   unsigned faces = BIT(ST_STENCIL_FACES) - 1;
   set_function(ctx, faces, GL_ALWAYS, 0, UINT8_MAX);
   set_operations(ctx, faces, GL_KEEP, GL_KEEP, GL_KEEP);
   set_write_mask(ctx, faces, UINT8_MAX);
   return true;
}

#define SEPARATE AVAIL(20, 20, 0, 20, EXT_ID(ATI_separate_stencil))
#define TWO_SIDE AVAIL_EXT(EXT_ID(EXT_stencil_two_side))

static const struct gl_query_row queries[] = {
   QUERY_FUNCTION(GL_STENCIL_FUNC, answer_active_face, AVAIL_ALL),
   QUERY_FUNCTION(GL_STENCIL_REF, answer_active_face, AVAIL_ALL),
   QUERY_FUNCTION(GL_STENCIL_VALUE_MASK, answer_active_face, AVAIL_ALL),
   QUERY_FUNCTION(GL_STENCIL_WRITEMASK, answer_active_face, AVAIL_ALL),
   QUERY_FUNCTION(GL_STENCIL_FAIL, answer_active_face, AVAIL_ALL),
   QUERY_FUNCTION(GL_STENCIL_PASS_DEPTH_FAIL, answer_active_face, AVAIL_ALL),
   QUERY_FUNCTION(GL_STENCIL_PASS_DEPTH_PASS, answer_active_face, AVAIL_ALL),
   QUERY_FUNCTION(GL_ACTIVE_STENCIL_FACE_EXT, answer_active_face, TWO_SIDE),
   QUERY_ENUM(GL_STENCIL_BACK_FUNC, st.stencil.face[ST_BACK].func, SEPARATE),
   QUERY_FUNCTION(GL_STENCIL_BACK_REF, answer_back_reference, SEPARATE),
   QUERY(GL_STENCIL_BACK_VALUE_MASK, st.stencil.face[ST_BACK].value_mask, SEPARATE),
   QUERY(GL_STENCIL_BACK_WRITEMASK, st.stencil.face[ST_BACK].write_mask, SEPARATE),
   QUERY_ENUM(GL_STENCIL_BACK_FAIL, st.stencil.face[ST_BACK].fail_op, SEPARATE),
   QUERY_ENUM(GL_STENCIL_BACK_PASS_DEPTH_FAIL, st.stencil.face[ST_BACK].zfail_op, SEPARATE),
   QUERY_ENUM(GL_STENCIL_BACK_PASS_DEPTH_PASS, st.stencil.face[ST_BACK].zpass_op, SEPARATE),
};

static const struct gl_capability_row capabilities[] = {
   CAPABILITY(GL_STENCIL_TEST, st.stencil.test, STENCIL_DIRTY, AVAIL_ALL),
   CAPABILITY(GL_STENCIL_TEST_TWO_SIDE_EXT, st.stencil.two_side, STENCIL_DIRTY, TWO_SIDE),
};

static const struct gl_attrib_row attribs[] = {
   ATTRIB(GL_STENCIL_BUFFER_BIT, st.stencil, STENCIL_DIRTY),
};

const struct gl_state_group gl_stencil_group = {
   .init = init, GROUP_QUERIES(queries), GROUP_CAPABILITIES(capabilities), GROUP_ATTRIBS(attribs)};
