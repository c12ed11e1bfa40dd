/* host is a program that lives with the driver in whatever way its arguments say: each names a
 * step. The Python tests beside it set up its files, and compare the pictures that it prints. */
#pragma once

#include <pthread.h>
#include <sys/types.h>

#include "scene.h"

struct step {
   const char *name;
   void (*run)(void);
};

/* Each ends with a zeroed step. */
extern const struct step lifetime_steps[], sandbox_steps[], settings_steps[];

/* The first call makes the main thread's context. */
struct canvas main_canvas(void);
void print_picture(uint64_t picture);
/* Prints the picture. */
void draw(void);
void draw_until_compiled(void);

/* Ends the program with the status of a test that this system cannot run, unless `possible`. */
void skip_unless(bool possible);
pthread_t start_thread(void *(*run)(void *), void *argument);
/* Calls `visit`, which may be NULL, with the ID of each thread. Returns their number. */
unsigned list_threads(void (*visit)(pid_t thread));
