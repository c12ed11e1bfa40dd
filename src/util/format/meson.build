util_sources += files('channel.c', 'convert.c', 'depth_stencil.c', 'description.c', 'small_float.c',
                      'srgb.c', 'unorm8.c')
