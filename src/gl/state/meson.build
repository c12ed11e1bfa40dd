gl_sources += files(
  'advice.c', 'answer.c', 'arguments.c', 'attrib.c', 'clip.c', 'color.c', 'depth.c', 'enable.c',
  'es_forms.c', 'fog.c', 'get.c', 'hint.c', 'light.c', 'line.c', 'material.c', 'matrix.c',
  'matrix_forms.c', 'multisample.c', 'point.c', 'polygon.c', 'registry.c', 'stencil.c',
  'viewport.c',
)
