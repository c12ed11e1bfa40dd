state_tracker_sources += files(
  'blend.c', 'bounds.c', 'depth_stencil_alpha.c', 'matrix.c', 'rasterizer.c', 'shaders.c',
)
