compiler_sources += files(
  'bindings.c', 'instructions.c', 'lexer.c', 'operands.c', 'operations.c', 'parameters.c',
  'program.c', 'registers.c',
)
