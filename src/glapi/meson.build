entry_points = custom_target(
  output: 'entry_points.c',
  command: [generate, '--outputs', '@OUTPUT@'],
  depend_files: generator_files,
)

glapi_lib = static_library('glapi', 'glapi.c', entry_points, gl_generated_headers,
                           dependencies: util_dep)
glapi_dep = declare_dependency(link_with: glapi_lib, dependencies: gl_dep)
