/* Starts the driver's own threads. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* The thread is detached, and has every signal blocked: the program's signals belong to the
 * program's own threads. Returns false if no thread can be made. */
bool util_thread_start(void *(*run)(void *), void *argument, size_t stack_bytes);
