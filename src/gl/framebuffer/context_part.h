/* This folder's share of a context. */
#pragma once

struct gl_framebuffer_part {
   char unused;
};

struct gl_framebuffer_shared {
   char unused;
};
