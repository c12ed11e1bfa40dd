# Programs that use this run on build/lib, whatever LD_LIBRARY_PATH says.
driver_libraries_dep = declare_dependency(
  sources: gathered_libraries,
  link_args: ['-L' + library_folder, '-lGL', '-lEGL',
              '-Wl,--disable-new-dtags', '-Wl,-rpath,' + library_folder],
  include_directories: includes,
  dependencies: base_deps,
)

gl_test_includes = include_directories('..')
gl_test_dep = declare_dependency(
  link_with: static_library('gl_test', 'gl_test.c', include_directories: gl_test_includes,
                            dependencies: cmocka_dep),
  include_directories: gl_test_includes,
  dependencies: [cmocka_dep, driver_libraries_dep],
)
