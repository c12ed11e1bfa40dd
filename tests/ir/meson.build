foreach name : ['builder', 'passes']
  test(name, executable(name, name + '.c', dependencies: [ir_dep, cmocka_dep]), suite: 'ir')
endforeach
