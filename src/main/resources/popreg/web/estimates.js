// The flash estimates. They have a view of their own, and dashed lines, so that none passes for a count.
import { data, metadata } from './api.js';
import { card, cards, chart, el, month, note, table, words } from './parts.js';

const COUNTRY = '00';
const COUNTED = '#1f5f8b';
const ESTIMATED = '#d9822b';
const FIGURES = { known: 'Counted so far', estimate: 'Estimate', low: 'Low', high: 'High' };
const style = (code) => ({
  color: code === 'known' ? COUNTED : ESTIMATED,
  symbol: 'none',
  lineStyle: { known: { width: 2 }, estimate: { type: 'dashed', width: 2 } }[code] ?? { type: 'dotted', width: 1 },
});

function series(title, source, measure, axis) {
  const periods = source.codes('Tid');
  return card(title, source, chart(title, axis, periods.map(month), Object.entries(FIGURES).map(([ContentsCode, name]) =>
    ({ name, figures: periods.map((Tid) => source.at({ measure, ContentsCode, Tid })), ...style(ContentsCode) }))));
}

function figures(title, source, Tid) {
  return card(title, source, table(title, ['Figure', ...Object.values(FIGURES)], source.codes('measure').map((measure) =>
    [words(measure), ...Object.keys(FIGURES).map((ContentsCode) => source.at({ measure, ContentsCode, Tid }))])));
}

export async function estimates({ region, tables }) {
  if (!tables.flash_months) return [el('h2', {}, 'Flash estimates'), note('Estimates come once the register has seen how late two months\' notifications are.')];
  const listed = await metadata('flash_months');
  const shown = listed.codes('region').includes(region) ? region : COUNTRY;
  const read = (id, Tid) => data(id, { region: shown, measure: '*', ContentsCode: '*', Tid });
  const [months, weeks, year] = await Promise.all([read('flash_months', '*'), read('flash_weeks', 'top(16)'), read('flash_year_end', '*')]);
  const last = months.codes('Tid').at(-1);
  const [running] = year.codes('Tid');
  return [el('h2', {}, `${listed.label('region', shown)}: flash estimates`), note(months.notes[0]),
    ...shown === region ? [] : [note('Public estimates are given only for the country and the counties.')],
    cards(figures(`Estimates for ${month(last)}`, months, last),
      figures(`Estimates for ${running} and its 31 December`, year, running),
      series('Estimated population at the end of the month', months, 'population', 'Month'),
      series('Estimated immigrations by month', months, 'immigrations', 'Month'),
      series('Estimated births by week', weeks, 'births', 'Week'),
      series('Estimated deaths by week', weeks, 'deaths', 'Week'))];
}
