/* Starts the compiler process without the program's noticing. */
#pragma once

/* The process gets `socket` as its standard input. Returns why it was not started, or NULL. */
const char *jit_spawn_compiler(int socket);
