/* Where a scene is drawn. Opening either kind fills in `gl`. */
#pragma once

#include "bench.h"

_Noreturn void die(const char *what);

void open_pbuffer(int samples, bool is_es);
void open_window(void);
void swap_window(void);
