ir_sources = files('math.c')

ir_sources += files(
  'evaluate.c', 'function.c', 'print.c', 'rules.c', 'shader.c', 'validate.c',
  'builder/builder.c', 'builder/control.c', 'builder/fold.c', 'builder/simplify.c',
  'builder/values.c',
  'passes/dead_code.c', 'passes/dead_writes.c', 'passes/divergence.c',
  'passes/forward_variables.c', 'passes/hoist_invariants.c', 'passes/mask_branches.c',
  'passes/optimize.c', 'passes/rewrite.c', 'passes/split_arrays.c', 'passes/unroll_loops.c',
)

# This folder stays off the include path, where its math.h would hide the C library's.
ir_lib = static_library('ir', ir_sources, dependencies: [util_dep],
                        implicit_include_directories: false)
ir_dep = declare_dependency(link_with: ir_lib, dependencies: [util_dep])
