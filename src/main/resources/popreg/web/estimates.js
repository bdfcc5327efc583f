// The flash estimates. They have a view of their own, and dashed lines, so that none passes for a count.
import { data, metadata } from './api.js';
import { COLOURS, charted } from './charts.js';
import { month, text, words } from './language.js';
import { card, cards, heading, note, table } from './parts.js';

const COUNTRY = '00';
const FIGURES = ['known', 'estimate', 'low', 'high'];

function series(title, source, measure, axis) {
  const periods = source.codes('Tid');
  const figures = (ContentsCode) => periods.map((Tid) => source.at({ measure, ContentsCode, Tid }));
  return charted(text(title), source, words(axis), periods.map(month), [
    { name: text('page.known'), figures: figures('known') },
    { name: text('page.estimate'), figures: figures('estimate'), lineStyle: { type: 'dashed' } }],
  { band: { low: figures('low'), high: figures('high'), color: COLOURS[1] } });
}

function figures(title, source, Tid) {
  return card(title, source, table(title, [text('page.figure'), ...FIGURES.map((code) => text(`page.${code}`))], source.codes('measure').map((measure) =>
    [words(measure), ...FIGURES.map((ContentsCode) => source.at({ measure, ContentsCode, Tid }))])));
}

export async function estimates({ region, tables }) {
  if (!tables.flash_months) return [heading(text('page.estimates')), note(text('page.flash.needs'))];
  const listed = await metadata('flash_months');
  const shown = listed.codes('region').includes(region) ? region : COUNTRY;
  const read = (id, Tid) => data(id, { region: shown, measure: '*', ContentsCode: '*', Tid });
  const [months, weeks, year] = await Promise.all([read('flash_months', '*'), read('flash_weeks', 'top(16)'), read('flash_year_end', '*')]);
  const last = months.codes('Tid').at(-1);
  const [running] = year.codes('Tid');
  return [heading(text('page.flash.title', listed.label('region', shown))), note(months.notes[0]),
    ...shown === region ? [] : [note(text('page.flash.public'))],
    cards(figures(text('page.flash.month', month(last)), months, last),
      figures(text('page.flash.year', running), year, running),
      series('page.flash.population', months, 'population', 'month'),
      series('page.flash.immigrations', months, 'immigrations', 'month'),
      series('page.flash.births', weeks, 'births', 'week'),
      series('page.flash.deaths', weeks, 'deaths', 'week'))];
}
