tool_sources = files('info.c', 'launch.c', 'main.c', 'run.c', 'switches.c')
tool_deps = [util_dep]
subdir('inspect')

bindir_to_libraries = run_command(relative_path, get_option('prefix') / private_libdir,
                                  get_option('prefix') / get_option('bindir'), check: true).stdout()
tool_args = ['-DBINDIR_TO_LIBRARIES="@0@"'.format(bindir_to_libraries)]
