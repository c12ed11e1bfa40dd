foreach name : ['clear', 'objects', 'blit', 'read_pixels', 'draw_pixels', 'formats', 'layers_and_samples',
                'conditions']
  test('framebuffer_' + name,
       executable('framebuffer_' + name, name + '.c', dependencies: gl_test_dep))
endforeach

test('framebuffer_drawable',
     executable('framebuffer_drawable', 'drawable.c', dependencies: [cmocka_dep, gl_dep, driver_dep]))
