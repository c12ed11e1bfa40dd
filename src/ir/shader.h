/* What a shader reads and writes, and how a kernel takes a shader in. Inputs and outputs are
 * slots of four 32-bit components. */
#pragma once

#include "ir/builder.h"

#define IR_MAX_SLOTS 64
#define IR_MAX_COMPONENTS 4096 /* of a slot, over all vertices of a geometry shader */
#define IR_MAX_SAMPLERS 32
#define IR_MAX_UNIFORM_BUFFERS 16

/* Vertex outputs and fragment inputs. A vertex shader's inputs are vertex element numbers. */
enum ir_varying_slot {
   IR_SLOT_POSITION, /* read by a fragment shader: window x, y, z and 1/w, y upwards */
   IR_SLOT_COLOR0,
   IR_SLOT_COLOR1,
   IR_SLOT_BACK_COLOR0, /* fragment shaders get these through IR_SLOT_COLOR0 and 1 */
   IR_SLOT_BACK_COLOR1,
   IR_SLOT_FOG,
   IR_SLOT_POINT_SIZE,  /* fixed function passes the point's fade in y */
   IR_SLOT_EDGE_FLAG,   /* a float; 0 hides the edge */
   IR_SLOT_CLIP_VERTEX, /* what user clip planes test; the position if not written */
   IR_SLOT_CLIP_DISTANCE0,
   IR_SLOT_CLIP_DISTANCE1,
   IR_SLOT_POINT_COORD,  /* fragment input only; z is 1 on a point and 0 elsewhere */
   IR_SLOT_PRIMITIVE_ID, /* IR_I32 */
   IR_SLOT_LAYER,        /* IR_I32 */
   /* An IR_I32 for each vertex that a geometry shader may emit: 0 if it did not, 1 if the vertex
    * continues a strip, 2 if it starts one. */
   IR_SLOT_EMITTED,
   IR_SLOT_TEXCOORD0 = 16,
   IR_SLOT_GENERIC0 = 24,
};

enum ir_fragment_output {
   IR_OUTPUT_DEPTH,
   IR_OUTPUT_COLOR,        /* goes to every colour buffer */
   IR_OUTPUT_STENCIL,      /* IR_I32 */
   IR_OUTPUT_SECOND_COLOR, /* for dual-source blending */
   IR_OUTPUT_DATA0 = 8,
};

enum ir_interpolation {
   IR_INTERPOLATE_SMOOTH,
   IR_INTERPOLATE_FLAT,
   IR_INTERPOLATE_LINEAR,
   IR_INTERPOLATE_COLOR,        /* smooth or flat, as the rasterizer state says */
   IR_INTERPOLATE_CENTROID = 4, /* a flag to add to the others */
};

enum ir_system_value {
   IR_SYSTEM_FRONT_FACING, /* IR_BOOL */
   IR_SYSTEM_LIVE_LANES,   /* IR_BOOL: lanes whose results matter, helpers in a quad included */
   IR_SYSTEM_VERTEX_ID,    /* IR_I32, as are those that follow */
   IR_SYSTEM_INSTANCE_ID,
   IR_SYSTEM_PRIMITIVE_ID,
};

enum ir_texture_target {
   IR_TEXTURE_1D,
   IR_TEXTURE_2D,
   IR_TEXTURE_3D,
   IR_TEXTURE_CUBE,
   IR_TEXTURE_RECT,
   IR_TEXTURE_1D_ARRAY, /* the layer is the coordinate after the last axis */
   IR_TEXTURE_2D_ARRAY,
   IR_TEXTURE_BUFFER,
   IR_TEXTURE_2D_MS,
   IR_TEXTURE_2D_MS_ARRAY,
};

enum ir_texture_op {
   IR_TEXTURE_SAMPLE,
   IR_TEXTURE_FETCH, /* at IR_I32 coordinates; `lod` is the IR_I32 level or sample number */
   IR_TEXTURE_SIZE,  /* of the IR_I32 level `lod`, as IR_I32 */
};

enum ir_lod_mode {
   IR_LOD_IMPLICIT, /* from the quad in a fragment shader, and 0 elsewhere */
   IR_LOD_BIAS,     /* the same, plus `lod` */
   IR_LOD_EXPLICIT,
   IR_LOD_GRADIENT,
};

/* A texture look-up. Unused values are IR_NONE. The shader does any projective division. */
struct ir_sample {
   unsigned sampler;
   enum ir_texture_target target;
   enum ir_lod_mode lod_mode;
   ir_value coord[4];
   ir_value reference; /* for a sampler that compares depth */
   ir_value lod;
   ir_value ddx[3], ddy[3];
   enum ir_texture_op op;
   bool integer;     /* the results are IR_I32 */
   int8_t offset[3]; /* in texels */
};

/* `type` is IR_F32 or IR_I32. An input that nothing feeds reads as (0, 0, 0, 1). In a geometry
 * shader, the `component` of inputs and outputs is 4 * vertex + component. */
ir_value ir_load_input(struct ir_builder *b, enum ir_type type, unsigned slot, unsigned component,
                       enum ir_interpolation interpolation);
/* Outside any branch or loop; the last store wins. */
void ir_store_output(struct ir_builder *b, unsigned slot, unsigned component, ir_value value);
/* Reads 32 bits at an IR_I32 byte offset, which may vary. Out of range reads are harmless. */
ir_value ir_load_uniform(struct ir_builder *b, enum ir_type type, unsigned buffer, ir_value offset);
ir_value ir_load_system_value(struct ir_builder *b, enum ir_system_value which);
void ir_sample(struct ir_builder *b, const struct ir_sample *sample, ir_value rgba[4]);
void ir_discard_if(struct ir_builder *b, ir_value condition);
/* Ends a lowered shader that has loops. The uniform condition holds if one was cut short. */
void ir_overran_if(struct ir_builder *b, ir_value condition);

struct ir_shader_info {
   uint8_t inputs[IR_MAX_SLOTS];                      /* a mask of the components read */
   uint8_t interpolation[IR_MAX_SLOTS];               /* enum ir_interpolation */
   uint8_t outputs[IR_MAX_SLOTS];                     /* a mask of the components written */
   uint32_t samplers, uniform_buffers, system_values; /* masks of those used */
   /* Bytes that loads at constant offsets reach in each buffer. */
   uint32_t uniform_extent[IR_MAX_UNIFORM_BUFFERS];
   bool discards, loops;
};

void ir_gather_shader_info(const struct ir_function *shader, struct ir_shader_info *info);

/* How a kernel implements the stage operations. Embed it in a struct that holds the rest. */
struct ir_stage {
   ir_value (*load_input)(struct ir_stage *stage, enum ir_type type, unsigned slot,
                          unsigned component);
   void (*store_output)(struct ir_stage *stage, unsigned slot, unsigned component, ir_value value);
   ir_value (*load_uniform)(struct ir_stage *stage, enum ir_type type, unsigned buffer,
                            ir_value offset);
   ir_value (*load_system_value)(struct ir_stage *stage, enum ir_system_value which);
   void (*sample)(struct ir_stage *stage, const struct ir_sample *sample, ir_value rgba[4]);
   void (*discard_if)(struct ir_stage *stage, ir_value condition);
   /* Set by ir_inline() to the condition of ir_overran_if(), if the shader has one. */
   ir_value overran;
};

/* Copies a shader into `b`. For a kernel it must have been through ir_lower_divergence(). The
 * stage may answer with uniform values, and whatever follows from them alone is then uniform too.
 * An operation whose hook is NULL is copied as it is. */
void ir_inline(struct ir_builder *b, const struct ir_function *shader, struct ir_stage *stage);
