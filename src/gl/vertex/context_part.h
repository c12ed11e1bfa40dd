/* This folder's share of a context. */
#pragma once

struct gl_vertex_part {
   char unused;
};

struct gl_vertex_shared {
   char unused;
};
