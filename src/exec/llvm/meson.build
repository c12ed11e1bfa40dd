# How stencilpipe-jit links to LLVM: llvm_link_args and llvm_rpath.

# The shared library's relocations and constructors delay the first compiled kernel, so archives are
# preferred. A fixed address saves the relocations that remain.
static_option = get_option('llvm_static')
llvm_is_static = false
if static_option.allowed()
  target = host_machine.cpu_family() == 'aarch64' ? 'aarch64' : 'x86'
  archives = run_command(llvm_config, '--link-static', '--libs', '--system-libs',
                         target + 'codegen', 'passes', check: false)
  llvm_link_args = ['-L' + llvm_folder, '-no-pie', '-Wl,--gc-sections', '-Wl,--as-needed',
                    archives.stdout().split(), '-l:libstdc++.a', '-static-libgcc']
  llvm_is_static = archives.returncode() == 0 and cc.has_function('LLVMShutdown',
                                                                  args: llvm_link_args)
  static_option.require(llvm_is_static,
                        error_message: 'LLVM\'s archives, or libraries that they need, are missing')
endif

llvm_rpath = ''
if not llvm_is_static
  llvm_link_args = ['-L' + llvm_folder,
                    run_command(llvm_config, '--libs', check: true).stdout().split()]
  llvm_rpath = llvm_folder
endif
