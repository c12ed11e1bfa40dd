state_tracker_sources = files(
  'st_cache.c', 'st_context.c', 'st_print.c', 'st_shader.c', 'st_values.c',
)
subdir('state')
subdir('fixed')
subdir('vertex')
subdir('texture')
subdir('framebuffer')
subdir('program')

state_tracker_lib = static_library('state_tracker', state_tracker_sources, dependencies: [compiler_dep])
state_tracker_dep = declare_dependency(link_with: state_tracker_lib, dependencies: [compiler_dep])
