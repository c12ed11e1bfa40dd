#include "pipe/p_screen.h"

#include <pthread.h>
#include <stdio.h>

#include "driver/context/context.h"

static char name[64];

static void get_sample_position(unsigned samples, unsigned index, float position[2])
{
   memcpy(position, sp_sample_pattern(samples)->position[index], sizeof(float[2]));
}

static struct pipe_screen screen = {
   .name = name,
   .vendor = "stencilpipe",
   .caps =
      {
         .max_texture_2d_size = SP_MAX_SURFACE_SIZE,
         .max_texture_3d_size = 2048,
         .max_resource_bytes = SP_MAX_RESOURCE_BYTES,
         .sample_counts = BIT(2) | BIT(4) | BIT(8) | BIT(16),
         .subpixel_bits = SP_SUBPIXEL_BITS,
         .max_point_size = SP_MAX_POINT_SIZE,
         .max_line_width = SP_MAX_POINT_SIZE,
         .max_texture_lod_bias = 16,
         .max_texture_anisotropy = 16,
      },
   .context_create = sp_context_create,
   .resource_create = sp_resource_create,
   .resource_from_memory = sp_resource_from_memory,
   .resource_destroy = sp_resource_destroy,
   .get_sample_position = get_sample_position,
};

static void name_screen(void)
{
   enum util_isa isa = util_options()->isa;
   snprintf(name, sizeof name, "stencilpipe (%s, %u bits)", util_isa_name(isa),
            util_isa_vector_bits(isa));
}

struct pipe_screen *pipe_screen_get(void)
{
   static pthread_once_t once = PTHREAD_ONCE_INIT;
   pthread_once(&once, name_screen);
   return &screen;
}
