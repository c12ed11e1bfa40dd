test('egl', executable('egl_test', 'egl_test.c', dependencies: gl_test_dep))

x11_test = executable('x11_test', 'x11_test.c', dependencies: [gl_test_dep, dependency('x11')])

# The options of the X server that each run starts, and its environment.
x11_runs = {
  'x11': ['-screen 0 320x240x24', {}],
  'x11-no-glx': ['-screen 0 320x240x24 -extension GLX', {'STENCILPIPE_DEBUG': 'noshm'}],
  'x11-16-bits': ['-screen 0 320x240x16 -extension GLX -extension MIT-SHM', {}],
}
foreach name, run : x11_runs
  test(name, python, args: [files('with_xvfb.py'), run[0], x11_test], env: run[1], timeout: 60)
endforeach
