/* A fresh context and pbuffer for each input. */
#pragma once

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <GL/glext.h>

#include "fuzzer.h"

enum fuzz_api { FUZZ_COMPAT, FUZZ_CORE, FUZZ_ES1, FUZZ_ES3 };

/* Any number names a config. */
void fuzz_context_begin(enum fuzz_api api, unsigned config, int width, int height);
void fuzz_context_end(void);
