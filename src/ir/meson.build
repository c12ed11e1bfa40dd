ir_sources = files('math.c')

ir_lib = static_library('ir', ir_sources, dependencies: [util_dep])
ir_dep = declare_dependency(link_with: ir_lib, dependencies: [util_dep])
