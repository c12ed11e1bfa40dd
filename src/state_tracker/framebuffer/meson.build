state_tracker_sources += files(
  'clear.c',
  'framebuffer.c',
)
