// What the views are made of. Text only ever becomes text nodes, so no name can become markup.
import { figure, signed, text } from './language.js';

const FORMATS = [['CSV', 'csv', 'csv'], ['Excel', 'xlsx', 'xlsx'], ['PX', 'px', 'px'], ['JSON-stat', 'json-stat2', 'json'], ['HTML', 'html', 'html'], ['Parquet', 'parquet', 'parquet']];

export function filled(node, attributes, ...children) {
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
  children.flat().forEach((child) => node.append(child));
  return node;
}

export const el = (tag, ...rest) => filled(document.createElement(tag), ...rest);
export const heading = (words) => el('h2', {}, words);
export const note = (words) => el('p', { class: 'note' }, words);
export const problem = (words) => el('p', { class: 'problem', role: 'alert' }, words);
export const cards = (...sections) => el('div', { class: 'cards' }, sections);

/** Each tile has a name and a value. It may have a period, and an earlier value with the period of that. */
export const tiles = (all) => el('dl', {}, all.map(({ name, value, period, earlier, then }) => el('div', {},
  el('dt', {}, name), el('dd', { class: typeof value === 'number' ? 'value number' : 'value' }, figure(value)), period ? el('dd', {}, period) : [],
  typeof earlier === 'number' && typeof value === 'number' ? el('dd', {}, text('page.compared', signed(Math.round((value - earlier) * 100) / 100), then)) : [])));

/** The first cells of each row, as many as the stub has, are its headings. */
export function table(title, header, rows, { kind = '', stub = 1 } = {}) {
  return el('div', { class: 'scroll', tabindex: 0, role: 'group', 'aria-label': title }, el('table', { class: kind },
    el('thead', {}, el('tr', {}, header.map((name, i) => el('th', { scope: 'col', class: i < stub ? 'stub' : '' }, name)))),
    el('tbody', {}, rows.map((row) => el('tr', {}, row.map((value, i) => i < stub ? el('th', { scope: 'row' }, value) : el('td', {}, figure(value))))))));
}

function downloads(title, source) {
  const buttons = FORMATS.map(([name, format, extension]) => {
    const button = el('button', { 'aria-label': `${name}: ${title}` }, name);
    // A plain link could not carry the token.
    button.onclick = () => source.download(format).then((answer) => answer.blob()).then((blob) => {
      const link = el('a', { href: URL.createObjectURL(blob), download: `${source.table}.${extension}` });
      link.click();
      setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
    }, (error) => button.parentNode.after(problem(error.message)));
    return button;
  });
  return el('div', { class: 'downloads' }, text('page.download'), buttons);
}

export function card(title, source, content, kind = '') {
  return el('section', { class: kind }, el('h3', {}, title), content,
    source.notes.length ? el('details', {}, el('summary', {}, text('page.notes')), source.notes.map(note)) : [], downloads(title, source));
}

/** Returns a function that fills the node when its nodes come. Only the latest call counts. */
export function filler(node) {
  let turn = 0;
  return async (draw) => {
    const mine = ++turn;
    node.setAttribute('aria-busy', true);
    const nodes = await draw().catch((error) => [problem(error.message)]);
    if (mine !== turn) return;
    node.replaceChildren(...nodes);
    node.removeAttribute('aria-busy');
  };
}
