driver_sources = files(
  'base/grid.c', 'base/pool.c', 'base/stats.c', 'base/tiling.c', 'base/vector_code.c',
  'context/bindings.c', 'context/clear.c', 'context/context.c', 'context/derive.c', 'context/draw.c',
  'context/framebuffer.c', 'context/query.c', 'context/screen.c', 'context/setup.c',
  'context/state.c', 'context/stream_output.c', 'context/streams.c', 'context/transfer.c',
  'geometry/amplify.c', 'geometry/assemble.c', 'geometry/bin.c', 'geometry/capture.c', 'geometry/clip.c',
  'geometry/geometry.c', 'geometry/line.c', 'geometry/point.c', 'geometry/polygon.c',
  'geometry/shape.c', 'geometry/stream_output.c',
  'kernel/attribute.c', 'kernel/cache.c', 'kernel/depth_stencil.c', 'kernel/fragment.c',
  'kernel/interpolate.c', 'kernel/pipeline.c', 'kernel/shader.c', 'kernel/test_plan.c',
  'kernel/geometry.c', 'kernel/outputs.c', 'kernel/vertex.c',
  'observe/draw.c', 'observe/tile.c',
  'raster/clear.c', 'raster/stipple.c', 'raster/tile.c',
  'resource/block.c', 'resource/image.c', 'resource/image_copy.c', 'resource/linear_copy.c',
  'resource/resource.c', 'resource/storage.c',
  'scene/scene.c',
)
subdir('texel')

driver_vector_sources = files(
  'base/vector_table.c', 'geometry/project.c', 'geometry/triangles.c', 'geometry/vertices.c',
  'raster/rasterize.c', 'raster/shade.c',
)
# Loops of unknown length are worth vectorising here, which GCC does not do at -O2.
vectorize = cc.get_supported_arguments('-fvect-cost-model=dynamic')
driver_vector_libs = []
foreach isa, flags : isa_flags
  driver_vector_libs += static_library('driver_' + isa, driver_vector_sources,
                                       c_args: ['-DISA=' + isa] + flags + vectorize,
                                       dependencies: exec_dep)
endforeach

driver_lib = static_library('driver', driver_sources, c_args: vectorize,
                            link_whole: driver_vector_libs, dependencies: exec_dep)
driver_dep = declare_dependency(link_with: driver_lib, dependencies: exec_dep)
