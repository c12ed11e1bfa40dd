unit_dep = declare_dependency(include_directories: '.', dependencies: [cmocka_dep, util_dep])

foreach name : ['containers', 'cpu_count', 'formats']
  test(name, executable(name, name + '.c', dependencies: unit_dep), suite: 'util')
endforeach
