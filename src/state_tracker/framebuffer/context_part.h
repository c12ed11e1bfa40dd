/* This folder's share of the state tracker. */
#pragma once

struct st_framebuffer_part {
   char unused;
};
