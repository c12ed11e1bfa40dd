glsl_test_deps = [compiler_dep, exec_dep, cmocka_dep]
glsl_test_lib = static_library('glsl_test', 'harness.c', dependencies: glsl_test_deps)

glsl_tests = {
  'bounds': ['-Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc'],
  'execution': [],
  'linking': [],
  'source': [],
}
foreach name, link_args : glsl_tests
  program = executable(name, name + '.c', link_with: glsl_test_lib, link_args: link_args,
                       dependencies: glsl_test_deps)
  test('glsl-' + name, program, suite: 'compiler', timeout: 120)
endforeach

executable('check_piglit', 'check_piglit.c', dependencies: compiler_dep)
