# The scenes of scripts/bench. It is a benchmark, so no test runs it.
executable('scenes', 'harness.c', 'scenes.c', 'surface.c',
           dependencies: [base_deps, winsys_headers])
