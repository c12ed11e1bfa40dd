// The frame's summary and findings, and the chosen command's title, state and shaders.

function showSummary({process, frame, ended_by: end, commands}) {
  const count = kind => counted(commands.filter(command => command.kind === kind).length, kind);
  document.title = `${process}, frame ${frame} – Stencil inspector`;
  byId('summary').replaceChildren(element('b', `${process}, frame ${frame}`),
                                  ` · ${count('clear')}, ${count('draw')}`, ` · ended by ${end}`);
}

function makeFinding(mistake, showMistake) {
  const more = mistake.count > 1 ? ` and ${grouped(mistake.count - 1)} more` : '';
  return element(mistake.may_be_meant ? 'li' : 'li.mistake',
                 element('span.tag', mistake.may_be_meant ? 'Note' : 'Mistake'),
                 element('p', element('b', `${mistake.title}. `), `${mistake.problem} `,
                         element('span.fix', element('b', 'Fix: '), mistake.fix)),
                 mistake.command === null ?
                   element('span.faint', `in frame ${mistake.frame}`) :
                   button('button', () => showMistake(mistake), `Show #${mistake.command}${more}`));
}

/** Mistakes come before what may be meant. */
function sortedMistakes(capture) {
  return [...capture.mistakes].sort((a, b) => a.may_be_meant - b.may_be_meant);
}

function showFindings(capture, showMistake) {
  const items = [
    ...capture.notices.map(
      notice => element('li.notice', element('span.tag', 'Notice'), element('p', notice))),
    ...sortedMistakes(capture).map(mistake => makeFinding(mistake, showMistake)),
  ];
  byId('findings').replaceChildren(...items);
  byId('findings').hidden = !items.length;
  byId('all-clear').hidden = capture.mistakes.length > 0;
}

function setting(text, oldText) {
  if (oldText === undefined || text === oldText) return text;
  return withTitle(element('span.changed', text), `It was ${oldText} in the command before`);
}

const FACE_COLUMNS = [
  {title: 'FUNC', text: face => face.func},
  {
    title: 'REF',
    text: ({ref}) => ref === clamp(ref, 0, 255) ? `${ref}` : `${ref} → ${clamp(ref, 0, 255)}`
  },
  {title: 'VALUE_MASK', text: face => hex(face.value_mask)},
  {title: 'FAIL', outcome: 'sfail', text: face => face.sfail},
  {title: 'PASS_DEPTH_FAIL', outcome: 'dpfail', text: face => face.dpfail},
  {title: 'PASS_DEPTH_PASS', outcome: 'dppass', text: face => face.dppass},
  {title: 'WRITEMASK', text: face => hex(face.write_mask)},
];

function makeFaceTable(state, old) {
  const heads =
    FACE_COLUMNS.map(({title, outcome}) => withTitle(
                       outcome ? element(`th.outcome.${outcome}`, outcome) : element('th', title),
                       `GL_STENCIL_${title}`));
  const rows = ['front', 'back'].map(
    side =>
      element('tr', element('th', `GL_${side.toUpperCase()}`),
              ...FACE_COLUMNS.map(
                ({text}) => element('td', setting(text(state[side]), old && text(old[side]))))));
  return element(state.stencil_test ? 'table' : 'table.off',
                 element('thead', element('tr', element('th', 'face'), ...heads)),
                 element('tbody', ...rows));
}

function glBoolean(value) {
  return value ? 'GL_TRUE' : 'GL_FALSE';
}

/** All but the faces' state, or only the part that a command of this kind obeys. */
function settingsOf(state, kind) {
  const all = {
    GL_DEPTH_TEST: glBoolean(state.depth_test),
    ...(state.depth_test && {GL_DEPTH_FUNC: state.depth_func}),
    GL_DEPTH_WRITEMASK: glBoolean(state.depth_write),
    ...state.other,
  };
  if (kind === 'draw') return all;
  const obeyed = Object.entries(all).filter(([name]) => /WRITEMASK|SCISSOR/.test(name));
  return {GL_STENCIL_WRITEMASK: hex(state.front.write_mask), ...Object.fromEntries(obeyed)};
}

function makeSettings(state, old, kind) {
  const before = old ? settingsOf(old, kind) : {};
  return element('div.settings',
                 ...Object.entries(settingsOf(state, kind))
                   .map(([name, value]) => element('span', element('span.faint', `${name} `),
                                                   setting(value, before[name]))));
}

function programName(program) {
  return program.label ? `${program.name} “${program.label}”` : program.name;
}

function showShaders(program) {
  byId('shaders-title').textContent = programName(program);
  byId('sources').replaceChildren(...program.shaders.flatMap(
    ({stage,
      source}) => [element('h3', stage), Object.assign(element('pre', source), {tabIndex: 0})]));
  byId('shaders').showModal();
}

function makeDrawState(capture, command, state, old) {
  const program = capture.programs[command.program];
  const lacksBuffer = state.stencil_test && !capture.framebuffers[command.framebuffer].stencil_bits;
  const title = element('h3.clipped', 'GL_STENCIL_TEST ',
                        setting(glBoolean(state.stencil_test), old && glBoolean(old.stencil_test)),
                        lacksBuffer && element('span.outcome.sfail', ' with no stencil buffer'));
  const shaders = program ?
    button('button.clipped', () => showShaders(program), `Shaders: ${programName(program)}`) :
    element('span.faint', 'Fixed function');
  return [
    element('div.bar', title, shaders), makeFaceTable(state, old), makeSettings(state, old, 'draw')
  ];
}

function makeState(capture, number) {
  const command = capture.commands[number], state = capture.states[command.state];
  const old = capture.states[capture.commands[number - 1]?.state];
  if (command.kind === 'draw') return makeDrawState(capture, command, state, old);
  if (state)
    return [element('h3', `What limits a ${command.kind}`), makeSettings(state, old, command.kind)];
  return [element(
    'p.faint',
    command.kind === 'start' ?
      'This is not a command. It shows what the framebuffer held when the frame first used it.' :
      'This is not a command. An image of this framebuffer was written as a texture, or through ' +
        'another framebuffer that shares it.')];
}

function showCommand(capture, number) {
  const command = capture.commands[number];
  const shared = capture.commands.some(other => other.context !== command.context);
  const detail = [commandDetail(command), shared && `context ${command.context}`].filter(Boolean);
  byId('command-title')
    .replaceChildren(
      `${command.kind === 'start' ? '' : 'After '}#${number} ${commandName(command)} `,
      element('span.faint', detail.join(', ')));
  byId('command-title').title = byId('command-title').textContent;
  byId('state').replaceChildren(...makeState(capture, number));
}

/** Each count is a button that leaves only its fragments on the map. */
function showCounts(command, only, chooseOnly) {
  const box = byId('counts'), focused = [...box.children].indexOf(document.activeElement);
  const counts = tintCounts(command);
  const tints = Object.keys(TINT_WORDS).filter(tint => tint !== 'other' || counts.other);
  const buttons = tints.map(tint => {
    const made = button(`button.${tint}`, () => chooseOnly(tint === only ? '' : tint),
                        element('span.clipped', element('b', grouped(counts[tint])), ' ',
                                element('span.outcome', TINT_WORDS[tint].name)),
                        element('span.faint.clipped', TINT_WORDS[tint].meaning));
    made.classList.toggle('none', !counts[tint]);
    made.setAttribute('aria-pressed', String(tint === only));
    return withTitle(made, 'Show only these fragments on the map');
  });
  const none = element('p.faint', 'This is not a draw, so there are no fragments to count.');
  box.replaceChildren(...command.kind === 'draw' ? buttons : [none]);
  box.children[focused]?.focus();
}

function showGap(sheet, number) {
  const what = sheet.hasPixels(number) ? 'colour' : 'pixels';
  const stand = sheet.atEnd.length ? ' What is shown in its place is the end of the frame.' : '';
  byId('gap').hidden = sheet.hasColors(number);
  byId('gap').textContent = `The page does not hold this command’s ${what}.${stand}`;
}
