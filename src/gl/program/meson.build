gl_sources += files()
subdir('arb')
