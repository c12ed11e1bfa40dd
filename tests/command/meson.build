probe = executable('probe', 'probe.c', dependencies: [dependency('gl'), dependency('egl')])

install_folders = []
foreach name : ['prefix', 'bindir', 'libdir', 'datadir']
  install_folders += get_option(name)
endforeach
command_env = {
  'TEST_TOOL': tool.full_path(),
  'TEST_PROBE': probe.full_path(),
  'TEST_VERSION': meson.project_version(),
  'TEST_JIT': has_llvm.to_string(),
  'TEST_GLVND': glvnd.found().to_string(),
  'TEST_MESON': find_program('meson').full_path(),
  'TEST_FOLDERS': ':'.join(install_folders),
}
foreach name : ['command', 'install']
  test(name, python, args: ['-B', files(name + '_test.py')], env: command_env, timeout: 300,
       depends: [tool, probe, gathered_libraries, gathered_vendor_libraries],
       suite: ['command', 'unsanitized'])
endforeach
