// What the views are made of. Text only ever becomes text nodes, so no name can become markup.
import { get } from './api.js';

const COLOURS = ['#1f5f8b', '#d9822b', '#3f8f6b', '#8a5a9e', '#66727d'];

export function el(tag, attributes, ...children) {
  const node = document.createElement(tag);
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
  node.append(...children.flat());
  return node;
}

export const figure = (value) => typeof value === 'number' ? value.toLocaleString('en', { maximumFractionDigits: 2 }) : value ?? '–';
export const words = (code) => code[0].toUpperCase() + code.slice(1).replaceAll('_', ' ');
export const month = (code) => code.replace('M', '-');
export const note = (text) => el('p', { class: 'note' }, text);
export const cards = (...sections) => el('div', { class: 'cards' }, sections);
export const tiles = (pairs) => el('dl', {}, pairs.map(([name, value]) => el('div', {}, el('dt', {}, name), el('dd', {}, figure(value)))));

export function table(title, header, rows, kind = '') {
  return el('div', { class: 'scroll', tabindex: 0, role: 'group', 'aria-label': title }, el('table', { class: kind },
    el('thead', {}, el('tr', {}, header.map((name) => el('th', { scope: 'col' }, name)))),
    el('tbody', {}, rows.map(([first, ...rest]) => el('tr', {}, el('th', { scope: 'row' }, first), rest.map((value) => el('td', {}, figure(value))))))));
}

function downloads(title, source) {
  const buttons = [['CSV', 'csv'], ['Excel', 'xlsx'], ['PX', 'px'], ['JSON-stat', 'json-stat2']].map(([name, format]) => {
    const button = el('button', { 'aria-label': `${name}: ${title}` }, name);
    // A plain link could not carry the token.
    button.onclick = () => get(`${source.path}&outputFormat=${format}`).then((answer) => answer.blob()).then((blob) => {
      const link = el('a', { href: URL.createObjectURL(blob), download: `${source.table}.${format.replace('-stat2', '')}` });
      link.click();
      setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
    }, (error) => button.parentNode.after(el('p', { class: 'problem', role: 'alert' }, error.message)));
    return button;
  });
  return el('div', { class: 'downloads' }, 'Download', buttons);
}

export function card(title, source, content, kind = '') {
  const notes = source.notes.filter((text) => !/disclosure control/i.test(text));
  return el('section', { class: kind }, el('h3', {}, title), content,
    notes.length ? el('details', {}, el('summary', {}, 'Notes'), notes.map(note)) : [], downloads(title, source));
}

/** A shaded band is the gap between its edges, stacked on an unseen line along the lower one. */
function shaded({ low, high }) {
  const unseen = { type: 'line', stack: 'band', symbol: 'none', silent: true, lineStyle: { opacity: 0 }, tooltip: { show: false }, color: COLOURS[0] };
  return [{ ...unseen, data: low }, { ...unseen, data: high.map((edge, i) => edge - low[i]), areaStyle: { opacity: 0.2 } },
    ...[['Low', low], ['High', high]].map(([edge, data]) => ({ ...unseen, name: edge, data, stack: undefined, tooltip: { show: true } }))];
}

/** A chart of named series, and the same figures as a table for those who cannot see it. */
export function chart(title, axis, labels, series, { type = 'line', value = {}, pyramid = false, band } = {}) {
  const node = el('div', { class: pyramid ? 'chart tall' : 'chart', role: 'img', 'aria-label': title });
  const size = (number) => typeof number === 'number' ? figure(pyramid ? Math.abs(number) : number) : '–';
  const categories = { type: 'category', data: labels };
  const values = { type: 'value', scale: type === 'line', minInterval: 1, axisLabel: { formatter: size, hideOverlap: true }, ...value };
  node.options = {
    color: COLOURS,
    animation: false,
    grid: { left: 8, right: 24, top: 40, bottom: 8, containLabel: true },
    legend: { show: series.length > 1, selectedMode: false },
    tooltip: { trigger: 'axis', renderMode: 'richText', confine: true, valueFormatter: size },
    xAxis: pyramid ? values : categories,
    yAxis: pyramid ? categories : values,
    series: series.map(({ name, figures, ...style }, i) => ({
      name, type, showSymbol: labels.length < 20, stack: pyramid ? 'all' : undefined, barCategoryGap: pyramid ? '10%' : '30%',
      data: pyramid && i === 0 ? figures.map((number) => -number) : figures, ...style,
    })).concat(band ? shaded(band) : []),
  };
  const columns = band ? [...series, { name: 'Low', figures: band.low }, { name: 'High', figures: band.high }] : series;
  const rows = labels.map((label, i) => [label, ...columns.map(({ figures }) => figures[i])]);
  return [node, el('details', {}, el('summary', {}, 'Show as a table'), table(title, [axis, ...columns.map(({ name }) => name)], rows))];
}
