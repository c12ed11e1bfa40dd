texture_codec_sources = files('codec/codec.c', 'codec/etc.c', 'codec/rgtc.c', 'codec/s3tc.c')

gl_sources += texture_codec_sources + files(
  'formats.c', 'objects.c', 'parameters.c', 'settings.c', 'targets.c', 'texenv.c', 'texgen.c',
  'samplers.c', 'units.c',
  'image/blocks.c', 'image/buffer.c', 'image/clear.c',
  'image/checks.c', 'image/compressed.c', 'image/copy.c', 'image/define.c',
  'image/mipmap.c', 'image/open.c', 'image/query.c', 'image/upload.c',
)
