/* The histories of the pixels that --pixel names, gathered as the capture's last command runs. */
#pragma once

#include "tools/inspect/capture.h"

void history_begin_command(struct capture *capture);
void history_add_fragments(struct capture *capture, const struct pipe_fragment_group *group);
/* These go around the change that a message makes to the target's pixels. */
void history_before_pixels(struct capture *capture, const struct inspect_pixels *part);
void history_after_pixels(struct capture *capture, const struct inspect_pixels *part);
void history_forget_last_command(struct capture *capture);

/* Sorts the steps by sample, and leaves one for each command that has no fragments. */
void history_finish(struct capture *capture);

/* After that: how many steps from this one on are of the same sample. */
size_t history_length(const struct capture *capture, size_t first);
void history_print(const struct capture *capture, FILE *out);
