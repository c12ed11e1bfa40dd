// Holds what the user has chosen, and brings the parts of the page up to date with it.

/** The choices that are kept in the address, so that a link leads to them. */
const LINKED = {
  number: 'command',
  x: 'x',
  y: 'y',
  sample: 'sample',
  layer: 'layer'
};

function showFailure(error) {
  byId('summary').textContent = 'DecompressionStream' in globalThis ?
    `This report cannot be read; it may be cut short. (${error})` :
    'This report needs a browser from 2023 or later.';
  document.body.setAttribute('aria-busy', 'false');
  throw error;
}

/**
 * The first draw with a mistake; else, in the framebuffer that the frame ends with, the draw in
 * which stencil did the most; else the last command.
 */
function firstChoice(capture) {
  const mistake = capture.mistakes.find(({command, may_be_meant: mild}) =>
                                          !mild && capture.commands[command]?.kind === 'draw');
  if (mistake) return {number: mistake.command, ...mistake.pixel};
  let number = capture.commands.length - 1, best = 0;
  capture.commands.forEach((command, i) => {
    const {sfail, dppass} = tintCounts(command);
    const counts = command.kind === 'draw' && usesStencil(capture, command) &&
      command.framebuffer === capture.commands.at(-1).framebuffer;
    const score = counts ? 1 + Math.min(sfail, dppass) : 0;
    if (score && score >= best) [number, best] = [i, score];
  });
  return {number};
}

function linkedChoice() {
  const fields = new URLSearchParams(location.hash.slice(1));
  const given = Object.entries(LINKED).filter(([, field]) => /^\d+$/.test(fields.get(field)));
  return Object.fromEntries(given.map(([name, field]) => [name, Number(fields.get(field))]));
}

class App {
  constructor(report) {
    this.report = report;
    this.capture = report.capture;
    /** `bit` is the stencil bit plane or -1, and `only` the one class of outcome to map, if any. */
    this.choice = {number: 0, x: 0, y: 0, sample: 0, layer: 0, bit: -1, only: '', alpha: false};
    this.linkTimer = 0;
    this.isUpdating = false;
    this.needsPixel = false;
    this.sheet = null;
    this.steps = [];
    this.shown = {};

    showSummary(this.capture);
    showFindings(this.capture, mistake => this.showMistake(mistake));
    this.views = new Views(this);
    this.list = new CommandList(this);
    this.history = new HistoryPane(this);
    byId('help-button').onclick = () => byId('help').showModal();
    addEventListener('keydown', event => this.onKey(event));
    addEventListener('hashchange', () => this.choose(linkedChoice()));

    const linked = linkedChoice(),
          first = 'number' in linked ? linked : {...firstChoice(this.capture), ...linked};
    this.needsPixel = !('x' in first);
    this.choose(first);
    byId('commands').focus();
  }

  get command() {
    return this.capture.commands[this.choice.number];
  }

  get framebuffer() {
    return this.capture.framebuffers[this.command.framebuffer];
  }

  /** Goes round the commands that made the mistake. */
  showMistake(mistake) {
    const index = this.capture.mistakes.indexOf(mistake), current = this.choice.number;
    const next = !this.command.mistakes.includes(index) ?
      -1 :
      this.capture.commands.findIndex((command, number) =>
                                        number > current && command.mistakes.includes(index));
    this.needsPixel = next >= 0 || !mistake.pixel;
    this.choose(next >= 0 ? {number: next} : {number: mistake.command, ...mistake.pixel});
  }

  onKey(event) {
    const typing = event.target.matches('input:not([type=checkbox]), select');
    if (typing && event.key === 'Escape') byId('commands').focus();
    if (typing || event.ctrlKey || event.metaKey || document.querySelector('dialog[open]')) return;
    const actions = {
      '[': () => this.list.step(-1),
      ']': () => this.list.step(1),
      '+': () => this.views.zoomOnPixel(2),
      '=': () => this.views.zoomOnPixel(2),
      '-': () => this.views.zoomOnPixel(0.5),
      '0': () => this.views.fit(),
      'z': () => this.views.fitCommand(),
      'a': () => this.choose({alpha: !this.choice.alpha}),
      'b': () => this.choose({bit: (this.choice.bit + 2) % 9 - 1}),
      'c': () => byId('commands').focus(),
      'p': () => this.views.shownCanvas.focus(),
      '/': () => byId('search').focus(),
      '?': () => byId('help').showModal(),
    };
    Object.keys(VIEW_TITLES).forEach((name, i) => actions[i + 1] = () => this.views.enlarge(name));
    if (Object.hasOwn(actions, event.key) && this.views.pictures) {
      event.preventDefault();
      actions[event.key]();
    }
  }

  /** The list and the state follow at once; pictures and history when they are unpacked. */
  choose(changes) {
    const choice = this.choice = {...this.choice, ...changes};
    choice.number = clamp(choice.number, 0, this.capture.commands.length - 1);
    for (const [name, count] of extents(this.framebuffer))
      choice[name] = clamp(choice[name], 0, count - 1);
    if (this.command.kind === 'draw' && choice.only === 'other' && !tintCounts(this.command).other)
      choice.only = '';
    if ('number' in changes) {
      this.list.show();
      showCommand(this.capture, choice.number);
    }
    if ('number' in changes || 'only' in changes)
      showCounts(this.command, choice.only, only => this.choose({only}));
    this.history.showPlace();
    if (!this.isUpdating) this.update().catch(showFailure);
  }

  async update() {
    this.isUpdating = true;
    document.body.setAttribute('aria-busy', 'true');
    for (let choice = null; choice !== this.choice;) {
      choice = this.choice;
      await this.catchUp(choice);
    }
    clearTimeout(this.linkTimer);
    this.linkTimer = setTimeout(() => this.updateLink(), 200);
    document.body.setAttribute('aria-busy', 'false');
    this.isUpdating = false;
  }

  /** Browsers limit how often this may be done. */
  updateLink() {
    const fields = Object.entries(LINKED).filter(([name]) => this.choice[name] ||
                                                   !['sample', 'layer'].includes(name));
    history.replaceState(
      null, '', '#' + fields.map(([name, field]) => `${field}=${this.choice[name]}`).join('&'));
  }

  /** Gives up as soon as the choice is out of date. */
  async catchUp(choice) {
    const target = this.command.framebuffer;
    if (this.sheet?.number !== target || this.sheet.layer !== choice.layer)
      this.sheet = new Sheet(this.report, target, choice.layer);
    const {sheet, shown} = this, {number, layer, sample, bit, only, alpha} = choice;
    const pictures = [number, layer, sample, bit, only, alpha].join();
    if (shown.pictures !== pictures) {
      shown.pictures = '';
      await sheet.seek(number);
      if (choice !== this.choice) return;
      showGap(sheet, number);
      this.views.show(sheet);
      shown.pictures = pictures;
    }
    if (this.needsPixel) {
      this.needsPixel = false;
      this.choose(this.tellingPixel());
      return;
    }

    const place = [target, layer, sample, choice.x, choice.y].join();
    if (shown.place !== place) this.views.keepPixelInSight();
    this.views.draw();
    if (shown.place !== place)
      this.steps = await sheet.history(this.capture.commands, choice.x, choice.y, sample);
    shown.place = place;
    if (choice === this.choice) this.history.show(this.steps, sheet);
  }

  /**
   * One with a story to tell: well inside what failed or was not cleared, near the middle of the
   * command's reach.
   */
  tellingPixel() {
    const {width, height} = this.framebuffer;
    const [left, bottom, columns, rows] = this.command.box ?? [0, 0, width, height];
    const middle = {x: left + (columns >> 1), y: bottom + (rows >> 1)};
    const stride = Math.ceil(Math.max(columns, rows) / 200);
    const rank = (x, y) => {
      if (!boxHolds([0, 0, width, height], x, y)) return 0;
      if ('clear_stencil' in this.command)
        return Number(this.views.valueAt('stencil', x, y) !== this.command.clear_stencil);
      const outcomes = this.views.valueAt('outcomes', x, y);
      return outcomes & TINTS.sfail ? 2 : outcomes ? 1 : 0;
    };
    let best = middle, bestScore = 0;
    for (let y = bottom; y < bottom + rows; y += stride) {
      for (let x = left; x < left + columns; x += stride) {
        const around =
          rank(x - stride, y) + rank(x + stride, y) + rank(x, y - stride) + rank(x, y + stride);
        const score = rank(x, y) &&
          10 * rank(x, y) + around - Math.hypot(x - middle.x, y - middle.y) / (columns + rows);
        if (score > bestScore) [best, bestScore] = [{x, y}, score];
      }
    }
    return best;
  }
}

loadReport().then(report => new App(report)).catch(showFailure);
