state_tracker_sources += files('assembly.c', 'parameters.c')
