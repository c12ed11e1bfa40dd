foreach name : ['fixed', 'state', 'stencil']
  test(name, executable(name + '_test', name + '_test.c', dependencies: gl_test_dep), suite: 'state')
endforeach

stencil_wrap_test = executable('stencil_wrap_test', 'stencil_wrap_test.c', dependencies: gl_test_dep)
foreach row : [['1.3', '-GL_EXT_stencil_wrap', '6'], ['1.3', '', '8'], ['1.4', '-GL_EXT_stencil_wrap', '8']]
  test('stencil wrap in ' + row[0] + row[1], stencil_wrap_test, args: row[2], suite: 'state',
       env: {'MESA_GL_VERSION_OVERRIDE': row[0], 'MESA_EXTENSION_OVERRIDE': row[1]})
endforeach

es1_test = executable('es1_test', 'es1_test.c', dependencies: gl_test_dep)
test('es1', es1_test, suite: 'state')
test('es1 without wrapping', es1_test, suite: 'state',
     env: {'MESA_EXTENSION_OVERRIDE': '-GL_OES_stencil_wrap'})

# Linked with no run path, so that it runs on the system's driver unless told otherwise.
random_calls = executable(
  'random_calls', 'random_calls.c',
  dependencies: [cc.find_library('EGL'), cc.find_library('GL')],
)
foreach mode : ['stencil', 'shading']
  test(mode + ' agrees with Mesa', python, suite: 'state', depends: gathered_libraries, timeout: 120,
       args: [files('compare_with_mesa.py'), random_calls, library_folder, mode])
endforeach
