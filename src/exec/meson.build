exec_sources = files('kernel.c', 'jit/cache.c', 'jit/code.c', 'jit/compiler.c', 'jit/jit.c',
                     'jit/spawn.c', 'jit/status.c')
exec_libs = []
subdir('interpreter')

llvm_option = get_option('llvm')
# Meson's own LLVM module wants a C++ compiler, and knows no version newer than itself.
llvm_config = find_program('llvm-config-19', 'llvm-config-20', 'llvm-config-21', 'llvm-config-18',
                           'llvm-config-17', 'llvm-config-16', 'llvm-config-15', 'llvm-config',
                           version: '>= 15', required: llvm_option)
llvm_version = 'none'
if llvm_config.found()
  llvm_version = run_command(llvm_config, '--version', check: true).stdout().strip()
  llvm_headers = run_command(llvm_config, '--includedir', check: true).stdout().strip()
  llvm_folder = run_command(llvm_config, '--libdir', check: true).stdout().strip()
  has_llvm = cc.has_header('llvm-c/Core.h', args: '-I' + llvm_headers, required: llvm_option)
else
  has_llvm = false
endif

build_identity = custom_target(
  output: 'build_identity.h',
  depfile: 'build_identity.h.d',
  command: [python, files('build_identity.py'), '@OUTPUT@', llvm_version,
            meson.current_source_dir(), meson.current_source_dir() / '../ir'],
)
protocol_lib = static_library('protocol', 'protocol.c', build_identity, dependencies: util_dep)

exec_lib = static_library('exec', exec_sources, link_with: [exec_libs, protocol_lib],
                          dependencies: [ir_dep])
exec_dep = declare_dependency(link_with: exec_lib, dependencies: [ir_dep])

# LLVM runs in a process of its own, which the driver looks for beside its library.
jit_helpers = []
if has_llvm
  subdir('llvm')
  jit_helpers += executable(
    'stencilpipe-jit',
    'llvm/arithmetic.c', 'llvm/compile.c', 'llvm/kernel.c', 'llvm/link.c', 'llvm/main.c',
    'llvm/masks.c', 'llvm/memory.c', 'llvm/neon.c', 'llvm/vectors.c',
    link_with: protocol_lib,
    c_args: '-isystem' + llvm_headers,
    link_args: llvm_link_args,
    build_rpath: llvm_rpath,
    dependencies: ir_dep,
    install: true,
    install_dir: private_libdir,
    install_rpath: llvm_rpath,
  )
endif
