state_tracker_sources += files('builtin_uniforms.c', 'executable.c', 'select.c', 'use.c')
subdir('arb')
