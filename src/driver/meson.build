driver_sources = files()
subdir('texel')

driver_lib = static_library('driver', driver_sources, dependencies: [exec_dep])
driver_dep = declare_dependency(link_with: driver_lib, dependencies: [exec_dep])
