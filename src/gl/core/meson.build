generator_files = files(
  '../../glapi/generator/emit_core.py', '../../glapi/generator/emit_entries.py',
  '../../glapi/generator/emit_exports.py', '../../glapi/generator/emit_lists.py',
  '../../glapi/generator/functions.py', '../../glapi/generator/registry.py',
  '../../glapi/generator/rules.py',
)
generate = [python, '-B', files('../../glapi/generator/generate.py'),
            '--registry', '/usr/share/khronos-api', '--extensions', files('extension_table.h')]

core_generated = custom_target(
  output: ['entry_points.h', 'registry_tables.c', 'fallbacks.c', 'list_recorders.c'],
  command: [generate, '--outputs', '@OUTPUT@'],
  depend_files: generator_files,
)
gl_generated_headers = [core_generated[0]]

gl_sources += [core_generated, files(
  'context.c', 'debug.c', 'dispatch.c', 'egl_image.c', 'enums.c', 'errors.c', 'identity.c',
  'label.c', 'object.c', 'reset.c', 'list/geometry.c', 'list/list.c', 'list/maps.c',
  'list/record.c',
)]
