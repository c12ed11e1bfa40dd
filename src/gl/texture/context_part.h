/* This folder's share of a context. */
#pragma once

struct gl_texture_part {
   char unused;
};

struct gl_texture_shared {
   char unused;
};
