/* Translates vertex arrays and current values to the pipe's vertex elements and buffers. */
#include "state_tracker/vertex/inputs.h"

#define DIRTY_FIXED_VERTEX_STAGE (ST_DIRTY_VERTEX_SHADER | ST_DIRTY_RASTERIZER)

_Static_assert(ST_ATTRIB_COUNT <= PIPE_MAX_ATTRIBS, "each attribute needs an input slot");

struct bindings {
   unsigned element_count, buffer_count;
   uint32_t divisors[ST_ATTRIB_COUNT]; /* of the elements in each buffer */
   struct pipe_vertex_element elements[ST_ATTRIB_COUNT];
   struct pipe_vertex_buffer buffers[ST_ATTRIB_COUNT];
};

static void begin_bindings(struct bindings *bindings, uint32_t inputs)
{
   bindings->element_count = inputs ? util_log2(inputs) + 1 : 0;
   bindings->buffer_count = 0;
   memset(bindings->elements, 0, sizeof bindings->elements);
}

static void set_vec4_element(struct pipe_vertex_element *element, unsigned buffer, size_t index)
{
   element->type = PIPE_VERTEX_FLOAT;
   element->components = 4;
   element->vertex_buffer_index = (uint8_t)buffer;
   element->src_offset = (uint32_t)(index * sizeof(st_vec4));
}

/* Feeds the attributes of `constants` from the current values, and binds it all. */
static void finish_bindings(struct st_context *st, struct bindings *bindings, uint32_t constants)
{
   if (constants) {
      unsigned buffer = bindings->buffer_count++;
      bindings->buffers[buffer] = (struct pipe_vertex_buffer){.user_buffer = st->vertex.current};
      FOR_EACH_BIT(attrib, constants) {
         set_vec4_element(&bindings->elements[attrib], buffer, attrib);
         bindings->elements[attrib].constant = true;
      }
   }
   st->pipe->set_vertex_elements(st->pipe, bindings->element_count, bindings->elements);
   st->pipe->set_vertex_buffers(st->pipe, bindings->buffer_count, bindings->buffers);
}

/* Interleaved arrays share a buffer, so that a draw copies the program's memory only once. */
static void add_array(struct bindings *bindings, unsigned attrib, const struct st_array *array)
{
   struct pipe_vertex_element *element = &bindings->elements[attrib];
   memcpy(element, &array->format, sizeof *element);

   for (unsigned i = 0; i < bindings->buffer_count; i++) {
      const struct pipe_vertex_buffer *buffer = &bindings->buffers[i];
      uintptr_t offset =
         (uintptr_t)array->pointer - (uintptr_t)buffer->user_buffer - buffer->buffer_offset;
      if (buffer->resource == array->resource && buffer->stride == array->stride &&
          offset < array->stride && bindings->divisors[i] == element->instance_divisor) {
         element->vertex_buffer_index = (uint8_t)i;
         element->src_offset = (uint32_t)offset;
         return;
      }
   }

   element->vertex_buffer_index = (uint8_t)bindings->buffer_count;
   bindings->divisors[bindings->buffer_count] = element->instance_divisor;
   bindings->buffers[bindings->buffer_count++] = (struct pipe_vertex_buffer){
      .resource = array->resource,
      .user_buffer = array->resource ? NULL : array->pointer,
      .buffer_offset = array->resource ? (uint32_t)(uintptr_t)array->pointer : 0,
      .stride = array->stride,
   };
}

const struct st_array *st_array_for_input(const struct st_arrays *arrays, unsigned attrib)
{
   /* OpenGL 2.1, section 2.8: the generic array takes precedence. */
   if (arrays->position_is_shared && BIT(attrib) & ST_POSITION_ALIASES)
      attrib = arrays->usable & BIT(ST_ATTRIB_GENERIC0) ? ST_ATTRIB_GENERIC0 : ST_ATTRIB_POSITION;
   return arrays->usable & BIT(attrib) ? &arrays->array[attrib] : NULL;
}

void st_rebind_arrays(struct st_context *st, const struct st_arrays *arrays)
{
   uint32_t inputs = st->vertex.inputs_read;
   uint32_t constants = 0;
   struct bindings bindings;

   begin_bindings(&bindings, inputs);
   FOR_EACH_BIT(attrib, inputs) {
      const struct st_array *array = st_array_for_input(arrays, attrib);
      if (array)
         add_array(&bindings, attrib, array);
      else
         constants |= BIT(attrib);
   }
   finish_bindings(st, &bindings, constants);
   st->vertex.arrays_bound = true;
   st->vertex.bound_inputs = inputs;
}

void st_bind_packed_vertices(struct st_context *st, const struct st_packed_vertices *vertices)
{
   uint32_t inputs = st->vertex.inputs_read;
   uint32_t fed = vertices->attribs;
   unsigned width = 0;
   struct bindings bindings;

   begin_bindings(&bindings, inputs);
   FOR_EACH_BIT(attrib, vertices->attribs) {
      if (inputs & BIT(attrib))
         set_vec4_element(&bindings.elements[attrib], 0, width);
      width++;
   }
   if (inputs & ~fed & BIT(ST_ATTRIB_GENERIC0)) {
      set_vec4_element(&bindings.elements[ST_ATTRIB_GENERIC0], 0, 0);
      fed |= BIT(ST_ATTRIB_GENERIC0);
   }
   bindings.buffers[bindings.buffer_count++] = (struct pipe_vertex_buffer){
      .resource = vertices->resource,
      .user_buffer = vertices->memory,
      .stride = width * sizeof(st_vec4),
   };
   finish_bindings(st, &bindings, inputs & ~fed);
   st_vertex_forget_bindings(&st->vertex);
}

void st_set_varying_materials(struct st_context *st, uint32_t attribs)
{
   if (st->vertex.varying_materials != attribs)
      st->dirty |= DIRTY_FIXED_VERTEX_STAGE;
   st->vertex.varying_materials = attribs;
}

void st_set_point_size_array(struct st_context *st, bool enabled)
{
   if (st->vertex.point_size_array != enabled)
      st->dirty |= DIRTY_FIXED_VERTEX_STAGE | ST_DIRTY_FRAGMENT_SHADER;
   st->vertex.point_size_array = enabled;
}

void st_set_primitive_sink(struct st_context *st, struct pipe_primitive_sink *sink)
{
   if (st->vertex.captures_outputs != (sink != NULL))
      st->dirty |= DIRTY_FIXED_VERTEX_STAGE;
   st->vertex.captures_outputs = sink != NULL;
   st->pipe->set_primitive_sink(st->pipe, sink);
}
