// Unpacks the capture, and replays the histories of tiles, whose format is in ../encode.h. No test
// is made here: every outcome and stencil value was recorded from the driver.

const TILE = 64, TILE_PIXELS = TILE * TILE;
const OP_RESET = 0, OP_COMMAND = 1, OP_PRIMITIVE = 2, OP_PATCH = 3, OP_GROUP = 8;
const GROUP_HAS_DEPTHS = 1, GROUP_HAS_REFERENCES = 2;
const RESULT_OUTCOME = 7, RESULT_IS_RELATIVE = 8, RESULT_IS_LAST = 16;
const COLOR = 0, DEPTH = 1;

const laneOutcomes = new Uint8Array(16);
const chunkElements = document.querySelectorAll('script.chunk');

function fromBase64(text) {
  if (Uint8Array['fromBase64']) return Uint8Array['fromBase64'](text);
  const binary = atob(text), bytes = new Uint8Array(binary.length);
  for (let i = 0; i < binary.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

async function unpack(node) {
  const packed = new ReadableStream({
    start(source) {
      source.enqueue(fromBase64(node.textContent));
      source.close();
    }
  });
  const inflater = new globalThis['DecompressionStream']('deflate-raw');
  const reader = packed.pipeThrough(inflater).getReader(), parts = [];
  for (let part; (part = (await reader.read()).value);) parts.push(part);
  const bytes = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  for (let i = 0, at = 0; i < parts.length; at += parts[i++].length) bytes.set(parts[i], at);
  return bytes;
}

async function loadReport() {
  return JSON.parse(new TextDecoder().decode(await unpack(byId('capture'))));
}

function lowestBit(bits) {
  return 31 - Math.clz32(bits & -bits);
}

function roundToEven(value) {
  return value + 2 ** 52 - 2 ** 52;  // doubles of that size have no fraction
}

/** One tile's pixels at some point of its history. */
class Tile {
  constructor(framebuffer, entry, x, y) {
    this.framebuffer = framebuffer;
    this.entry = entry;
    this.x = x;
    this.y = y;
    this.color = new Uint32Array(TILE_PIXELS);
    this.depth = new Uint32Array(TILE_PIXELS * framebuffer.samples);
    this.stencil = new Uint8Array(TILE_PIXELS * framebuffer.samples);
    /** A bit for each outcome that a sample had in `command`. */
    this.outcomes = new Uint8Array(TILE_PIXELS * framebuffer.samples);
    this.command = -1;

    this.chunk = -1;
    this.bytes = new Uint8Array(0);
    this.at = 0;
    this.writesDepth = false;
    this.references = [0, 0];
    this.primitive = 0;
    this.backFacing = 0;
    this.plane = new Float32Array(5);
    this.place = 0;
    this.samplePosition = [0.5, 0.5];
    this.depthScale = Math.fround(2 ** framebuffer.depth_bits - 1);
    /** Hears of one sample's fragments, and of each command before it runs. */
    this.probe = null;
  }

  number() {
    let value = 0;
    for (let shift = 0;; shift += 7) {
      const byte = this.bytes[this.at++];
      value |= (byte & 127) << shift;
      if (!(byte & 128)) return value >>> 0;
    }
  }

  signed() {
    const value = this.number();
    return (value >>> 1) ^ -(value & 1);
  }

  reset() {
    this.color.fill(0);
    this.depth.fill(0);
    this.stencil.fill(0);
  }

  readCommand(command) {
    if (command !== this.command) {
      this.probe?.beforeCommand(command);
      this.outcomes.fill(0);
    }
    this.command = command;
    this.writesDepth = Boolean(this.bytes[this.at++]);
    this.references[0] = this.bytes[this.at++];
    this.references[1] = this.bytes[this.at++];
    this.place = 0;
  }

  readPrimitive() {
    this.primitive = this.number();
    this.backFacing = this.bytes[this.at++];
    new Uint8Array(this.plane.buffer).set(this.bytes.subarray(this.at, this.at += 20));
  }

  readDifference(plane, predicted) {
    if (plane === DEPTH) return predicted + this.signed();
    let value = 0;
    for (let shift = 0; shift < (plane === COLOR ? 32 : 8); shift += 8)
      value |= ((predicted >>> shift) + this.bytes[this.at++] & 255) << shift;
    return value;
  }

  readPatch() {
    const [plane, sample, left, bottom, width, height] = this.bytes.subarray(this.at, this.at += 6);
    const values = [this.color, this.depth, this.stencil][plane].subarray(sample * TILE_PIXELS);
    for (let done = 0; done < width * height;) {
      done += this.number();
      const firstDifferent = done + this.number(), end = firstDifferent + this.number();
      let x = left + done % width, y = bottom + Math.floor(done / width);
      for (; done < end; done++) {
        const i = y * TILE + x;
        let value = x ? values[i - 1] : y ? values[i - TILE] : 0;
        if (plane === DEPTH && x && y) value += values[i - TILE] - values[i - TILE - 1];
        values[i] = done < firstDifferent ? value : this.readDifference(plane, value);
        if (++x === left + width) {
          x = left;
          y++;
        }
      }
    }
  }

  /** The same guess as in encode.c, where it is checked against the driver's depth. */
  depthFromPlane(index) {
    const single = Math.fround, plane = this.plane;
    const dx = single(this.x + (index & 63) + this.samplePosition[0] - plane[0]);
    const dy = single(this.y + (index >> 6 & 63) + this.samplePosition[1] - plane[1]);
    let z = single(single(plane[2] + single(dy * plane[4])) + single(dx * plane[3]));
    z = z > 0 ? Math.min(z, 1) : 0;
    if (!this.framebuffer.float_depth) return roundToEven(single(z * this.depthScale));
    floatBits.setFloat32(0, z);
    return floatBits.getUint32(0);
  }

  /** Returns the index of the group's first sample. */
  readGroupPlace() {
    const bytes = this.bytes, place = this.place = this.place + bytes[this.at++] & 255;
    let sample = 0;
    if (this.framebuffer.samples > 1) {
      sample = bytes[this.at++];
      this.samplePosition[0] = bytes[this.at++] / 256;
      this.samplePosition[1] = bytes[this.at++] / 256;
    }
    return sample * TILE_PIXELS + (place >> 4) * 4 * TILE + (place & 15) * 4;
  }

  /** Applies a group's results to stencil, and notes each lane's outcome. Returns its coverage. */
  readResults(corner) {
    const {bytes, stencil, outcomes} = this;
    for (let covered = 0;;) {
      const flags = bytes[this.at++], value = bytes[this.at++];
      const lanes = bytes[this.at++] | bytes[this.at++] << 8;
      const kept = flags & RESULT_IS_RELATIVE ? 255 : 0, outcome = flags & RESULT_OUTCOME;
      for (let rest = lanes; rest; rest &= rest - 1) {
        const lane = lowestBit(rest), index = corner + (lane >> 2) * TILE + (lane & 3);
        stencil[index] = (stencil[index] & kept) + value;
        outcomes[index] |= 1 << outcome;
        laneOutcomes[lane] = outcome;
      }
      covered |= lanes;
      if (flags & RESULT_IS_LAST) return covered;
    }
  }

  readGroup(flags) {
    const corner = this.readGroupPlace(), probed = this.probe ? this.probe.index : -1;
    const before = probed < 0 ? 0 : this.stencil[probed], covered = this.readResults(corner);
    if (!flags && !this.writesDepth && probed < 0) return;

    let depth = 0, count = 0, found = null, foundAt = 0;
    for (let rest = covered; rest; rest &= rest - 1, count++) {
      const lane = lowestBit(rest), index = corner + (lane >> 2) * TILE + (lane & 3);
      const writes = this.writesDepth && laneOutcomes[lane] === DPPASS;
      if (flags & GROUP_HAS_DEPTHS)
        depth = depth + this.signed() >>> 0;
      else if (writes || index === probed)
        depth = this.depthFromPlane(index);
      if (index === probed) {
        found = this.describeFragment(index, laneOutcomes[lane], depth, before);
        foundAt = count;
      }
      if (writes) this.depth[index] = depth;
    }
    if (flags & GROUP_HAS_REFERENCES) {
      if (found) found.reference = this.bytes[this.at + foundAt];
      this.at += count;
    }
    if (found) this.probe.fragment(found);
  }

  describeFragment(index, outcome, depth, before) {
    return {
      primitive: this.primitive,
      backFacing: Boolean(this.backFacing),
      outcome,
      reference: this.references[this.backFacing],
      depth,
      storedDepth: this.depth[index],
      before,
      after: this.stencil[index],
    };
  }

  /** Goes on through the chunk until its end or a command after `last`. */
  run(last) {
    while (this.at < this.bytes.length) {
      const start = this.at, op = this.bytes[this.at++];
      if (op === OP_COMMAND) {
        const command = this.number();
        if (command > last) {
          this.at = start;
          return;
        }
        this.readCommand(command);
      } else if (op === OP_RESET) {
        this.reset();
      } else if (op === OP_PRIMITIVE) {
        this.readPrimitive();
      } else if (op === OP_PATCH) {
        this.readPatch();
      } else {
        this.readGroup(op - OP_GROUP);
      }
    }
  }

  async open(chunk) {
    if (chunk !== this.chunk) this.bytes = await unpack(chunkElements[this.entry.chunks[chunk][0]]);
    this.chunk = chunk;
    this.at = 0;
  }

  /** Makes the pixels those after a command. */
  async seek(command) {
    const chunks = this.entry.chunks;
    let last = chunks.length - 1;
    while (last >= 0 && chunks[last][1] > command) last--;
    if (last < 0) {
      this.reset();
      this.command = this.chunk = -1;
      return;
    }
    // A command's fragments may lie in several chunks.
    let first = last;
    while (first > 0 && chunks[first - 1][2] === command) first--;
    if (this.chunk < first || this.chunk > last || this.command > command) {
      this.command = -1;
      await this.open(first);
    }
    for (this.run(command); this.chunk < last; this.run(command)) await this.open(this.chunk + 1);
  }

  async showEndOfFrame() {
    this.bytes = await unpack(chunkElements[this.entry.end]);
    this.run(-1);
  }
}

/** The tiles of one layer of a framebuffer. */
class Sheet {
  constructor(report, number, layer) {
    this.number = number;
    this.layer = layer;
    this.index = report.index;
    this.framebuffer = report.capture.framebuffers[number];
    this.columns = Math.ceil(this.framebuffer.width / TILE);
    const count = this.columns * Math.ceil(this.framebuffer.height / TILE);
    this.entries = report.index.framebuffers[number].slice(layer * count, (layer + 1) * count);
    this.replayed = this.entries.map((_, i) => this.newTile(i));
    this.atEnd = [];
    /** What there is to show for the command; either may be empty. */
    this.tiles = [];
    this.colorTiles = [];
  }

  newTile(i) {
    const x = i % this.columns * TILE, y = Math.floor(i / this.columns) * TILE;
    return new Tile(this.framebuffer, this.entries[i], x, y);
  }

  tileNumber(x, y) {
    return Math.floor(y / TILE) * this.columns + Math.floor(x / TILE);
  }

  hasPixels(command) {
    return this.entries.length > 0 && command >= this.index.from &&
      command < this.index.pixelsUntil;
  }

  hasColors(command) {
    return this.hasPixels(command) && command < this.index.colorsUntil;
  }

  async seek(command) {
    if (!this.hasColors(command) && this.index.hasEnd && !this.atEnd.length) {
      this.atEnd = this.entries.map((_, i) => this.newTile(i));
      await Promise.all(this.atEnd.map(tile => tile.showEndOfFrame()));
    }
    if (this.hasPixels(command)) await Promise.all(this.replayed.map(tile => tile.seek(command)));
    this.tiles = this.hasPixels(command) ? this.replayed : this.atEnd;
    this.colorTiles = this.hasColors(command) ? this.replayed : this.atEnd;
  }

  /**
   * A sample's history, in order: each command that had a fragment there or may have written to it,
   * with the values before and after.
   */
  async history(commands, x, y, sample) {
    if (!this.entries.length) return [];
    const tile = this.newTile(this.tileNumber(x, y)), pixel = y % TILE * TILE + x % TILE;
    const index = sample * TILE_PIXELS + pixel, steps = [];
    const read = () =>
      ({color: tile.color[pixel], depth: tile.depth[index], stencil: tile.stencil[index]});
    let next = this.index.from, open = null;
    const closeBefore = end => {
      const after = read();
      for (; next < Math.min(end, commands.length, this.index.pixelsUntil); next++) {
        const command = commands[next], ran = open?.number === next;
        const writes =
          command.kind === 'clear' || (command.kind !== 'draw' && boxHolds(command.box, x, y));
        if (command.framebuffer === this.number && (writes || (ran && open.fragments.length)))
          steps.push({number: next, fragments: [], before: after, ...(ran && open), after});
      }
    };
    tile.probe = {
      index,
      beforeCommand(number) {
        closeBefore(number);
        open = {number, fragments: [], before: read()};
      },
      fragment: fragment => open.fragments.push(fragment),
    };
    for (let chunk = 0; chunk < tile.entry.chunks.length; chunk++) {
      // The values that a chunk starts with may lack the colour.
      if (chunk) closeBefore(tile.entry.chunks[chunk][1]);
      await tile.open(chunk);
      tile.run(Infinity);
    }
    closeBefore(Infinity);
    return steps;
  }
}
