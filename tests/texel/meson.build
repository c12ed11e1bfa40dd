texel_test_lib = static_library('texel_test', 'kernel.c', 'sampler_model.c',
                                dependencies: [unit_dep, driver_dep])

foreach name : ['math', 'pixel', 'blend', 'sampler']
  program = executable(name, name + '.c', link_with: texel_test_lib,
                       dependencies: [unit_dep, driver_dep])
  foreach jit : ['off'] + (has_llvm ? ['always'] : [])
    test('@0@-jit-@1@'.format(name, jit), program, depends: jit_helpers, suite: 'texel', timeout: 120,
         env: ['STENCILPIPE_JIT=' + jit, 'STENCILPIPE_DEBUG=validate',
               'XDG_CACHE_HOME=' + meson.current_build_dir() / 'cache'])
  endforeach
endforeach
