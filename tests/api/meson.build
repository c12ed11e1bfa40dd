foreach name : ['debug', 'dispatch', 'list']
  test('api-' + name, executable(name + '_test', name + '_test.c', dependencies: gl_test_dep))
endforeach

test('api-names', executable('names_test', 'names_test.c', '../../src/gl/core/object.c',
                             dependencies: [util_dep, cmocka_dep]))

test('api-symbols', python,
     args: ['-B', files('symbols_test.py'), library_folder, gl_lib,
            dependency('gl').get_variable('libdir')],
     env: {'PYTHONPATH': meson.project_source_root() / 'src/glapi/generator'},
     depends: gathered_libraries, suite: 'unsanitized')

test('api-support-page', python,
     args: ['-B', files('support_page_test.py', '../../src/gl/core/extension_table.h',
                        '../../docs/support.md')])
