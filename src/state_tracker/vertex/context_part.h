/* This folder's share of the state tracker. */
#pragma once

struct st_vertex_part {
   char unused;
};
