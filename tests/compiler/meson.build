executable('check_piglit', 'check_piglit.c', dependencies: compiler_dep)
