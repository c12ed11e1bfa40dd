inspected = []
foreach name : ['mirror', 'mistakes', 'programs', 'random_scene']
  inspected += executable(name.replace('_', '-'), name + '.c', dependencies: gl_test_dep)
endforeach

foreach name : ['browser', 'command', 'histories', 'mistakes']
  test('inspect-' + name, python,
       args: ['-B', files(name + '_test.py')],
       env: {'STENCILPIPE': tool.full_path(), 'PROGRAMS': meson.current_build_dir(),
             'DEMO': demo.full_path()},
       depends: [tool, inspected, demo], suite: 'inspect', timeout: 600)
endforeach
