/* The report: one HTML file that holds the viewer from page/ and the capture. All that came from
 * the program is compressed and in base 64, so none of it can be taken for markup. */
#pragma once

#include "tools/inspect/capture.h"

/* Exits with a message if a page could not be written there. */
void page_check_path(const char *path);
/* Returns the size in bytes, or exits with a message. */
size_t page_write(const struct capture *capture, const char *path);
