/* The benchmark's scenes. Names that start with "stencil-" make up the stencil mean. */
#include <string.h>

#include "bench.h"

enum { LIGHTS = 3, CASTERS = 36, PATHS = 1500, SHAPES = 64, MANY = 10000 };

static const GLenum ops[] = {GL_INCR_WRAP, GL_INVERT, GL_INCR, GL_DECR_WRAP,
                             GL_REPLACE,   GL_DECR,   GL_KEEP, GL_ZERO};
static const GLenum funcs[] = {GL_ALWAYS, GL_LESS,    GL_NOTEQUAL, GL_GEQUAL,
                               GL_LEQUAL, GL_GREATER, GL_EQUAL,    GL_NEVER};
static const rgba white = {{1, 1, 1, 1}};
static struct mesh quad, torus, shapes[SHAPES], volumes[LIGHTS];
static struct {
   mat4 at;
   rgba color;
} items[MANY];

static void scatter(int count, float spread, float smallest, float largest, float alpha, bool in_3d)
{
   for (int i = 0; i < count; i++) {
      float x = random_in(-spread, spread), y = random_in(-spread, spread);
      float z = in_3d ? random_in(1, 3) : 0;
      mat4 at = place(x, y, z, random_in(smallest, largest));
      at = mul(at, turn(2, random_in(0, 6)));
      items[i].at = in_3d ? mul(at, turn(0, random_in(0, 3))) : at;
      items[i].color = random_color(alpha);
   }
}

static void blend_over(void)
{
   gl.Enable(GL_BLEND);
   gl.BlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
}

static void show_stencil_bit(int bit)
{
   write_color(true);
   gl.StencilFunc(GL_NOTEQUAL, 0, 1 << bit);
   gl.StencilOp(GL_KEEP, GL_KEEP, GL_KEEP);
   draw(&quad, FLAT, place(0, 0, 0, 1), white);
}

/* Large stencil-only quads through every operation: the inner loop and nothing else. */
static void fill_setup(void)
{
   quad = make_quad(1);
   scatter(128, .6f, .5f, 1.1f, 1, false);
   gl.Enable(GL_STENCIL_TEST);
}

static void fill_frame(int n)
{
   clear_all();
   write_color(false);
   for (int i = 0; i < 128; i++) {
      gl.StencilFunc(funcs[i % 7], i * 37 & 0xff, i % 3 ? 0xff : 0x3f);
      gl.StencilOp(ops[i % 3], GL_KEEP, ops[i % 8]);
      gl.StencilMask(i % 5 ? 0xff : 0x0f);
      draw(&quad, FLAT, mul(turn(2, n * .01f), items[i].at), white);
   }
   show_stencil_bit(0);
}

/* Depth-fail shadow volumes, two-sided, one additive pass a light. */
enum { RINGS = 24, SIDES = 12 };

static struct vertex caster_vertex(int caster, int ring, int side)
{
   struct vertex in = torus_vertex(ring, side, RINGS, SIDES), out = {.position = {0}};
   for (int k = 0; k < 4; k++)
      for (int row = 0; row < 4; row++)
         out.position[row] += items[caster].at.m[k * 4 + row] * in.position[k];
   return out;
}

static bool faces_away(int caster, int ring, int side, const float light[3])
{
   struct vertex a = caster_vertex(caster, ring, side), b = caster_vertex(caster, ring + 1, side),
                 c = caster_vertex(caster, ring, side + 1);
   float dot = 0;
   for (int i = 0; i < 3; i++) {
      int j = (i + 1) % 3, k = (i + 2) % 3;
      dot += light[i] * ((b.position[j] - a.position[j]) * (c.position[k] - a.position[k]) -
                         (b.position[k] - a.position[k]) * (c.position[j] - a.position[j]));
   }
   return dot < 0;
}

static struct mesh make_volumes(const float light[3])
{
   static const int corner[5][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}};
   static const int across[4][2] = {{0, SIDES - 1}, {1, 0}, {0, 1}, {RINGS - 1, 0}};
   static const int halves[6] = {0, 1, 2, 0, 2, 3};
   struct vertex *v = malloc(CASTERS * RINGS * SIDES * 36 * sizeof *v);
   int count = 0;
   for (int face = 0; face < CASTERS * RINGS * SIDES; face++) {
      int caster = face / (RINGS * SIDES), ring = face / SIDES % RINGS, side = face % SIDES;
      if (!faces_away(caster, ring, side, light))
         continue;
      struct vertex near[5], far[5];
      for (int k = 0; k < 5; k++) {
         near[k] = far[k] = caster_vertex(caster, ring + corner[k][0], side + corner[k][1]);
         for (int i = 0; i < 3; i++) {
            near[k].position[i] -= .03f * light[i];
            far[k].position[i] -= 12 * light[i];
         }
      }
      for (int k = 0; k < 6; k++)
         v[count++] = near[3 - halves[k]];
      for (int k = 0; k < 6; k++)
         v[count++] = far[halves[k]];
      for (int e = 0; e < 4; e++) {
         const struct vertex wall[4] = {near[e], near[e + 1], far[e + 1], far[e]};
         if (!faces_away(caster, ring + across[e][0], side + across[e][1], light))
            for (int k = 0; k < 6; k++)
               v[count++] = wall[halves[k]];
      }
   }
   struct mesh mesh = make_mesh(GL_TRIANGLES, v, count, NULL, 0);
   free(v);
   return mesh;
}

static void shadows_setup(void)
{
   quad = make_quad(1);
   torus = make_torus(RINGS, SIDES);
   scatter(CASTERS, 6, .7f, 1.3f, 1, true);
   for (int i = 0; i < LIGHTS; i++)
      volumes[i] = make_volumes((float[]){.7f * cosf(2.f * i), .7f * sinf(2.f * i), .7f});
   set_projection(true);
   gl.Enable(GL_DEPTH_TEST);
   gl.Enable(GL_STENCIL_TEST);
   gl.BlendFunc(GL_ONE, GL_ONE);
}

static void draw_casters(mat4 view, float level)
{
   gl.Enable(GL_CULL_FACE);
   for (int i = 0; i < CASTERS; i++) {
      const float *c = items[i].color.c;
      draw(&torus, LIT, mul(view, items[i].at),
           (rgba){{c[0] * level, c[1] * level, c[2] * level, 1}});
   }
   draw(&quad, LIT, mul(view, place(0, 0, 0, 14)), (rgba){{level, level, level, 1}});
   gl.Disable(GL_CULL_FACE);
}

static void shadows_frame(int n)
{
   mat4 view = camera(13, .8f, n * .02f);
   clear_all();
   gl.Disable(GL_BLEND);
   gl.DepthFunc(GL_LESS);
   gl.StencilFunc(GL_ALWAYS, 0, 0xff);
   gl.StencilOp(GL_KEEP, GL_KEEP, GL_KEEP);
   draw_casters(view, .2f);
   gl.DepthMask(GL_FALSE);
   gl.Enable(GL_BLEND);
   for (int light = 0; light < LIGHTS; light++) {
      gl.Clear(GL_STENCIL_BUFFER_BIT);
      write_color(false);
      gl.DepthFunc(GL_LESS);
      gl.StencilFunc(GL_ALWAYS, 0, 0xff);
      gl.StencilOpSeparate(GL_FRONT, GL_KEEP, GL_DECR_WRAP, GL_KEEP);
      gl.StencilOpSeparate(GL_BACK, GL_KEEP, GL_INCR_WRAP, GL_KEEP);
      draw(&volumes[light], FLAT, view, white);
      write_color(true);
      gl.DepthFunc(GL_EQUAL);
      gl.StencilFunc(GL_EQUAL, 0, 0xff);
      gl.StencilOp(GL_KEEP, GL_KEEP, GL_KEEP);
      draw_casters(view, .27f);
   }
}

/* Vector graphics by stencil-then-cover with the non-zero winding rule. */
static void paths_setup(void)
{
   quad = make_quad(1);
   for (int i = 0; i < SHAPES; i++)
      shapes[i] = make_fan(17 + i, .5f, 1 + i % 2);
   scatter(PATHS, 1, .02f, .16f, .6f, false);
   gl.Enable(GL_STENCIL_TEST);
   blend_over();
}

static void paths_frame(int n)
{
   clear_all();
   for (int i = 0; i < PATHS; i++) {
      mat4 at = mul(place(n * .002f, 0, 0, 1), items[i].at);
      write_color(false);
      gl.StencilFunc(GL_ALWAYS, 0, 0xff);
      gl.StencilOpSeparate(GL_FRONT, GL_KEEP, GL_KEEP, GL_INCR_WRAP);
      gl.StencilOpSeparate(GL_BACK, GL_KEEP, GL_KEEP, GL_DECR_WRAP);
      draw(&shapes[i % SHAPES], FLAT, at, white);
      write_color(true);
      gl.StencilFunc(GL_NOTEQUAL, 0, 0xff);
      gl.StencilOp(GL_ZERO, GL_ZERO, GL_ZERO);
      draw(&quad, FLAT, at, items[i].color);
   }
}

/* A user interface: textured, blended panels inside rotated clips four levels deep. */
static void clips_setup(void)
{
   quad = make_quad(1);
   shapes[0] = make_fan(24, 0, 1);
   make_texture(512);
   scatter(24, .8f, .3f, .5f, .8f, false);
   gl.Enable(GL_STENCIL_TEST);
   blend_over();
}

static void change_clip(mat4 at, int level, GLenum op)
{
   write_color(false);
   gl.StencilFunc(GL_EQUAL, level, 0xff);
   gl.StencilOp(GL_KEEP, GL_KEEP, op);
   draw(&shapes[0], FLAT, at, white);
}

static void draw_panel(mat4 at, int level, rgba color)
{
   change_clip(at, level, GL_INCR);
   write_color(true);
   gl.StencilFunc(GL_EQUAL, level + 1, 0xff);
   gl.StencilOp(GL_KEEP, GL_KEEP, GL_KEEP);
   draw(&quad, TEXTURED, mul(at, place(0, 0, 0, 1.3f)), color);
   if (level < 3)
      draw_panel(mul(at, mul(turn(2, 1), place(.35f, 0, 0, .8f))), level + 1, color);
   change_clip(at, level + 1, GL_DECR);
}

static void clips_frame(int n)
{
   clear_all();
   for (int i = 0; i < 24; i++)
      draw_panel(mul(items[i].at, turn(2, n * .02f)), 0, items[i].color);
}

/* Image-space CSG: the part of a solid's surface that lies outside twenty others, by parity. */
static void csg_setup(void)
{
   torus = make_torus(64, 32);
   scatter(20, 2.5f, 1.5f, 2.5f, 1, true);
   set_projection(true);
   gl.Enable(GL_DEPTH_TEST);
   gl.Enable(GL_STENCIL_TEST);
}

static void csg_frame(int n)
{
   mat4 view = camera(9, .5f, n * .02f), solid = mul(view, place(0, 0, 1, 4.5f));
   clear_all();
   write_color(false);
   gl.DepthFunc(GL_LESS);
   gl.StencilFunc(GL_ALWAYS, 0, 0xff);
   gl.StencilOp(GL_KEEP, GL_KEEP, GL_KEEP);
   draw(&torus, LIT, solid, white);
   gl.DepthMask(GL_FALSE);
   gl.StencilOp(GL_KEEP, GL_KEEP, GL_INVERT);
   for (int i = 0; i < 20; i++) {
      gl.StencilMask(1 << i % 8);
      draw(&torus, FLAT, mul(view, items[i].at), white);
   }
   write_color(true);
   gl.DepthFunc(GL_EQUAL);
   gl.StencilFunc(GL_EQUAL, 0, 0xff);
   gl.StencilOp(GL_KEEP, GL_KEEP, GL_KEEP);
   draw(&torus, LIT, solid, items[0].color);
}

/* Ten thousand tiny draws that cycle through 256 stencil states: per-draw and compile cost. */
static void churn_setup(void)
{
   quad = make_quad(1);
   scatter(MANY, 1, .005f, .02f, 1, false);
   gl.Enable(GL_STENCIL_TEST);
}

static void churn_frame(int n)
{
   clear_all();
   for (int i = 0; i < MANY * load; i++) {
      gl.StencilFunc(funcs[i % 8], (i / 7 + n) & 3, 0xff);
      gl.StencilOp(ops[i / 8 % 4], GL_KEEP, ops[i / 32 % 8]);
      draw(&quad, FLAT, items[i % MANY].at, items[i % MANY].color);
   }
}

/* A million small lit triangles. */
static void mesh_setup(void)
{
   torus = make_torus(250 * load, 125);
   scatter(16, 4, 1.2f, 2, 1, true);
   set_projection(true);
   gl.Enable(GL_DEPTH_TEST);
   gl.Enable(GL_CULL_FACE);
}

static void mesh_frame(int n)
{
   clear_all();
   for (int i = 0; i < 16; i++)
      draw(&torus, LIT, mul(camera(11, .6f, n * .02f), items[i].at), items[i].color);
}

/* Overlapping solids in no particular order over a floor, with trilinear textures. */
static void solids_setup(void)
{
   quad = make_quad(8);
   torus = make_torus(32, 16);
   make_texture(1024);
   scatter(60, 5, 1, 2, 1, true);
   set_projection(true);
   gl.Enable(GL_DEPTH_TEST);
   gl.Enable(GL_CULL_FACE);
}

static void draw_solids(int n, enum material material)
{
   mat4 view = camera(10, .7f, n * .02f);
   clear_all();
   draw(&quad, material, mul(view, place(0, 0, 0, 30)), white);
   for (int i = 0; i < 60; i++)
      draw(&torus, material, mul(view, items[i].at), items[i].color);
}

static void textures_frame(int n)
{
   draw_solids(n, TEXTURED);
}

static void shading_frame(int n)
{
   draw_solids(n, PER_PIXEL);
}

/* The smallest useful program: its first frame measures start-up. */
static void tiny_setup(void)
{
   quad = make_quad(1);
   gl.Enable(GL_STENCIL_TEST);
}

static void tiny_frame(int n)
{
   clear_all();
   gl.StencilFunc(GL_ALWAYS, 1, 0xff);
   gl.StencilOp(GL_KEEP, GL_KEEP, GL_REPLACE);
   draw(&quad, LIT, mul(turn(2, .5f + n), place(0, 0, 0, .5f)), (rgba){{1, 0, 0, 1}});
   show_stencil_bit(0);
}

/* Whole frames of pixels, out and in. */
static void *pixels;

static void transfer_setup(void)
{
   quad = make_quad(1);
   /* Pages that were never written would all be one page, and far quicker to read. */
   pixels = memset(malloc((size_t)width * height * 4), 0x80, (size_t)width * height * 4);
   make_texture(1);
   gl.TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
   gl.TexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
   clear_all();
   draw(&quad, LIT, place(0, 0, 0, 2), white);
}

static void read_frame(int n)
{
   (void)n;
   gl.ReadPixels(0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
}

static void upload_frame(int n)
{
   (void)n;
   gl.TexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
}

/* A draw changes every pixel, so that the swap has a whole new picture to move. */
static void swap_frame(int n)
{
   draw(&quad, FLAT, place(0, 0, 0, 1), (rgba){{n / 8.f, .5f, .25f, 1}});
}

const struct scene scenes[] = {
   {.name = "stencil-fill", .setup = fill_setup, .frame = fill_frame},
   {.name = "stencil-shadows", .setup = shadows_setup, .frame = shadows_frame},
   {.name = "stencil-paths", .setup = paths_setup, .frame = paths_frame},
   {.name = "stencil-clips", .setup = clips_setup, .frame = clips_frame},
   {.name = "stencil-csg", .setup = csg_setup, .frame = csg_frame},
   {.name = "stencil-churn", .setup = churn_setup, .frame = churn_frame},
   {.name = "stencil-paths-4x", .setup = paths_setup, .frame = paths_frame, .samples = 4},
   {.name = "mesh", .setup = mesh_setup, .frame = mesh_frame},
   {.name = "textures", .setup = solids_setup, .frame = textures_frame},
   {.name = "shading", .setup = solids_setup, .frame = shading_frame, .needs_shaders = true},
   {.name = "tiny", .setup = tiny_setup, .frame = tiny_frame},
   {.name = "read-pixels", .setup = transfer_setup, .frame = read_frame},
   {.name = "tex-sub-image", .setup = transfer_setup, .frame = upload_frame},
   {.name = "swap", .setup = tiny_setup, .frame = swap_frame, .in_window = true},
   {0},
};
