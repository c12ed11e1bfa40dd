/* Random shaders, as trees that can be both built as IR and run a lane at a time in plain C. */
#pragma once

#include "ir/shader.h"

#define SCRIPT_INPUTS 3
#define SCRIPT_UNIFORMS 3
#define SCRIPT_OUTPUTS 4

struct script;

/* The script is good until the next call. */
const struct script *script_generate(uint64_t seed);
struct ir_function *script_build(const struct script *script);
/* Returns false if the lane is discarded. */
bool script_run(const struct script *script, const uint32_t inputs[SCRIPT_INPUTS],
                const uint32_t uniforms[SCRIPT_UNIFORMS], uint32_t outputs[SCRIPT_OUTPUTS]);
