/* Finds out by trial whether the JIT and its cache work. */
#pragma once

#include <limits.h>

#define EXEC_PROBLEM_SIZE 256

/* A problem is empty if there is none. */
struct exec_status {
   char jit_problem[EXEC_PROBLEM_SIZE];
   char cache_problem[EXEC_PROBLEM_SIZE];
   char cache_folder[PATH_MAX]; /* empty if the cache is switched off or has no place */
};

/* It may start the compiler, and make the cache's folder. */
void exec_get_status(struct exec_status *status);
