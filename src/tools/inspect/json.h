/* The capture as JSON, for --json and for the page. docs/inspector.md describes it. */
#pragma once

#include "tools/inspect/capture.h"

void json_print_capture(const struct capture *capture, bool with_histories, FILE *out);
