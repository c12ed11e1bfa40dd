gl_sources += files(
  'array/fetch.c',
  'array/get.c',
  'array/object.c',
  'array/pointer.c',
  'buffer/binding.c',
  'buffer/data.c',
  'draw.c',
  'eval/evaluate.c',
  'eval/map.c',
  'immediate/captured_draw.c',
  'immediate/current.c',
  'immediate/immediate.c',
  'names.c',
  'query_object.c',
  'raster_position.c',
  'render_mode.c',
  'sync.c',
)

gl_sources += custom_target(
  'vertex_families',
  input: 'immediate/families.py',
  output: 'families.c',
  command: [python, '@INPUT@', '@OUTPUT@'],
)
