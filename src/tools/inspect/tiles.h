/* Keeps every target's pixels up to date, and writes each tile's history for the page.
 *
 * A history is cut into chunks, each of which starts with the tile's values, so that the page can
 * show any command after replaying one. When the page would grow too large, colour is left out from
 * some command on, and later everything; the end of the frame is then added in their place. */
#pragma once

#include "tools/inspect/capture.h"

/* All of these concern the capture's last command. */
void tiles_begin_command(struct capture *capture);
void tiles_add_fragments(struct capture *capture, const struct pipe_fragment_group *group);
/* Returns whether any value changed. */
bool tiles_set_pixels(struct capture *capture, const struct inspect_pixels *part,
                      enum inspect_plane plane, unsigned sample, const uint32_t *values);

void tiles_finish(struct capture *capture);
