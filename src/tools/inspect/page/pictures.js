// Paints a sheet's buffers and a command's outcomes as four pictures at the framebuffer's size.

function packColor(red, green, blue) {
  return (0xff000000 | blue << 16 | green << 8 | red) >>> 0;
}

function parseColor(text) {
  const value = parseInt(text.trim().slice(1), 16);
  return packColor(value >> 16, value >> 8 & 255, value & 255);
}

function cssColor(packed) {
  return `rgb(${packed & 255} ${packed >> 8 & 255} ${packed >> 16 & 255})`;
}

/** Counts start at 0 and go either way, so values near 0 and near 255 get the clearest colours. */
const STENCIL_COLORS = (() => {
  const colors = new Uint32Array(256);
  for (let value = 0; value < 256; value++) {
    const wave = phase => Math.round(175 + 70 * Math.cos(value * 2.4 + phase));
    colors[value] = packColor(wave(0), wave(2.1), wave(4.2));
  }
  const rising = ['#232832', '#4c9dff', '#ffe04a', '#4fdc7b', '#c792ff', '#4fe0e6', '#ff9d5c'];
  const falling = ['#ff6257', '#ffc4d8', '#c9a26b'];
  rising.forEach((color, value) => colors[value] = parseColor(color));
  falling.forEach((color, below) => colors[255 - below] = parseColor(color));
  return colors;
})();

function inkOn(value) {
  return value ? '#0b0d10' : '#e8ebf0';
}

function stencilChip(value) {
  const chip = element('span.value', String(value));
  chip.style.background = cssColor(STENCIL_COLORS[value]);
  chip.style.color = inkOn(value);
  return chip;
}

function swatch(packed) {
  const made = element('span.swatch');
  made.style.background = cssColor(packed);
  return made;
}

/** For each set of outcomes that a sample can have had; 0 where the picture shows through. */
function outcomeColors(only) {
  const style = getComputedStyle(document.documentElement);
  return Uint32Array.from({length: 1 << OUTCOMES.length}, (_, outcomes) => {
    const tints =
      Object.keys(TINTS).filter(tint => outcomes & TINTS[tint] && (!only || tint === only));
    const tint = tints.length > 1 ? 'mixed' : tints[0];
    return tint ? parseColor(style.getPropertyValue('--' + tint)) : 0;
  });
}

class Pictures {
  constructor(sheet) {
    const {width, height} = sheet.framebuffer;
    this.sheet = sheet;
    this.image = new ImageData(width, height);
    this.pixels = new Uint32Array(this.image.data.buffer);
    this.canvases = {};
    for (const name of ['color', 'stencil', 'outcomes', 'depth'])
      this.canvases[name] = Object.assign(document.createElement('canvas'), {width, height});
  }

  /** Calls visit(tile, start in the tile, start in the picture, length) for each row of each. */
  forEachRow(tiles, visit) {
    const {width, height} = this.sheet.framebuffer;
    for (const tile of tiles) {
      const length = Math.min(TILE, width - tile.x);
      for (let row = 0; row < Math.min(TILE, height - tile.y); row++)
        visit(tile, row * TILE, (height - 1 - tile.y - row) * width + tile.x, length);
    }
  }

  paint(name, tiles, paintRow) {
    if (!tiles.length) this.pixels.fill(0);
    this.forEachRow(tiles, paintRow);
    this.canvases[name].getContext('2d').putImageData(this.image, 0, 0);
  }

  paintColor(showsAlpha) {
    const pixels = this.pixels;
    this.paint('color', this.sheet.colorTiles, ({color}, from, to, length) => {
      for (let i = 0; i < length; i++)
        pixels[to + i] =
          (showsAlpha ? (color[from + i] >>> 24) * 0x010101 : color[from + i]) | 0xff000000;
    });
  }

  /** `bit` is negative for whole values. Returns how many pixels hold each value. */
  paintStencil(sample, bit) {
    const pixels = this.pixels, counts = new Uint32Array(256), start = sample * TILE_PIXELS;
    const colors = bit < 0 ?
      STENCIL_COLORS :
      STENCIL_COLORS.map((_, value) => value >> bit & 1 ? 0xffffffff : STENCIL_COLORS[0]);
    this.paint('stencil', this.sheet.tiles, ({stencil}, from, to, length) => {
      for (let i = 0; i < length; i++) {
        const value = stencil[start + from + i];
        pixels[to + i] = colors[value];
        counts[value]++;
      }
    });
    return counts;
  }

  /** Fragments lie over a dim copy of the colour buffer. Returns whether any pixel is mixed. */
  paintOutcomes(sample, command, only) {
    const {sheet, pixels} = this, colors = outcomeColors(only), start = sample * TILE_PIXELS;
    const seen = new Uint8Array(colors.length);
    this.paint('outcomes', sheet.tiles, (tile, from, to, length) => {
      const color = sheet.colorTiles[sheet.tileNumber(tile.x, tile.y)]?.color ?? tile.color;
      const wanted = tile.command === command ? 255 : 0;
      for (let i = 0; i < length; i++) {
        const outcomes = tile.outcomes[start + from + i] & wanted;
        const grey = 22 + ((color[from + i] >> 8 & 255) >> 2);
        seen[outcomes] = 1;
        pixels[to + i] = colors[outcomes] || 0xff000000 | grey * 0x010101;
      }
    });
    return seen.some((is, outcomes) => is && Object.values(TINTS).every(bits => outcomes & ~bits) &&
                       outcomes > 0);
  }

  /** Stored depths that cut the picture into equal parts, leaving out those of the far plane. */
  depthSteps(start, far) {
    const found = [];
    let least = far, most = 0;
    const sparse = this.pixels.length > 1 << 16 ? 7 : 0;
    this.forEachRow(this.sheet.tiles, ({depth}, from, _, length) => {
      for (let i = 0; i < length; i++) {
        const value = depth[start + from + i];
        if (value >= far) continue;
        least = Math.min(least, value);
        most = Math.max(most, value);
        if (!((from >> 6 | i) & sparse)) found.push(value);
      }
    });
    const sorted = Uint32Array.from(found).sort();
    const inner = Array.from({length: 15}, (_, i) => sorted[sorted.length * (i + 1) >> 4] ?? least);
    return least > most ? [] : [...new Set([least, ...inner, most])];
  }

  /**
   * Perspective crowds depths together, so the greys are spread over those that are there. Returns
   * the nearest and farthest that are short of the far plane, if any is.
   */
  paintDepth(sample) {
    const {framebuffer} = this.sheet, pixels = this.pixels, start = sample * TILE_PIXELS;
    const far = framebuffer.float_depth ? 0x3f800000 : 2 ** framebuffer.depth_bits - 1;
    const steps = this.depthSteps(start, far), last = steps.length - 1;
    this.paint('depth', this.sheet.tiles, ({depth}, from, to, length) => {
      for (let i = 0, step = 0; i < length; i++) {
        const value = depth[start + from + i];
        let grey = value >= far ? 0 : 150;
        if (grey && last > 0) {
          while (step > 0 && value < steps[step]) step--;
          while (step < last - 1 && value > steps[step + 1]) step++;
          grey =
            245 - 200 * (step + (value - steps[step]) / (steps[step + 1] - steps[step])) / last;
        }
        pixels[to + i] = 0xff000000 | (grey | 0) * 0x010101;
      }
    });
    return steps.length ? [steps[0], steps[last]] : null;
  }
}
