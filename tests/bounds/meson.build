# Each run's executor, guard and vectors.
guarded_runs = {
  'interpreter-end': {'STENCILPIPE_JIT': 'off', 'STENCILPIPE_DEBUG': 'guardend'},
  'interpreter-start': {'STENCILPIPE_JIT': 'off', 'STENCILPIPE_DEBUG': 'guardstart'},
}
if 'avx2' in isa_flags
  guarded_runs += {
    'interpreter-sse2': guarded_runs['interpreter-end'] + {'STENCILPIPE_ISA': 'sse2'},
    'interpreter-avx2': guarded_runs['interpreter-end'] + {'STENCILPIPE_ISA': 'avx2'},
  }
endif
if has_llvm
  guarded_runs += {
    'jit-end': {'STENCILPIPE_JIT': 'always', 'STENCILPIPE_DEBUG': 'guardend,nocache'},
    'jit-start': {'STENCILPIPE_JIT': 'always', 'STENCILPIPE_DEBUG': 'guardstart,nocache'},
  }
endif

foreach name : ['buffers', 'geometry', 'textures']
  program = executable(name, name + '.c', link_with: program_test_helpers, dependencies: gl_test_dep)
  foreach run, variables : guarded_runs
    test('bounds-@0@-@1@'.format(name, run), program, env: variables, suite: 'bounds', timeout: 300)
  endforeach
endforeach

test('bounds-hostile',
     executable('hostile', 'hostile.c', link_with: program_test_helpers,
                dependencies: [gl_test_dep, util_dep]),
     suite: 'bounds', timeout: 300)
