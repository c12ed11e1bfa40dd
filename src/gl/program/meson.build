gl_sources += files(
  'limits.c', 'link.c', 'objects.c', 'parameters.c', 'program.c', 'recipe.c', 'resources.c',
  'shader.c', 'uniform.c', 'use.c',
)
subdir('arb')
