"""Draws the scenes' ratios as bars, in SVG."""
ROW, LEFT, BARS, TOP = 24, 140, 440, 44
COLORS = {True: "#0b6bcb", False: "#8fb8e3"}


def text(x, y, words, more=""):
    return f'<text x="{x:.0f}" y="{y}" {more}>{words}</text>'


def write_chart(path, ratios):
    scale = BARS / max(ratios.values())
    bottom = TOP + ROW * len(ratios)
    width, height = LEFT + BARS + 60, bottom + 28
    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
             'font-family="sans-serif" font-size="13" fill="#222">',
             f'<rect width="{width}" height="{height}" fill="white"/>',
             text(LEFT, 26, "Frame rate, as a multiple of llvmpipe's", 'font-weight="bold"')]
    for row, (name, ratio) in enumerate(ratios.items()):
        y = TOP + ROW * row
        parts += [text(LEFT - 8, y + 14, name, 'text-anchor="end"'),
                  f'<rect x="{LEFT}" y="{y}" width="{ratio * scale:.1f}" height="18" '
                  f'fill="{COLORS[name.startswith("stencil-")]}"/>',
                  text(LEFT + ratio * scale + 6, y + 14, f"{ratio:.1f}x")]
    parts += [f'<path d="M{LEFT + scale:.1f} {TOP - 4}V{bottom + 2}" stroke="#222" '
              'stroke-dasharray="3 2"/>',
              text(LEFT + scale, bottom + 18, "llvmpipe", 'text-anchor="middle"'), "</svg>"]
    path.write_text("\n".join(parts) + "\n")
