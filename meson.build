project(
  'stencilpipe', 'c',
  version: '0.1.0',
  meson_version: '>= 1.0',
  default_options: ['c_std=gnu11', 'warning_level=2', 'buildtype=release', 'b_ndebug=if-release',
                    'optimization=2'],
)

cc = meson.get_compiler('c')
python = find_program('python3')

add_project_arguments(
  '-D_GNU_SOURCE',
  '-DSTENCILPIPE_VERSION="@0@"'.format(meson.project_version()),
  '-fvisibility=hidden',
  # Pictures must not depend on which multiplications the compiler would fuse.
  '-ffp-contract=off',
  '-fno-math-errno',
  '-Wshadow', '-Wvla', '-Wmissing-prototypes',
  language: 'c',
)

includes = include_directories('include', 'src')
base_deps = [dependency('threads'), cc.find_library('m'), cc.find_library('dl', required: false)]

# Vector code is compiled once for each instruction set, with -DISA=name, and picked at run time.
isa_flags = {'base': []}
if not get_option('wide_vectors')
  add_project_arguments('-DBASE_ISA_ONLY', language: 'c')
elif host_machine.cpu_family() == 'x86_64'
  isa_flags += {
    'sse4': ['-msse4.1'],
    'avx2': ['-mavx2', '-mbmi', '-mbmi2', '-mpopcnt'],
    'avx512': ['-mavx512f', '-mavx512bw', '-mavx512dq', '-mavx512vl', '-mbmi', '-mbmi2', '-mpopcnt',
               '-mprefer-vector-width=512'],
  }
endif

# The libraries are installed off the loader's path, where they shadow nothing.
private_libdir = get_option('libdir') / 'stencilpipe'
# Prints the way to its first folder from its second. Such paths let the installed tree be moved.
relative_path = [python, '-c', 'import os, sys; print(os.path.relpath(*sys.argv[1:]), end="")']

# Each layer is a static library, <layer>_dep, that may use only those before it.
subdir('src/util')
subdir('src/ir')
subdir('src/exec')
subdir('src/driver')
subdir('src/compiler')
subdir('src/state_tracker')
subdir('src/gl')
subdir('src/inspect')
subdir('src/glapi')
subdir('src/winsys')
subdir('src/tools')

# Made here, so that it lies beside lib/ at the top of the build folder.
tool = executable('stencilpipe', tool_sources, c_args: tool_args, dependencies: tool_deps,
                  install: true)

# Mesa no longer ships this header. It is off the compiler's path, like the libraries.
install_headers('src/winsys/osmesa/osmesa.h', subdir: 'stencilpipe/GL')
install_man('docs/stencilpipe.1')
install_subdir('docs', install_dir: get_option('datadir') / 'doc/stencilpipe',
               strip_directory: true, exclude_files: 'stencilpipe.1')

if get_option('tests')
  subdir('tests')
endif
