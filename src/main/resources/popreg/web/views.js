// The published figures. Each view is given the region and the listed tables, and gives its nodes.
import { data } from './api.js';
import { COLOURS, charted } from './charts.js';
import { capitalised, month, monthName, text, words } from './language.js';
import { card, cards, heading, note, table, tiles } from './parts.js';

const COUNTRY = '00';
const FLOWS = ['births', 'deaths', 'immigrations', 'emigrations', 'moves_in', 'moves_out'];
const bySex = (figures) => ['M', 'F'].map((sex) => ({ name: words(sex), figures: figures(sex) }));
const yearBefore = (period) => period.replace(/\d{4}/g, (year) => year - 1);

export async function release({ region, name, tables }) {
  if (!tables.monthly) return [heading(text('page.release')), note(text('page.no_release'))];
  const last = tables.monthly.lastPeriod;
  const year = `${last.slice(0, 4)}*`;
  const [series, byRelease, causes] = await Promise.all([
    data('monthly', { region, ContentsCode: ['population', ...FLOWS, 'adjustment'], Tid: 'top(25)' }),
    data('monthly', { region, release: year, ContentsCode: 'population', Tid: year }),
    data('revision_totals', { region, cause: '*', ContentsCode: FLOWS, Tid: last })]);
  const months = series.codes('Tid');
  const line = (ContentsCode) => ({ name: words(ContentsCode), figures: months.map((Tid) => series.at({ ContentsCode, Tid })) });
  const releases = byRelease.codes('release');
  const earlier = yearBefore(last);
  const tile = (ContentsCode, i) => ({
    name: words(ContentsCode), value: series.at({ ContentsCode, Tid: last }), period: text(i ? 'page.in' : 'page.at_end', monthName(last)),
    // The register's first month may have only its base file.
    earlier: i && earlier === tables.monthly.firstPeriod ? null : series.at({ ContentsCode, Tid: earlier }), then: monthName(earlier),
  });
  const moved = text('page.by_release');
  const why = text('page.changed');
  return [heading(text('page.release.title', name, byRelease.label('release', last))),
    tiles(['population', ...FLOWS].map(tile)),
    cards(
      charted(text('page.month_end'), series, words('month'), months.map(month), [line('population')]),
      charted(text('page.births_deaths'), series, words('month'), months.map(month), [line('births'), line('deaths')], { type: 'bar' }),
      card(moved, byRelease, table(moved, [words('month'), ...releases.map(month)],
        byRelease.codes('Tid').map((Tid) => [month(Tid), ...releases.map((code) => byRelease.at({ release: code, Tid }) ?? '')]))),
      card(why, causes, table(why, [text('page.flow'), ...causes.codes('cause').map(words)],
        FLOWS.map((flow) => [words(flow), ...causes.codes('cause').map((cause) => causes.at({ cause, ContentsCode: flow }))]))))];
}

export function pyramidOf(title, source, variable = 'age') {
  const ages = source.codes(variable);
  return charted(title, source, words('age'), ages, bySex((sex) => ages.map((age) => source.at({ sex, [variable]: age }))), { type: 'bar', pyramid: true });
}

export async function pyramid({ region, name, tables }) {
  if (!tables.population) return [heading(text('page.pyramid')), note(text('page.no_final_year'))];
  const Tid = tables.population.lastPeriod;
  const [people, homes, measures] = await Promise.all([
    data('population', { region, sex: '*', age: '*', ContentsCode: '*', Tid }),
    data('households', { region, size: '*', ContentsCode: '*', Tid }),
    data('measures', { region, sex: '*', ContentsCode: ['population', 'mean_age', 'population_growth', 'total_fertility'], Tid: 'top(2)' })]);
  const sizes = homes.codes('size');
  const measure = (ContentsCode, year) => measures.at({ ContentsCode, sex: 'all', Tid: year }) ?? measures.at({ ContentsCode, sex: 'F', Tid: year });
  return [heading(`${name}: ${text('page.year_end', Tid)}`),
    tiles(measures.codes('ContentsCode').map((code, i) => ({
      name: words(code), value: measure(code, Tid), period: text(i < 2 ? 'page.year_end' : 'page.during', Tid), earlier: measure(code, yearBefore(Tid)), then: yearBefore(Tid),
    }))),
    cards(pyramidOf(text('page.age_and_sex'), people),
      charted(text('page.household_sizes'), homes, words('size'), sizes, [{ name: words('households'), figures: sizes.map((size) => homes.at({ size })) }], { type: 'bar' }))];
}

export async function lifeTables({ region, name, tables }) {
  const id = region === COUNTRY ? 'life_tables' : 'regional_life_tables';
  if (!tables[id]) return [heading(`${name}: ${text('page.life-tables')}`), note(text(region === COUNTRY ? 'page.life.needs_year' : 'page.life.needs_years'))];
  const Tid = tables[id].lastPeriod;
  const [source, headlines] = await Promise.all([
    data(id, { region, sex: '*', age: '*', ContentsCode: ['life_expectancy', 'death_risk'], Tid }),
    data('measures', { region, sex: ['F', 'M'], ContentsCode: 'life_expectancy*', Tid: 'top(2)' })]);
  const ages = source.codes('age').slice(0, 101);
  const byAge = (ContentsCode, scale) => bySex((sex) => ages.map((age) => source.at({ sex, age, ContentsCode }) * scale || null));
  const left = byAge('life_expectancy', 1);
  const risks = byAge('death_risk', 1000);
  const has = (series) => series.some(({ figures }) => figures.some(Boolean));
  const expectancy = (sex, age, period) => headlines.at({ sex, ContentsCode: `life_expectancy_at_${age}`, Tid: period.slice(-4) });
  return [heading(text('page.life.title', name, Tid)),
    tiles(['M', 'F'].flatMap((sex) => ['birth', '65'].map((age) => ({
      name: text(`page.life.at_${age}`, words(sex)), value: expectancy(sex, age, Tid), period: text('page.life.period', Tid), earlier: expectancy(sex, age, yearBefore(Tid)), then: yearBefore(Tid),
    })))),
    ...source.notes.filter((each) => each.startsWith(Tid)).map(note),
    cards(...has(left) ? [charted(text('page.life.left'), source, words('age'), ages, left)] : [],
      ...has(risks) ? [charted(text('page.life.risks'), source, words('age'), ages, risks, { value: { type: 'log' } })] : [])];
}

/** The nowcast is of the whole register, so only the country's chart has it. */
function overTime(title, source, nowcast) {
  const years = source.codes('Tid');
  const series = (from, ContentsCode) => years.map((Tid) => from.at({ ContentsCode, Tid }));
  const lines = [['suspected', COLOURS[4]], ['estimated', COLOURS[0]]].filter(([code]) => source.codes('ContentsCode').includes(code))
    .map(([code, color]) => ({ name: words(code), figures: series(source, code), color }));
  if (!nowcast || series(nowcast, 'nowcast').every((value) => value === null)) return charted(title, { ...source, notes: (nowcast ?? source).notes }, words('year'), years, lines, { value: { scale: false } });
  return charted(title, nowcast, words('year'), years, [...lines, { name: words('nowcast'), figures: series(nowcast, 'nowcast'), color: COLOURS[1], lineStyle: { type: 'dashed' } }],
    { value: { scale: false }, band: { low: series(nowcast, 'nowcast_low'), high: series(nowcast, 'nowcast_high'), color: COLOURS[1] } });
}

export async function overcoverage({ region, name, tables }) {
  if (!tables.overcoverage) return [heading(text('page.overcoverage')), note(text('page.overcoverage.needs'))];
  const Tid = tables.overcoverage.lastPeriod;
  const [series, groups, nowcast] = await Promise.all([
    data('overcoverage', { region, ContentsCode: ['suspected', 'estimated'], Tid: '*' }),
    data('overcoverage', { region, birth_region: '*', ContentsCode: ['population', 'estimated'], Tid }),
    data('overcoverage_nowcast', { ContentsCode: '*', Tid: '*' })]);
  const byBirth = text('page.overcoverage.by_birth', Tid);
  const title = text('page.overcoverage.chart');
  return [heading(text('page.overcoverage.title', name)), note(text('page.overcoverage.provisional')),
    cards(overTime(title, series, region === COUNTRY ? nowcast : null),
      card(byBirth, groups, table(byBirth, [words('birth_region'), words('population'), words('estimated')], groups.codes('birth_region')
        .map((code) => [capitalised(groups.label('birth_region', code)), ...['population', 'estimated'].map((ContentsCode) => groups.at({ ContentsCode, birth_region: code }))]))),
      ...region === COUNTRY ? [] : [overTime(text('page.overcoverage.settles'), nowcast, nowcast)])];
}
