util_sources = files('arena.c', 'array.c', 'cgroup.c', 'cpu.c', 'fp_mode.c', 'guard.c', 'hash.c',
                     'lock.c', 'number.c', 'options.c', 'thread.c')
subdir('format')

# xxHash is compiled in from its header, so it is not needed at run time.
xxhash_headers = dependency('libxxhash').partial_dependency(includes: true, compile_args: true)

util_lib = static_library('util', util_sources, include_directories: includes,
                          dependencies: [base_deps, xxhash_headers])
util_dep = declare_dependency(link_with: util_lib, include_directories: includes,
                              dependencies: base_deps)
