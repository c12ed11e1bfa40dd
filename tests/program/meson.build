subdir('arb')
