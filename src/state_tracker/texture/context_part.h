/* This folder's share of the state tracker. */
#pragma once

struct st_texture_part {
   char unused;
};
