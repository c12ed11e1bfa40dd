// The list of commands, under headings for framebuffers and debug groups. Only the rows that are in
// sight exist as elements.

const ROW_HEIGHT = 42;

function usesStencil(capture, command) {
  if (command.kind === 'draw') return capture.states[command.state].stencil_test;
  return command.kind !== 'clear' || 'clear_stencil' in command;
}

function framebufferDetail(framebuffer) {
  const {width, height, layers, samples, depth_bits: depth, stencil_bits: stencil} = framebuffer;
  return [
    `${width}×${height}`, layers > 1 && `${layers} layers`, samples > 1 && `${samples} samples`,
    depth ? `depth ${depth}` : 'no depth', stencil ? `stencil ${stencil}` : 'no stencil'
  ].filter(Boolean)
    .join(', ');
}

function groupPath(capture, command) {
  return capture.debug_groups[command.debug_groups]?.join(' › ') ?? '';
}

/** What a draw does with stencil, in short; nothing if the test is off. */
function stencilSummary(capture, command) {
  const state = capture.states[command.state];
  if (command.kind !== 'draw' || !state.stencil_test) return '';
  const words = new Set();
  for (const face of [state.front, state.back]) {
    if (face.func !== 'GL_ALWAYS')
      words.add(face.func === 'GL_NEVER' ? face.func : `${face.func} ${face.ref}`);
    const ops = face.write_mask ? [face.sfail, face.dpfail, face.dppass] : [];
    for (const op of ops.filter(op => op !== 'GL_KEEP'))
      words.add(op === 'GL_REPLACE' ? `${op} ${face.ref}` : op);
  }
  return 'stencil ' + ([...words].join(', ').replaceAll('GL_', '') || 'ALWAYS');
}

class CommandList {
  constructor(app) {
    this.app = app;
    this.box = byId('commands');
    /** Each has the number of a command, and `heading` if it stands above that command. */
    this.rows = [];
    this.listed = [];

    const {framebuffers} = app.capture, select = byId('framebuffer');
    select.append(
      new Option('All framebuffers', ''),
      ...framebuffers.map(
        (framebuffer, i) => new Option(
          `${framebufferName(framebuffer)}, ${framebufferDetail(framebuffer)}`, `${i}`)));
    select.hidden = framebuffers.length < 2;
    for (const id of ['search', 'framebuffer', 'stencil-only'])
      byId(id).addEventListener('input', () => this.filter());
    byId('search').addEventListener('keydown', event => {
      if (event.key === 'Enter' || event.key === 'ArrowDown') {
        event.preventDefault();
        this.box.focus();
        if (!this.listed.includes(app.choice.number)) this.step(-Infinity);
      }
    });
    this.box.addEventListener('scroll', () => this.render());
    this.box.addEventListener('keydown', event => this.moveByKey(event));
    this.box.addEventListener('click', event => {
      const number = event.target.closest('.command')?.dataset.number;
      if (number) app.choose({number: Number(number)});
    });
    byId('previous').onclick = () => this.step(-1);
    byId('next').onclick = () => this.step(1);
    new ResizeObserver(() => this.render()).observe(this.box);
    this.filter();
  }

  searchText(command, number) {
    const {capture} = this.app, program = capture.programs[command.program];
    return [
      `#${number}`, commandName(command), commandDetail(command), groupPath(capture, command),
      stencilSummary(capture, command), program?.name, program?.label,
      ...command.mistakes.map(i => `mistake ${capture.mistakes[i].name}`)
    ].join(' ')
      .toLowerCase();
  }

  filter() {
    const {capture} = this.app, framebuffer = byId('framebuffer').value;
    const wanted = byId('search').value.trim().toLowerCase();
    const stencilOnly = byId('stencil-only').checked;
    this.listed = [...capture.commands.keys()].filter(number => {
      const command = capture.commands[number];
      return (!framebuffer || command.framebuffer === Number(framebuffer)) &&
        (!stencilOnly || usesStencil(capture, command)) &&
        (!wanted || this.searchText(command, number).includes(wanted));
    });
    this.rows = [];
    let last = {framebuffer: -1, debug_groups: null};
    for (const number of this.listed) {
      const command = capture.commands[number];
      if (command.framebuffer !== last.framebuffer)
        this.rows.push({number, heading: 'framebuffer'});
      if (command.debug_groups !== last.debug_groups && command.state !== null)
        this.rows.push({number, heading: 'group'});
      this.rows.push({number, heading: ''});
      last = command;
    }
    byId('command-rows').style.height = `${this.rows.length * ROW_HEIGHT}px`;
    this.show();
  }

  /** Chooses the listed command that is `count` further on. */
  step(count) {
    const {listed} = this, current = this.app.choice.number;
    let at = listed.findIndex(number => number >= current);
    at = at < 0 ? listed.length : at;
    if (count > 0 && listed[at] !== current) at--;
    if (listed.length) this.app.choose({number: listed[clamp(at + count, 0, listed.length - 1)]});
  }

  moveByKey(event) {
    const page = Math.floor(this.box.clientHeight / ROW_HEIGHT);
    const counts =
      {ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page, Home: -Infinity, End: Infinity};
    if (event.key in counts) {
      event.preventDefault();
      this.step(counts[event.key]);
    }
  }

  /** Brings the chosen command into sight. */
  show() {
    const {box} = this, chosen = this.app.choice.number;
    const top = ROW_HEIGHT * this.rows.findIndex(row => row.number === chosen && !row.heading);
    if (top >= 0) {
      const [low, high] = [top + 2 * ROW_HEIGHT - box.clientHeight, top - 2 * ROW_HEIGHT];
      const isFar = box.scrollTop < low - 3 * ROW_HEIGHT || box.scrollTop > high + 3 * ROW_HEIGHT;
      box.scrollTop = isFar ? (low + high) / 2 : clamp(box.scrollTop, low, high);
    }
    this.render();
  }

  render() {
    const first = Math.floor(this.box.scrollTop / ROW_HEIGHT);
    const rows = this.rows.slice(first, first + Math.ceil(this.box.clientHeight / ROW_HEIGHT) + 1);
    this.box.removeAttribute('aria-activedescendant');
    byId('command-rows').replaceChildren(...rows.map((row, i) => {
      const made = row.heading ? this.makeHeading(row) : this.makeRow(row.number);
      made.style.top = `${(first + i) * ROW_HEIGHT}px`;
      return made;
    }));
    if (!this.rows.length)
      byId('command-rows').append(element('div.row.faint', 'No command matches'));
  }

  makeHeading({number, heading}) {
    const {capture} = this.app, command = capture.commands[number];
    const framebuffer = capture.framebuffers[command.framebuffer];
    const path = groupPath(capture, command) || 'Outside any debug group';
    const made = heading === 'group' ?
      element('div.row.group', element('span.clipped', path)) :
      element('div.row.heading', element('b.clipped', framebufferName(framebuffer)),
              element('span.faint.clipped', framebufferDetail(framebuffer)));
    made.setAttribute('role', 'presentation');
    return withTitle(made, heading === 'group' ? path : framebufferName(framebuffer));
  }

  makeShares(command) {
    const counts = tintCounts(command), tints = Object.keys(counts).filter(tint => counts[tint]);
    if (command.kind === 'draw' && !tints.length)
      return withTitle(element('span.faint', 'empty'), 'No fragments');
    const shares = element('span.shares', ...tints.map(tint => {
      const part = element(`span.${tint}`);
      part.style.flex = String(counts[tint]);
      return part;
    }));
    return withTitle(shares, tints.map(tint => `${tint} ${grouped(counts[tint])}`).join(', '));
  }

  makeRow(number) {
    const {capture, choice} = this.app, command = capture.commands[number];
    const flags =
      command.mistakes.map(i => capture.mistakes[i])
        .map(({title, may_be_meant: mild}) => withTitle(
               mild ? element('span.flag', 'i') : element('span.flag.mistake', '!'), title));
    const made = element(
      'div.row.command', element('span.number', `${number}`),
      element('span.clipped', commandName(command), ...flags), this.makeShares(command),
      element('span.detail.clipped', stencilSummary(capture, command) || commandDetail(command)));
    made.id = `command-${number}`;
    made.dataset.number = number;
    made.setAttribute('role', 'option');
    made.setAttribute('aria-selected', String(number === choice.number));
    if (number === choice.number) this.box.setAttribute('aria-activedescendant', made.id);
    return made;
  }
}
