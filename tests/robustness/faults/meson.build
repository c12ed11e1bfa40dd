drawing_dep = declare_dependency(
  link_with: static_library('drawing', 'drawing.c', dependencies: gl_test_dep),
  dependencies: gl_test_dep,
)
xvfb = [files('../../winsys/with_xvfb.py'), '-screen 0 320x240x24 -extension GLX']

endless = executable('endless', 'endless.c', dependencies: [drawing_dep, dependency('x11')])
foreach jit : has_llvm ? ['off', 'always'] : ['off']
  test('endless-jit-' + jit, endless, suite: 'faults', timeout: 300,
       env: {'STENCILPIPE_JIT': jit, 'STENCILPIPE_THREADS': '3'})
endforeach
test('endless-glx', python, args: [xvfb, endless, 'glx'], suite: 'faults', timeout: 300)
