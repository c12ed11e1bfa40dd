exec_sources = files('kernel.c')
exec_libs = []
subdir('interpreter')

exec_lib = static_library('exec', exec_sources, link_with: exec_libs, dependencies: [ir_dep])
exec_dep = declare_dependency(link_with: exec_lib, dependencies: [ir_dep])
