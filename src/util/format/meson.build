util_sources += files()
