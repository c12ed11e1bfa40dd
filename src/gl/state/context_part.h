/* This folder's share of a context. */
#pragma once

struct gl_state_part {
   char unused;
};
