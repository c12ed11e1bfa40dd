/* The program that is inspected: starting it, following it and its children, and ending it. */
#pragma once

#include <stdbool.h>
#include <sys/types.h>

struct program {
   pid_t id;
   int signals; /* readable when program_update() has work */
   int drawer;  /* a pidfd for the process that sent the frame, or negative */
   bool has_ended, has_descendants;
   bool interrupted; /* we were asked to end, and so was the program */
   int status;       /* as from wait() */
};

/* Exits with the shell's status, and a message, if it cannot be run. With `frees_output`, its
 * standard output goes to standard error. */
void program_start(struct program *program, char **argv, bool frees_output);
void program_update(struct program *program);
/* It may be a child of the program, which is then a launcher. */
void program_set_drawer(struct program *program, pid_t id);
/* With `asks_to_quit` the program and the drawer get SIGTERM, and SIGKILL if that does not do. */
void program_wait(struct program *program, bool asks_to_quit);

#define PROGRAM_FATE_BYTES 96

/* Such as "exited with status 3". */
void program_fate(const struct program *program, char fate[PROGRAM_FATE_BYTES]);
