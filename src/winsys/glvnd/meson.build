# Installs what leads libglvnd to the vendor libraries.

vendor_json_folder = get_option('datadir') / 'glvnd/egl_vendor.d'
egl_vendor = 'libEGL_stencilpipe.so.0'

# Outside /usr the loader may not know the library. libglvnd 1.6 takes a path from the JSON file.
egl_vendor_path = egl_vendor
if get_option('prefix') != '/usr' and glvnd.version().version_compare('>= 1.6')
  egl_vendor_path = run_command(relative_path, get_option('prefix') / get_option('libdir'),
                                get_option('prefix') / vendor_json_folder,
                                check: true).stdout() / egl_vendor
endif
install_data(configure_file(input: 'vendor.json.in', output: 'public.json',
                            configuration: {'library': egl_vendor_path}),
             rename: '60_stencilpipe.json', install_dir: vendor_json_folder)

# `stencilpipe run --glvnd` puts this folder on LD_LIBRARY_PATH. LIBDIR itself would shadow the
# libraries that a program brings with it.
install_data(configure_file(input: 'vendor.json.in', output: 'private.json',
                            configuration: {'library': egl_vendor}),
             rename: '60_stencilpipe.json', install_dir: private_libdir / 'glvnd')
foreach library : vendor_names
  name = 'lib@0@.so.@1@'.format(library[0], library[1])
  install_symlink(name, pointing_to: '../..' / name, install_dir: private_libdir / 'glvnd')
endforeach
