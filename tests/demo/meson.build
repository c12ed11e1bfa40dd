# It links the system's libraries, as any program would, and so runs on any driver.
demo = executable(
  'shadows', 'shadows.c',
  dependencies: [dependency('gl'), dependency('egl'), dependency('libpng'), base_deps],
)
