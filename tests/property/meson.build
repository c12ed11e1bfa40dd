# Linked with no run path, so that they run on the system's driver unless told otherwise.
any_driver_deps = [cc.find_library('EGL'), cc.find_library('GL'), cmocka_dep, util_dep]

# The program, and how many seeds it interprets and compiles.
properties = {'shaders': ['run_shaders', '40', '6'], 'stencil': ['random_stencil', '100', '2']}
foreach mode, row : properties
  program = executable(row[0], row[0] + '.c', include_directories: gl_test_includes,
                       dependencies: any_driver_deps)
  test('random-' + mode, python, suite: 'property', depends: gathered_libraries, timeout: 600,
       args: ['-B', files('agree.py'), mode, program, library_folder, '--count', row[1],
              '--compiled', has_llvm ? row[2] : '0'])
endforeach
