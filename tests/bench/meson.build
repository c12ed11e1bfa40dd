# The scenes of scripts/bench. It is a benchmark, so no test runs it.
executable('scenes', 'harness.c', 'scenes.c', dependencies: base_deps)
