/* This folder's share of a context. */
#pragma once

struct gl_program_part {
   char unused;
};

struct gl_program_shared {
   char unused;
};
