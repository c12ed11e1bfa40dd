// The four views: one zoom and one chosen pixel for all, and a legend for each.

const VIEW_TITLES = {
  color: 'Colour',
  stencil: 'Stencil',
  outcomes: 'Fragments',
  depth: 'Depth'
};
const MOST_ZOOM = 64, ZOOM_FOR_NUMBERS = 22;

class Views {
  /** `app` has the choices, and hears of changes to them through app.choose(). */
  constructor(app) {
    this.app = app;
    this.pictures = null;
    this.centre = [0, 0];
    this.zoom = 0;  // 0 to fit
    this.hovered = null;
    this.enlarged = '';
    this.bitButtons = [];
    this.alphaButton =
      withTitle(button('button', () => app.choose({alpha: !app.choice.alpha}), 'alpha'),
                'Show alpha as grey ( a )');
    this.views = Object.keys(VIEW_TITLES).map((name, i) => this.makeView(name, i + 1));
    byId('views').append(...this.views.map(view => view.figure));
    byId('zoom-in').onclick = () => this.zoomOnPixel(2);
    byId('zoom-out').onclick = () => this.zoomOnPixel(0.5);
    byId('zoom-fit').onclick = () => this.fit();
    byId('zoom-draw').onclick = () => this.fitCommand();
    const observer = new ResizeObserver(() => this.draw());
    this.views.forEach(view => observer.observe(view.canvas));
  }

  makeView(name, key) {
    const canvas = element('canvas'), reading = element('span.reading.clipped');
    const legend = element('div.legend');
    const enlarge =
      withTitle(button('button', () => this.enlarge(name), '⤢'), `Enlarge ( ${key} )`);
    enlarge.setAttribute('aria-label', `Enlarge ${VIEW_TITLES[name]}`);
    const title = element('b', VIEW_TITLES[name]);
    const caption = element('figcaption', title, reading, name === 'color' && this.alphaButton,
                            name === 'stencil' && this.makeBitButtons(), enlarge);
    canvas.id = `view-${name}`;
    canvas.tabIndex = 0;
    canvas.setAttribute('role', 'application');
    canvas.setAttribute('aria-label', `${VIEW_TITLES[name]}. The arrow keys choose a pixel.`);
    this.listen(canvas);
    const figure = element('figure', caption, canvas, legend);
    return {name, canvas, reading, legend, enlarge, figure};
  }

  makeBitButtons() {
    const bits = element('span.bits');
    for (const bit of [-1, 7, 6, 5, 4, 3, 2, 1, 0]) {
      const made = button('button', () => this.app.choose({bit}), bit < 0 ? 'all bits' : `${bit}`);
      made.setAttribute('aria-label', made.title = bit < 0 ? 'Whole values' : `Only bit ${bit}`);
      this.bitButtons.push({bit, made});
      bits.append(made);
    }
    return bits;
  }

  listen(canvas) {
    let drag = null;
    canvas.addEventListener('pointerdown', event => {
      drag = {x: event.clientX, y: event.clientY, centre: this.centre, moved: false};
      canvas.setPointerCapture(event.pointerId);
    });
    canvas.addEventListener('pointermove', event => {
      const dx = event.clientX - drag?.x, dy = event.clientY - drag?.y;
      if (drag && this.zoom && (drag.moved ||= Math.hypot(dx, dy) > 4))
        this.centre = [drag.centre[0] - dx / this.zoom, drag.centre[1] + dy / this.zoom];
      this.hovered = this.pixelAt(canvas, event);
      drag?.moved ? this.draw() : this.showReadings();
    });
    canvas.addEventListener('pointerup', event => {
      const pixel = drag && !drag.moved && this.pixelAt(canvas, event);
      drag = null;
      if (pixel) this.app.choose(pixel);
    });
    canvas.addEventListener('pointercancel', () => drag = null);
    canvas.addEventListener('pointerleave', () => {
      this.hovered = null;
      this.showReadings();
    });
    canvas.addEventListener('wheel', event => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
      this.zoomBy(2 ** (-pixels / 200), this.pointAt(canvas, event));
    }, {passive: false});
    canvas.addEventListener('keydown', event => this.moveByKey(event));
  }

  moveByKey(event) {
    const way = {ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1]};
    if (!way[event.key] || event.altKey) return;
    event.preventDefault();
    const [dx, dy] = way[event.key].map(step => event.shiftKey ? 10 * step : step);
    this.hovered = null;
    this.app.choose({x: this.app.choice.x + dx, y: this.app.choice.y + dy});
  }

  get shownCanvas() {
    return this.views.find(view => !view.figure.hidden).canvas;
  }

  get fittingZoom() {
    const {width, height} = this.pictures.sheet.framebuffer, canvas = this.shownCanvas;
    return Math.min(canvas.clientWidth / width, canvas.clientHeight / height);
  }

  /** In window coordinates, with fractions. */
  pointAt(canvas, event) {
    const box = canvas.getBoundingClientRect(), zoom = this.zoom || this.fittingZoom;
    return [
      this.centre[0] + (event.clientX - box.left - box.width / 2) / zoom,
      this.centre[1] - (event.clientY - box.top - box.height / 2) / zoom,
    ];
  }

  pixelAt(canvas, event) {
    if (!this.pictures) return null;
    const [x, y] = this.pointAt(canvas, event).map(Math.floor);
    const {width, height} = this.pictures.sheet.framebuffer;
    return boxHolds([0, 0, width, height], x, y) ? {x, y} : null;
  }

  fit() {
    const {width, height} = this.pictures.sheet.framebuffer;
    this.zoom = 0;
    this.centre = [width / 2, height / 2];
    this.draw();
  }

  fitCommand() {
    if (!this.app.command.box) return;
    const [x, y, width, height] = this.app.command.box, canvas = this.shownCanvas;
    this.zoom = 0.9 * Math.min(canvas.clientWidth / width, canvas.clientHeight / height);
    this.centre = [x + width / 2, y + height / 2];
    this.zoomBy(1, this.centre);
  }

  /** The point stays where it is. */
  zoomBy(factor, point) {
    const old = this.zoom || this.fittingZoom;
    this.zoom = Math.min(old * factor, MOST_ZOOM);
    this.centre = this.centre.map((at, i) => point[i] + (at - point[i]) * old / this.zoom);
    this.zoom <= this.fittingZoom ? this.fit() : this.draw();
  }

  zoomOnPixel(factor) {
    this.centre = [this.app.choice.x + 0.5, this.app.choice.y + 0.5];
    this.zoomBy(factor, this.centre);
  }

  keepPixelInSight() {
    const {x, y} = this.app.choice, canvas = this.shownCanvas;
    if (this.zoom &&
        (Math.abs(x + 0.5 - this.centre[0]) * this.zoom > canvas.clientWidth / 2 ||
         Math.abs(y + 0.5 - this.centre[1]) * this.zoom > canvas.clientHeight / 2))
      this.centre = [x + 0.5, y + 0.5];
  }

  enlarge(name) {
    const hadFocus = this.views.some(view => view.canvas === document.activeElement);
    this.enlarged = this.enlarged === name ? '' : name;
    byId('views').classList.toggle('single', Boolean(this.enlarged));
    for (const view of this.views) {
      view.figure.hidden = Boolean(this.enlarged) && view.name !== this.enlarged;
      view.enlarge.setAttribute('aria-pressed', String(view.name === this.enlarged));
    }
    if (hadFocus) byId(`view-${name}`).focus();
  }

  /** Paints a sheet that has been brought to the chosen command. */
  show(sheet) {
    const {sample, bit, only, number, alpha} = this.app.choice,
                                      old = this.pictures?.sheet.framebuffer;
    if (this.pictures?.sheet !== sheet) this.pictures = new Pictures(sheet);
    this.pictures.paintColor(alpha);
    this.alphaButton.setAttribute('aria-pressed', String(alpha));
    byId('zoom-draw').disabled = !this.app.command.box;
    const legends = {
      color: [element('span.faint', sheet.framebuffer.color_format)],
      stencil: this.stencilLegend(this.pictures.paintStencil(sample, bit)),
      outcomes: this.outcomeLegend(this.pictures.paintOutcomes(sample, number, only)),
      depth: this.depthLegend(this.pictures.paintDepth(sample)),
    };
    for (const {name, legend} of this.views)
      legend.replaceChildren(...this.absence(name) ? [] : legends[name]);
    if (old?.width !== sheet.framebuffer.width || old.height !== sheet.framebuffer.height)
      this.fit();
  }

  stencilLegend(counts) {
    const chosen = this.app.choice.bit, values = [...counts.keys()].filter(value => counts[value]);
    for (const {bit, made} of this.bitButtons) {
      made.setAttribute('aria-pressed', String(bit === chosen));
      made.classList.toggle('unused', bit >= 0 && !values.some(value => value >> bit & 1));
    }
    const sum = some => some.reduce((total, value) => total + counts[value], 0), all = sum(values);
    const hasRoom = chosen >= 0 || values.length <= 5;
    const entry = (count, ...marks) => withTitle(
      element('span.entry', ...marks, hasRoom && element('span.faint', percentage(count, all))),
      `${counted(count, 'pixel')}, ${percentage(count, all)}`);
    if (chosen < 0) return values.map(value => entry(counts[value], stencilChip(value)));
    const withBit = sum(values.filter(value => value >> chosen & 1));
    return [
      entry(withBit, swatch(0xffffffff), `bit ${chosen} is 1`),
      entry(all - withBit, swatch(STENCIL_COLORS[0]), `bit ${chosen} is 0`),
    ];
  }

  outcomeLegend(hasMixed) {
    const {command, choice: {only}} = this.app, counts = tintCounts(command);
    const entry = (tint, text) => element(`span.entry.${tint}`, element('span.swatch'), text);
    if (only && command.kind === 'draw') return [entry(only, `only ${TINT_WORDS[only].name}`)];
    const tints = Object.keys(TINT_WORDS).filter(tint => counts[tint]);
    const entries = tints.map(tint => entry(tint, TINT_WORDS[tint].name));
    return hasMixed ? [...entries, withTitle(entry('mixed', 'several'), 'In one pixel')] : entries;
  }

  depthLegend(range) {
    const text = stored => depthValue(this.pictures.sheet.framebuffer, stored).toPrecision(4);
    const far = element('span.entry', swatch(0xff000000), '1');
    if (!range) return [far, element('span.faint', 'everywhere')];
    if (range[0] === range[1])
      return [element('span.entry', swatch(0xff969696), text(range[0])), far];
    const ramp = withTitle(element('span.ramp'), 'The greys are spread over the depths in use');
    return [`near ${text(range[0])}`, ramp, element('span.entry', `far ${text(range[1])}`), far];
  }

  /** Why a view has no picture, or nothing if it has one. */
  absence(name) {
    const {framebuffer, tiles, colorTiles} = this.pictures.sheet;
    const bits = {
      color: framebuffer.color_format,
      stencil: framebuffer.stencil_bits,
      depth: framebuffer.depth_bits
    };
    if (name in bits && !bits[name]) return `No ${VIEW_TITLES[name].toLowerCase()} buffer`;
    return name !== 'outcomes' && !(name === 'color' ? colorTiles : tiles).length ? 'Left out' : '';
  }

  /** A plane's value at a pixel of the chosen sample. */
  valueAt(plane, x, y) {
    const {sheet} = this.pictures, isColor = plane === 'color';
    const tile = (isColor ? sheet.colorTiles : sheet.tiles)[sheet.tileNumber(x, y)];
    const start = isColor ? 0 : this.app.choice.sample * TILE_PIXELS;
    if (!tile || (plane === 'outcomes' && tile.command !== this.app.choice.number)) return 0;
    return tile[plane][start + y % TILE * TILE + x % TILE];
  }

  showReadings() {
    if (!this.pictures) return;
    const {x, y} = this.hovered ?? this.app.choice, {framebuffer} = this.pictures.sheet;
    const describe = {
      color: value => `${x},${y}: ` + [0, 8, 16, 24].map(shift => value >> shift & 255).join(' '),
      stencil: String,
      outcomes: bits => OUTCOMES.filter((_, i) => bits >> i & 1).map(({label}) => label).join(', '),
      depth: value => depthText(framebuffer, value),
    };
    for (const {name, reading} of this.views)
      reading.textContent = this.absence(name) ? '' : describe[name](this.valueAt(name, x, y));
  }

  draw() {
    if (!this.pictures) return;
    for (const view of this.views.filter(({figure}) => !figure.hidden)) this.drawView(view);
    this.showReadings();
  }

  drawView({name, canvas}) {
    const {clientWidth: width, clientHeight: height} = canvas, context = canvas.getContext('2d');
    canvas.width = Math.round(width * devicePixelRatio);
    canvas.height = Math.round(height * devicePixelRatio);
    context.scale(devicePixelRatio, devicePixelRatio);
    context.textAlign = 'center';
    context.textBaseline = 'middle';
    context.font = '12px system-ui, sans-serif';
    if (this.absence(name)) {
      context.fillStyle = '#a3adbd';
      context.fillText(this.absence(name), width / 2, height / 2);
      return;
    }
    const zoom = this.zoom || this.fittingZoom, picture = this.pictures.canvases[name];
    /** From a box in window coordinates to one on the canvas. */
    const place =
      ([x, y, w, h]) => [width / 2 + (x - this.centre[0]) * zoom,
                         height / 2 - (y + h - this.centre[1]) * zoom, w * zoom, h * zoom];
    context.imageSmoothingEnabled = zoom * devicePixelRatio < 1;
    context.imageSmoothingQuality = 'medium';
    context.drawImage(picture, ...place([0, 0, picture.width, picture.height]));
    if (name === 'stencil' && zoom >= ZOOM_FOR_NUMBERS)
      this.drawNumbers(context, place, width / zoom, height / zoom);
    if (name === 'outcomes' && this.app.command.fragments && this.app.command.box)
      this.drawOutline(context, ...place(this.app.command.box));
    this.drawMarker(context, ...place([this.app.choice.x, this.app.choice.y, 1, 1]));
  }

  drawNumbers(context, place, columns, rows) {
    const {width, height} = this.pictures.sheet.framebuffer, bit = this.app.choice.bit;
    const left = this.centre[0] - columns / 2, bottom = this.centre[1] - rows / 2;
    for (let y = Math.max(Math.floor(bottom), 0); y < Math.min(bottom + rows, height); y++) {
      for (let x = Math.max(Math.floor(left), 0); x < Math.min(left + columns, width); x++) {
        const stored = this.valueAt('stencil', x, y), value = bit < 0 ? stored : stored >> bit & 1;
        context.fillStyle = inkOn(value);
        context.fillText(String(value), ...place([x + 0.5, y + 0.5, 0, 0]).slice(0, 2));
      }
    }
  }

  /** A small draw would be hard to find without it. */
  drawOutline(context, x, y, width, height) {
    context.strokeStyle = '#ffffff90';
    context.setLineDash([4, 3]);
    const margin = Math.max(2.5, (34 - Math.max(width, height)) / 2);
    context.strokeRect(x - margin, y - margin, width + 2 * margin, height + 2 * margin);
    context.setLineDash([]);
  }

  drawMarker(context, x, y, size) {
    const half = Math.max(size / 2, 7), path = new Path2D();
    const middle = [x + size / 2, y + size / 2];
    if (size > 6)
      path.rect(x, y, size, size);
    else
      path.arc(middle[0], middle[1], half, 0, 2 * Math.PI);
    for (const [dx, dy] of size < ZOOM_FOR_NUMBERS ? [[1, 0], [-1, 0], [0, 1], [0, -1]] : []) {
      path.moveTo(middle[0] + dx * half, middle[1] + dy * half);
      path.lineTo(middle[0] + dx * (half + 6), middle[1] + dy * (half + 6));
    }
    for (const [color, width] of [['#000', 4], ['#fff', 2]]) {
      context.strokeStyle = color;
      context.lineWidth = width;
      context.stroke(path);
    }
  }
}
