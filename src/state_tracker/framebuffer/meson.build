state_tracker_sources += files(
  'axis.c',
  'clear.c',
  'copy.c',
  'framebuffer.c',
  'pixel/rectangle.c',
  'pixel/shader.c',
)
