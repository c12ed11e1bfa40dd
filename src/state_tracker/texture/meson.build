state_tracker_sources += files('mipmap.c', 'samplers.c', 'storage.c', 'texture.c')
