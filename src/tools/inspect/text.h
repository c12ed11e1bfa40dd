/* Writes text that came from the program, which may hold any bytes, so that it stays text. */
#pragma once

#include <stdio.h>

/* For a terminal: control characters and bytes that are not UTF-8 become U+FFFD. */
void print_plain(FILE *out, const char *text);
/* With its quotes. Bytes that are not UTF-8 become U+FFFD. */
void print_json_string(FILE *out, const char *text);
