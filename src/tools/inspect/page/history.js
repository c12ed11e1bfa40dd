// The chosen pixel's history, and a sentence on what the chosen command did to it.

const OPERATORS = {
  GL_LESS: '<',
  GL_LEQUAL: '≤',
  GL_EQUAL: '==',
  GL_NOTEQUAL: '!=',
  GL_GEQUAL: '≥',
  GL_GREATER: '>'
};
const SHOWN_AT_ONCE = 40;

function stencilComparison(face, {reference, before}) {
  const operator = OPERATORS[face.func], mask = face.value_mask;
  if (!operator) return '';
  if (mask === 255) return `ref ${reference} ${operator} stored ${before}`;
  return `(ref ${reference} & ${hex(mask)} = ${reference & mask}) ${operator} ` +
    `(stored ${before} & ${hex(mask)} = ${before & mask})`;
}

function depthComparison(framebuffer, func, {depth, storedDepth}) {
  const [ours, stored] = [depth, storedDepth].map(value => depthText(framebuffer, value));
  return OPERATORS[func] ? `${ours} ${OPERATORS[func]} stored ${stored}` : '';
}

function unbroken(text) {
  return text.replaceAll(' ', '\u00a0').replace(/\)\u00a0(\S+?)\u00a0\(/, ') $1\u00a0(');
}

function testRow(name, func, comparison, failure) {
  return [
    element('dt', name), element('dd', `${func} `, unbroken(comparison)),
    element(`dd.outcome.${failure || 'dppass'}`, failure ? 'fails' : 'passes')
  ];
}

function change(before, after) {
  return element('span.change', stencilChip(before), ' → ', stencilChip(after));
}

function makeFragment(framebuffer, state, fragment) {
  const {outcome} = fragment, {name, tint, label, why} = OUTCOMES[outcome];
  const face = fragment.backFacing ? state.back : state.front, rows = [];
  const testsStencil = outcome >= SFAIL && state.stencil_test && framebuffer.stencil_bits;
  if (testsStencil)
    rows.push(...testRow('stencil', face.func, stencilComparison(face, fragment),
                         outcome === SFAIL && tint));
  if (outcome > SFAIL && state.depth_test && framebuffer.depth_bits) {
    const comparison = depthComparison(framebuffer, state.depth_func, fragment);
    rows.push(...testRow('depth', state.depth_func, comparison, outcome === DPFAIL && tint));
  }
  if (testsStencil) {
    const mask = face.write_mask === 255 ? '' : `, mask ${hex(face.write_mask)}`;
    const saturates = face.write_mask && fragment.before === {GL_INCR: 255, GL_DECR: 0}[face[name]];
    const warning = Boolean(saturates) && element('span.outcome.sfail', ' saturated');
    rows.push(element('dt', 'op'), element('dd', face[name] + mask, warning),
              element('dd', change(fragment.before, fragment.after)));
  }
  const facing = fragment.backFacing ? 'Back' : 'Front';
  const title = element(
    'div.title',
    element('span', `${facing}-facing `, element('span.faint', `primitive ${fragment.primitive}`)),
    element(`span.outcome.${tint}`, label));
  const reason = element('p.faint', outcome < SFAIL ? `Dropped: ${why}.` : 'No test is on.');
  return element('li.fragment', title, rows.length ? element('dl', ...rows) : reason);
}

/** Appends a part of the items at a time, with a button for more. */
function appendGradually(list, items, make, noun) {
  list.append(...items.slice(0, SHOWN_AT_ONCE).map(make));
  const rest = items.slice(SHOWN_AT_ONCE);
  if (!rest.length) return;
  const showRest = () => {
    const place = list.children.length - 1;
    list.lastChild.remove();
    appendGradually(list, rest, make, noun);
    list.children[place].tabIndex = -1;
    list.children[place].focus();
  };
  const more = button('button.more', showRest, `Show more: ${counted(rest.length, noun)}`);
  list.append(element('li', more));
}

class HistoryPane {
  constructor(app) {
    this.app = app;
    for (const name of ['x', 'y', 'sample', 'layer']) {
      byId(`pixel-${name}`).addEventListener('input', ({target}) => {
        if (Number.isInteger(target.valueAsNumber)) app.choose({[name]: target.valueAsNumber});
      });
      byId(`pixel-${name}`).addEventListener('blur', () => this.showPlace());
    }
  }

  showPlace() {
    for (const [name, count] of extents(this.app.framebuffer)) {
      const input = byId(`pixel-${name}`);
      input.max = count - 1;
      input.value = this.app.choice[name];
      input.parentElement.hidden = count === 1 && name.length > 1;
    }
  }

  /** What became of the pixel in a command that has no fragments. */
  describeWrite({number, before, after}) {
    const {capture, framebuffer, choice} = this.app, command = capture.commands[number];
    const notes = [], mask = capture.states[command.state]?.front.write_mask;
    if (command.kind === 'clear' && !boxHolds(command.box, choice.x, choice.y))
      return 'Not cleared: the pixel is outside the scissor box.';
    const what = mask ? 'only those bits are' : 'stencil is not';
    if ('clear_stencil' in command && framebuffer.stencil_bits && mask !== 255)
      notes.push(`GL_STENCIL_WRITEMASK is ${hex(mask)}, so ${what} cleared.`);
    const [old, depth] = [before, after].map(values => depthText(framebuffer, values.depth));
    if (framebuffer.depth_bits && command.kind === 'start')
      notes.push(`Depth is ${depth}.`);
    else if (before.depth !== after.depth)
      notes.push(`Depth ${old} → ${depth}.`);
    return notes.join(' ');
  }

  describeValues({after}) {
    const {framebuffer} = this.app;
    const values = [
      framebuffer.stencil_bits && `stencil is ${after.stencil}`,
      framebuffer.depth_bits && `depth is ${depthText(framebuffer, after.depth)}`,
    ];
    return `${values.filter(Boolean).join(' and ') || 'there is only colour'}.`;
  }

  makeStep(step, sheet) {
    const {capture, framebuffer, choice} = this.app, {number, before, after, fragments} = step;
    const command = capture.commands[number], path = groupPath(capture, command);
    const changes = before.stencil !== after.stencil && command.kind !== 'start';
    const stencil = changes ? change(before.stencil, after.stencil) : stencilChip(after.stencil);
    const detail = path || (command.kind === 'draw' ? '' : commandDetail(command));
    const head =
      button('button.head', () => this.app.choose({number}),
             element('span.clipped', element('b', `#${number} ${commandName(command)} `),
                     element('span.faint', detail)),
             Boolean(framebuffer.stencil_bits) && withTitle(stencil, 'The stencil value'),
             Boolean(framebuffer.color_format) && sheet.hasColors(number) &&
               withTitle(swatch(after.color), 'The colour afterwards'));
    const item = element('li', head), note = fragments.length ? '' : this.describeWrite(step);
    item.dataset.number = number;
    item.setAttribute('aria-current', String(number === choice.number));
    if (note) item.append(element('p.note', note));
    const state = capture.states[command.state];
    appendGradually(item.appendChild(element('ol')), fragments,
                    fragment => makeFragment(framebuffer, state, fragment), 'fragment');
    return item;
  }

  /** Returns a class of outcome, a few words, and the reason. */
  judgeFragments({fragments, before, after}) {
    const state = this.app.capture.states[this.app.command.state];
    const passed = fragments.filter(({outcome}) => outcome === DPPASS).length;
    const last = fragments.at(-1), {tint, why} = OUTCOMES[last.outcome];
    const stencil = before.stencil === after.stencil ?
      '' :
      ` Stencil went from ${before.stencil} to ${after.stencil}.`;
    if (passed) {
      const masked = state.other.GL_COLOR_WRITEMASK === '0, 0, 0, 0';
      const which =
        fragments.length > 1 ? `${passed} of ${fragments.length} fragments` : 'its fragment';
      return [
        'dppass', masked ? 'Passed in' : 'Drawn by',
        `${which} passed every test${masked ? ', but colour writes are off' : ''}.${stencil}`
      ];
    }
    const face = last.backFacing ? state.back : state.front;
    const comparison = last.outcome === SFAIL ? stencilComparison(face, last) :
      last.outcome === DPFAIL ? depthComparison(this.app.framebuffer, state.depth_func, last) :
                                '';
    const which =
      fragments.length > 1 ? `all ${fragments.length} fragments failed. For the last, ` : '';
    return [
      tint, 'Not drawn by',
      `${which}${why}${comparison && `, since ${unbroken(comparison)} is false`}.${stencil}`
    ];
  }

  judge(step, sheet) {
    const {command, choice, capture} = this.app;
    if (!sheet.hasPixels(choice.number))
      return ['other', 'No record of', 'the page does not hold this command’s fragments.'];
    if (step?.fragments.length) return this.judgeFragments(step);
    if (step && command.kind !== 'clear')
      return [
        'other', command.kind === 'start' ? 'As found at' : 'Written by', this.describeValues(step)
      ];
    if (step && boxHolds(command.box, choice.x, choice.y)) {
      const blocked = step.after.stencil !== (command.clear_stencil ?? step.after.stencil) &&
        this.app.framebuffer.stencil_bits;
      return blocked ? ['sfail', 'Stencil not cleared by', this.describeWrite(step)] :
                       ['other', 'Cleared by', this.describeValues(step)];
    }
    const scissor = capture.states[command.state]?.other.GL_SCISSOR_BOX?.split(',').map(Number);
    if (scissor && !boxHolds(scissor, choice.x, choice.y))
      return ['other', 'Not touched by', 'the pixel is outside the scissor box.'];
    return [
      'other', 'Not touched by',
      command.kind === 'draw' ? 'no primitive covers this pixel, or it was culled or clipped.' :
                                'it does not reach this pixel.'
    ];
  }

  show(steps, sheet) {
    const {number} = this.app.choice, list = byId('history');
    const [tint, verdict, reason] = this.judge(steps.find(step => step.number === number), sheet);
    byId('verdict').className = tint;
    byId('verdict').replaceChildren(element('span.outcome', `${verdict} #${number}: `), reason);

    const hadFocus = list.contains(document.activeElement) && list !== document.activeElement;
    const nearest = Math.max(steps.filter(step => step.number <= number).length - 1, 0);
    this.showFrom(steps, Math.max(nearest - SHOWN_AT_ONCE / 2, 0), sheet);
    const item = list.querySelector(`li[data-number="${steps[nearest]?.number}"]`);
    if (item) {
      const spare = Math.max(list.clientHeight - item.offsetHeight - 10, 0);
      list.scrollTop = clamp(list.scrollTop, item.offsetTop - spare, item.offsetTop);
      if (hadFocus) item.firstChild.focus({preventScroll: true});
    }
  }

  showFrom(steps, first, sheet) {
    const list = byId('history'), scroll = list.scrollTop;
    list.replaceChildren();
    const showEarlier = () => {
      this.showFrom(steps, Math.max(first - SHOWN_AT_ONCE, 0), sheet);
      list.querySelector('button').focus();
    };
    const earlier =
      button('button.more', showEarlier, `Show earlier: ${counted(first, 'command')}`);
    if (first) list.append(element('li', earlier));
    appendGradually(list, steps.slice(first), step => this.makeStep(step, sheet), 'command');
    if (sheet.index.pixelsUntil < this.app.capture.commands.length)
      list.append(element(
        'li', element('p.note', `The history from #${sheet.index.pixelsUntil} on is left out.`)));
    list.scrollTop = scroll;
  }
}
