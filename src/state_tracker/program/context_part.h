/* This folder's share of the state tracker. */
#pragma once

struct st_program_part {
   char unused;
};
