// What the parts of the page share. Text reaches the document only as text nodes, never as markup.
'use strict';

/** In the order of enum pipe_outcome. */
const OUTCOMES = [
  {name: 'discarded', tint: 'other', label: 'discarded', why: 'the shader discarded it'},
  {name: 'no_coverage', tint: 'other', label: 'no coverage', why: 'its alpha left it no coverage'},
  {name: 'alpha_fail', tint: 'other', label: 'alpha test', why: 'the alpha test failed'},
  {name: 'out_of_bounds', tint: 'other', label: 'bounds', why: 'the depth bounds test failed'},
  {name: 'sfail', tint: 'sfail', label: 'sfail', why: 'the stencil test failed'},
  {name: 'dpfail', tint: 'dpfail', label: 'dpfail', why: 'the depth test failed'},
  {name: 'dppass', tint: 'dppass', label: 'dppass', why: 'it passed every test'},
];
const SFAIL = 4, DPFAIL = 5, DPPASS = 6;

/** The classes of outcome that have a colour, with a bit for each of their outcomes. */
const TINTS = {
  dppass: 1 << DPPASS,
  dpfail: 1 << DPFAIL,
  sfail: 1 << SFAIL,
  other: (1 << SFAIL) - 1
};

const TINT_WORDS = {
  sfail: {name: 'sfail', meaning: 'failed the stencil test'},
  dpfail: {name: 'dpfail', meaning: 'failed the depth test'},
  dppass: {name: 'dppass', meaning: 'passed both'},
  other: {name: 'dropped', meaning: 'before the tests'},
};

/** @return {any} */
function byId(id) {
  return document.getElementById(id);
}

/**
 * Makes an element from a name such as 'span.faint.clipped'. Children that are false are left out.
 * @return {any}
 */
function element(name, ...children) {
  const [tag, ...classes] = name.split('.');
  const made = document.createElement(tag);
  made.classList.add(...classes);
  made.append(...children.filter(child => child !== false));
  return made;
}

function button(name, onClick, ...children) {
  const made = element(name, ...children);
  made.type = 'button';
  made.addEventListener('click', onClick);
  return made;
}

function withTitle(node, title) {
  node.title = title;
  return node;
}

function clamp(value, low, high) {
  return Math.min(Math.max(value, low), high);
}

function grouped(number) {
  return number.toLocaleString('en');
}

function counted(number, noun) {
  return `${grouped(number)} ${noun}${number === 1 ? '' : 's'}`;
}

/** Only none and all are 0% and 100%. */
function percentage(part, whole) {
  const share = 100 * part / whole;
  return share > 0 && share < 1 ? '<1%' :
                                  `${Math.min(Math.round(share), part < whole ? 99 : 100)}%`;
}

function hex(byte) {
  return '0x' + byte.toString(16).padStart(2, '0');
}

function boxHolds(box, x, y) {
  return Boolean(box) && x >= box[0] && y >= box[1] && x < box[0] + box[2] && y < box[1] + box[3];
}

/** Each coordinate of a sample, with how many values it can have. */
function extents({width, height, samples, layers}) {
  return Object.entries({x: width, y: height, sample: samples, layer: layers});
}

function framebufferName(framebuffer) {
  const name = framebuffer.name ? `Framebuffer ${framebuffer.name}` : 'Default framebuffer';
  return framebuffer.label ? `${name} “${framebuffer.label}”` : name;
}

function commandName(command) {
  if (command.kind === 'start') return 'At the start';
  return command.kind === 'elsewhere' ? 'Changed by other means' : command.function;
}

function commandDetail(command) {
  if (command.kind === 'start') return 'what the buffers already held';
  return command.kind === 'elsewhere' ? `last by ${command.function}` : command.arguments;
}

/** A draw's fragments by the keys of TINTS. */
function tintCounts(command) {
  const counts = {dppass: 0, dpfail: 0, sfail: 0, other: 0};
  for (const {name, tint} of OUTCOMES) counts[tint] += command.fragments?.[name] ?? 0;
  return counts;
}

const floatBits = new DataView(new ArrayBuffer(4));

/** A stored depth as a number from 0 to 1. */
function depthValue(framebuffer, stored) {
  if (!framebuffer.float_depth) return stored / (2 ** framebuffer.depth_bits - 1);
  floatBits.setUint32(0, stored);
  return floatBits.getFloat32(0);
}

/** With enough digits to tell any two stored values apart. */
function depthText(framebuffer, stored) {
  const value = depthValue(framebuffer, stored);
  return String(Number(framebuffer.float_depth ? value.toPrecision(9) : value.toFixed(8)));
}
