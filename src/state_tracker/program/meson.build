state_tracker_sources += files('select.c')
subdir('arb')
