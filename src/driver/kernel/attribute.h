/* Vertex formats: their sizes, and their conversion as IR. */
#pragma once

#include "driver/kernel/pipeline.h"

unsigned sp_element_bytes(struct sp_element_key element);

/* One component of an element whose bytes are in four IR_I32 words, with doubles already narrowed
 * to floats. */
ir_value sp_emit_attribute(struct ir_builder *b, struct sp_element_key element,
                           const ir_value words[4], enum ir_type type, unsigned component);
