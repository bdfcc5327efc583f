// The projection of a region, with its intervals, and for the country also its alternatives.
import { data } from './api.js';
import { charted } from './charts.js';
import { figure, text, words } from './language.js';
import { cards, heading, note } from './parts.js';
import { pyramidOf } from './views.js';

const COUNTRY = '00';

function fan(source, ages) {
  const years = source.codes('Tid');
  const figures = (ContentsCode) => years.map((Tid) => source.at({ ages, ContentsCode, Tid }));
  return charted(ages === 'all' ? text('page.all_ages') : text('page.aged', ages), source, words('year'), years,
    [{ name: text('page.projected'), figures: figures('population') }], { band: { low: figures('low'), high: figures('high') } });
}

async function alternatives() {
  const all = await data('projection', { mortality: '*', fertility: '*', migration: '*', ContentsCode: 'population', Tid: '*' });
  const years = all.codes('Tid');
  const levels = all.codes('mortality');
  const range = (Tid) => levels.flatMap((mortality) => levels.flatMap((fertility) => levels.map((migration) => all.at({ mortality, fertility, migration, Tid }))));
  const main = years.map((Tid) => all.at({ mortality: 'main', fertility: 'main', migration: 'main', Tid }));
  const bound = (key, pick) => ({ name: text(key), figures: years.map((year) => pick(...range(year))), lineStyle: { type: 'dashed' } });
  return charted(text('page.alternatives'), all, words('year'), years, [{ name: words('main'), figures: main }, bound('page.highest', Math.max), bound('page.lowest', Math.min)]);
}

export async function projections({ region, name, tables }) {
  if (!tables.projection_intervals) return [heading(text('page.projections')), note(text('page.no_final_year'))];
  const Tid = tables.projection_intervals.lastPeriod;
  const [intervals, later, others] = await Promise.all([
    data('projection_intervals', { region, ages: '*', ContentsCode: '*', Tid: '*' }),
    // A small place's single ages would be rounded to nothing.
    data('municipal_projection', { region, sex: '*', age_group: '*', ContentsCode: 'population', Tid }),
    region === COUNTRY ? alternatives() : null]);
  const last = (ContentsCode) => intervals.at({ ages: 'all', ContentsCode, Tid });
  if (last('population') === null) return [heading(`${name}: ${text('page.projections')}`), note(text('page.projection.empty'))];
  // The table's last note says what its intervals are calibrated on.
  return [heading(text('page.projection.title', name, figure(last('population')), Tid)),
    note(`${text('page.projection.interval', figure(last('low')), figure(last('high')))} ${intervals.notes.at(-1)}`),
    cards(...intervals.codes('ages').map((ages) => fan(intervals, ages)), pyramidOf(text('page.projection.pyramid', Tid), later, 'age_group'), ...others ? [others] : [])];
}
