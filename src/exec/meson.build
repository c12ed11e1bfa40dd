exec_sources = files()

exec_lib = static_library('exec', exec_sources, dependencies: [ir_dep])
exec_dep = declare_dependency(link_with: exec_lib, dependencies: [ir_dep])
