test('program-assembly', executable('program-assembly', 'assembly.c', dependencies: gl_test_dep))
