driver_sources += files(
  'compare.c', 'layout.c', 'pixel.c',
  'blend/bytes.c', 'blend/floats.c', 'blend/key.c', 'blend/output.c',
  'sampler/cube.c', 'sampler/fetch.c', 'sampler/filter.c', 'sampler/lod.c', 'sampler/lookup.c',
  'sampler/probes.c', 'sampler/seamless.c', 'sampler/state.c', 'sampler/wrap.c',
)
