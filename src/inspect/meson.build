inspect_lib = static_library('inspect', 'describe.c', 'link.c', 'recording.c', 'session.c',
                             'target.c', gl_generated_headers, dependencies: state_tracker_dep)
inspect_dep = declare_dependency(link_with: inspect_lib)
