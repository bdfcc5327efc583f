// The projection of a region, with its intervals, and for the country also its alternatives.
import { data } from './api.js';
import { card, cards, chart, el, figure, note } from './parts.js';
import { pyramidOf } from './views.js';

const COUNTRY = '00';

function fan(source, ages) {
  const title = ages === 'all' ? 'All ages' : `Aged ${ages}`;
  const years = source.codes('Tid');
  const figures = (ContentsCode) => years.map((Tid) => source.at({ ages, ContentsCode, Tid }));
  return card(title, source, chart(title, 'Year', years, [{ name: 'Projected', figures: figures('population') }],
    { band: { low: figures('low'), high: figures('high') } }));
}

async function alternatives() {
  const all = await data('projection', { mortality: '*', fertility: '*', migration: '*', ContentsCode: 'population', Tid: '*' });
  const title = 'Population in the 27 alternatives';
  const years = all.codes('Tid');
  const levels = all.codes('mortality');
  const range = (Tid) => levels.flatMap((mortality) => levels.flatMap((fertility) => levels.map((migration) => all.at({ mortality, fertility, migration, Tid }))));
  const main = years.map((Tid) => all.at({ mortality: 'main', fertility: 'main', migration: 'main', Tid }));
  const bound = (name, pick) => ({ name, figures: years.map((year) => pick(...range(year))), lineStyle: { type: 'dashed' } });
  return card(title, all, chart(title, 'Year', years, [{ name: 'Main', figures: main }, bound('Highest', Math.max), bound('Lowest', Math.min)]));
}

export async function projections({ region, name, tables }) {
  if (!tables.projection_intervals) return [el('h2', {}, 'Projections'), note('A projection starts from the first final year.')];
  const Tid = tables.projection_intervals.lastPeriod;
  const [intervals, later, others] = await Promise.all([
    data('projection_intervals', { region, ages: '*', ContentsCode: '*', Tid: '*' }),
    // A small place's single ages would be rounded to nothing.
    data('municipal_projection', { region, sex: '*', age_group: '*', ContentsCode: 'population', Tid }),
    region === COUNTRY ? alternatives() : null]);
  const last = (ContentsCode) => intervals.at({ ages: 'all', ContentsCode, Tid });
  if (last('population') === null) return [el('h2', {}, `${name}: projection`), note('It had no residents at the end of the last final year.')];
  return [el('h2', {}, `${name}: ${figure(last('population'))} people in ${Tid}`),
    note(`Four times in five, the outcome should lie between ${figure(last('low'))} and ${figure(last('high'))}. ${intervals.notes.find((text) => text.includes('calibrated'))}`),
    cards(...intervals.codes('ages').map((ages) => fan(intervals, ages)), pyramidOf(`By age and sex in ${Tid}`, later, 'age_group'), ...others ? [others] : [])];
}
