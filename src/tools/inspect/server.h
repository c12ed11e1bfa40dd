/* Listens to the recorders in the program and its children, until one has sent the frame. */
#pragma once

#include "tools/inspect/capture.h"
#include "tools/inspect/program.h"

struct server_outcome {
   bool had_contexts; /* some process drew, or could have, with this driver */
   unsigned most_frames;
};

/* Call before the program starts: it sets the variable that leads the recorders here. */
void server_open(void);
/* Closes the server in the end. The frame was reached if the capture then has commands. */
struct server_outcome server_run(struct capture *capture, struct program *program);
