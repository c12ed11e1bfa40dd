vertex_test_support = static_library('vertex_test', 'capture.c', dependencies: gl_test_dep)

foreach name : ['array', 'buffer', 'eval', 'immediate', 'query', 'render_mode',
                'transform_feedback']
  test('vertex-' + name,
       executable(name + '_test', name + '_test.c', link_with: vertex_test_support,
                  dependencies: gl_test_dep))
endforeach
