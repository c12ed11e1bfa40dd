# Unlike other tests, these programs heed LD_LIBRARY_PATH, so as to run on a copy of the driver.
movable_driver_dep = declare_dependency(
  sources: gathered_libraries,
  link_args: ['-L' + library_folder, '-lGL', '-lEGL',
              '-Wl,--enable-new-dtags', '-Wl,-rpath,' + library_folder],
  include_directories: includes,
  dependencies: base_deps,
)

process_programs = [
  executable('host', 'host.c', 'host_lifetime.c', 'host_sandbox.c', 'host_settings.c', 'scene.c',
             dependencies: movable_driver_dep),
  shared_module('plugin', 'scene.c', c_args: '-fvisibility=default',
                dependencies: movable_driver_dep),
  executable('plugin_host', 'plugin_host.c', include_directories: includes,
             dependencies: base_deps),
  executable('fake_compiler', 'fake_compiler.c', link_with: protocol_lib,
             include_directories: includes),
]

# They start their programs themselves, so no emulator can be put in between.
foreach name : meson.is_cross_build() ? [] : ['cache', 'compiler', 'lifetime', 'settings']
  test('process-' + name, python,
       args: ['-B', files(name + '_test.py'), meson.current_build_dir(), library_folder],
       depends: process_programs, suite: ['process', 'unsanitized'], timeout: 600)
endforeach

objdump = find_program('objdump', required: false)
if objdump.found() and host_machine.cpu_family() == 'x86_64'
  test('process-arithmetic', python,
       args: [files('arithmetic_test.py'), objdump.full_path(), core_library],
       suite: ['process', 'unsanitized'], timeout: 300)
endif

foreach name : ['threads', 'contexts']
  test('process-' + name,
       executable(name + '_test', name + '_test.c', 'scene.c', dependencies: gl_test_dep),
       env: ['STENCILPIPE_THREADS=3', 'STENCILPIPE_DEBUG=nocache',
             'GLIBC_TUNABLES=glibc.malloc.tcache_count=0'],
       suite: ['process', name == 'threads' ? 'threads' : 'unsanitized'], timeout: 600)
endforeach
