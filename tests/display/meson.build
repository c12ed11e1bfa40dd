window_sources = files('window.c')

if has_wayland
  test('wayland',
       executable('wayland_test', 'wayland_test.c', 'compositor.c', window_sources,
                  dependencies: [gl_test_dep, dependency('wayland-client'),
                                 dependency('wayland-egl'), dependency('wayland-server')]),
       suite: 'display', timeout: 120)
  test('weston', python, args: ['-B', files('weston.py'), library_folder],
       depends: [gathered_libraries, gathered_vendor_libraries],
       suite: ['display', 'unsanitized'], timeout: 240)
endif

# scripts/test-kms runs these two on a real device as well.
if has_gbm
  foreach name : ['gbm', 'dma_buf']
    program = executable(name + '_test', name + '_test.c', 'device.c', window_sources,
                         dependencies: [gl_test_dep, gbm_headers], link_args: '-lgbm')
    test(name.replace('_', '-'), program, suite: 'display', timeout: 120)
  endforeach
endif
