/* Collects the capture's mistakes, one entry for each kind, and finds those that take fragments or
 * pixels to see. The recorder sends the rest. All of it concerns the capture's last command. */
#pragma once

#include "tools/inspect/capture.h"

/* The strings are copied. */
void mistakes_add(struct capture *capture, const struct mistake *mistake);

void mistakes_check_fragments(struct capture *capture, const struct pipe_fragment_group *group);
void mistakes_check_command(struct capture *capture);
/* Weighs what was found against the rest of the frame. */
void mistakes_finish(struct capture *capture);
/* Finds a sample whose stencil value is not the one that the clear gave. */
bool mistakes_find_uncleared(const struct capture *capture, struct place *place);

/* For the terminal. */
void mistakes_print(const struct capture *capture, FILE *out);
