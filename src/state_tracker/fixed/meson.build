state_tracker_sources += files('fragment.c', 'lighting.c', 'texenv.c', 'vertex.c')
