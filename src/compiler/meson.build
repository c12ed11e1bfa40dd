compiler_sources = files()
subdir('arb')
subdir('glsl')

compiler_lib = static_library('compiler', compiler_sources, dependencies: [ir_dep])
compiler_dep = declare_dependency(link_with: compiler_lib, dependencies: [ir_dep])
