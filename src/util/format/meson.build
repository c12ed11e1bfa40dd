util_sources += files('description.c')
