texel_test_lib = static_library('texel_test', 'kernel.c', 'sampler_model.c',
                                dependencies: [unit_dep, driver_dep])

foreach name : ['math', 'pixel', 'blend', 'sampler']
  program = executable(name, name + '.c', link_with: texel_test_lib,
                       dependencies: [unit_dep, driver_dep])
  test(name, program, suite: 'texel', env: ['STENCILPIPE_JIT=off', 'STENCILPIPE_DEBUG=validate'])
endforeach
