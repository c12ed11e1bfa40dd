page_files = files(
  'page/page.html', 'page/style.css', 'page/common.js', 'page/replay.js', 'page/pictures.js',
  'page/views.js', 'page/commands.js', 'page/details.js', 'page/history.js', 'page/main.js',
)
tool_sources += custom_target(
  input: page_files,
  output: 'inspect_page.h',
  command: [python, files('embed.py'), '@OUTPUT@', '@INPUT@'],
)
tool_sources += files(
  'capture.c', 'command.c', 'encode.c', 'history.c', 'json.c', 'mistakes.c', 'pack.c', 'page.c',
  'program.c', 'progress.c', 'server.c', 'text.c', 'tiles.c',
)
tool_deps += dependency('zlib')
