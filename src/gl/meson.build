gl_sources = files()
subdir('core')
subdir('state')
subdir('vertex')
subdir('texture')
subdir('framebuffer')
subdir('program')

gl_lib = static_library('gl', gl_sources, dependencies: [state_tracker_dep])
# Linked whole, or the weak fallbacks would stand in for functions that are defined.
gl_dep = declare_dependency(link_whole: gl_lib, sources: gl_generated_headers,
                            dependencies: [state_tracker_dep])
