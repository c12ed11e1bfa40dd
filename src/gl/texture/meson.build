gl_sources += files(
  'formats.c', 'objects.c', 'parameters.c', 'settings.c', 'targets.c', 'texenv.c', 'texgen.c',
  'units.c',
  'codec/codec.c', 'codec/etc1.c', 'codec/s3tc.c',
  'image/blocks.c', 'image/checks.c', 'image/compressed.c', 'image/copy.c', 'image/define.c',
  'image/mipmap.c', 'image/open.c', 'image/query.c', 'image/upload.c',
)
