/* The state tracker's share of ARB assembly programs. */
#pragma once

struct st_arb_part {
   char unused;
};
