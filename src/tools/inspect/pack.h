/* Compression into raw DEFLATE (RFC 1951), which a browser's DecompressionStream undoes. */
#pragma once

#include "tools/inspect/memory.h"

/* Appends a piece of a stream. Pieces are compressed apart, so no state is kept for a stream. */
void pack(byte_array *stream, const void *data, size_t size, bool is_last);
