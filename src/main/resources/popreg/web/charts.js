// The charts. Each carries its ECharts options, and is drawn once it is on the page.
import { figure, text } from './language.js';
import { card, el, table } from './parts.js';

export const COLOURS = ['#1f5f8b', '#d9822b', '#3f8f6b', '#8a5a9e', '#66727d'];

/** A shaded band is the gap between its edges, stacked on an unseen line along the lower one. */
function shaded({ low, high, color = COLOURS[0] }) {
  const unseen = { type: 'line', stack: 'band', symbol: 'none', silent: true, lineStyle: { opacity: 0 }, tooltip: { show: false }, color };
  // Two edges of one period make no area.
  const symbol = low.filter((edge) => edge !== null).length === 1 ? 'rect' : 'none';
  return [{ ...unseen, data: low }, { ...unseen, data: high.map((edge, i) => edge === null ? null : edge - low[i]), areaStyle: { opacity: 0.2 } },
    ...[['page.low', low], ['page.high', high]].map(([key, data]) =>
      ({ ...unseen, name: text(key), data, symbol, symbolSize: [14, 2], stack: undefined, tooltip: { show: true } }))];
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
    grid: { left: 8, right: 24, top: series.length > 2 ? 56 : 40, bottom: 8, containLabel: true },
    legend: { show: series.length > 1, selectedMode: false, data: series.map(({ name }) => name) },
    tooltip: { trigger: 'axis', renderMode: 'richText', confine: true, valueFormatter: size },
    xAxis: pyramid ? values : categories,
    yAxis: pyramid ? categories : values,
    series: series.map(({ name, figures, ...style }, i) => ({
      name, type, showSymbol: labels.length < 20, stack: pyramid ? 'all' : undefined, barCategoryGap: pyramid ? '10%' : '30%',
      data: pyramid && i === 0 ? figures.map((number) => -number) : figures, ...style,
    })).concat(band ? shaded(band) : []),
  };
  const columns = band ? [...series, { name: text('page.low'), figures: band.low }, { name: text('page.high'), figures: band.high }] : series;
  const rows = labels.map((label, i) => [label, ...columns.map(({ figures }) => figures[i])]);
  return [node, el('details', {}, el('summary', {}, text('page.as_table')), table(title, [axis, ...columns.map(({ name }) => name)], rows))];
}

export const charted = (title, source, ...rest) => card(title, source, chart(title, ...rest));
