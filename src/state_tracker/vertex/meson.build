state_tracker_sources += files('inputs.c')
