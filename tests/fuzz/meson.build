# scripts/fuzz builds these with clang, and with the sanitizers in all of the driver.
if not get_option('fuzzers')
  subdir_done()
endif

call_tables = custom_target(
  output: 'call_tables.c',
  command: [python, '-B', files('gl/emit_calls.py'), '/usr/share/khronos-api/gl.xml', '@OUTPUT@'],
  env: {'PYTHONPATH': meson.project_source_root() / 'src/glapi/generator'},
  depend_files: [generator_files, '../../src/gl/core/extension_table.h'],
)

fuzzers = {
  'arb': [files('arb.c'), compiler_dep],
  'binary': [files('binary.c', 'context.c'), [driver_libraries_dep, util_dep]],
  'cache': [files('cache.c'), exec_dep],
  'calls': [[call_tables, files('context.c', 'gl/arguments.c', 'gl/images.c', 'gl/mutate.c',
                                'gl/programs.c', 'gl/run.c', 'gl/shortcuts.c', 'gl/values.c')],
            [driver_libraries_dep, util_dep]],
  'glsl': [files('glsl.c'), compiler_dep],
}
foreach name, parts : fuzzers
  executable(name, parts[0], dependencies: parts[1], link_args: '-fsanitize=fuzzer')
endforeach
