/* The state tracker's share of ARB assembly programs. */
#pragma once

#include "compiler/arb/arb.h"
#include "state_tracker/st_values.h"

struct st_assembly;

struct st_arb_stage {
   struct st_assembly *assembly; /* NULL unless a loaded program is enabled */
   const struct st_vector *locals;
   struct st_vector env[ARB_MAX_ENV_PARAMETERS];
};

struct st_arb_part {
   struct st_arb_stage stages[ARB_LANGUAGES];
};

/* The value of an ST_VALUE_VERTEX_PARAMETER or ST_VALUE_FRAGMENT_PARAMETER. */
struct st_vector st_arb_parameter(const struct st_arb_part *part, struct st_value value);
