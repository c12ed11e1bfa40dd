exec_sources += files('program.c', 'slots.c')

# Handlers pass control to one another by tail calls, and read the frame's bytes as any type.
handler_args = ['-fno-strict-aliasing'] + cc.get_supported_arguments(
  '-mno-vzeroupper', '-fno-stack-protector')

foreach isa, flags : isa_flags
  args = handler_args + flags + ['-DISA=' + isa]
  exec_libs += static_library('handlers_' + isa, 'handlers/scalar.c', c_args: args,
                              dependencies: ir_dep)
  foreach lanes : isa == 'avx512' ? ['16', '32', '64'] : ['16', '64']
    exec_libs += static_library('handlers_@0@_@1@'.format(isa, lanes), 'handlers/arithmetic.c',
                                'handlers/lanes.c', c_args: args + ['-DLANES=' + lanes],
                                dependencies: ir_dep)
  endforeach
endforeach
