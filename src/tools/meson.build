tool_sources = files('info.c', 'launch.c', 'main.c', 'run.c', 'switches.c')
tool_deps = [util_dep]

# A relative path, so that the installed tree can be moved.
bindir_to_libraries = run_command(
  python, '-c', 'import os, sys; print(os.path.relpath(*sys.argv[1:]))',
  get_option('prefix') / private_libdir, get_option('prefix') / get_option('bindir'),
  check: true,
).stdout().strip()
tool_args = ['-DBINDIR_TO_LIBRARIES="@0@"'.format(bindir_to_libraries)]
