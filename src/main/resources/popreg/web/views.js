// The published figures. Each view is given the region and the listed tables, and gives its nodes.
import { data } from './api.js';
import { card, cards, chart, el, month, note, table, tiles, words } from './parts.js';

const COUNTRY = '00';
const FLOWS = ['births', 'deaths', 'immigrations', 'emigrations', 'moves_in', 'moves_out'];
const heading = (text) => el('h2', {}, text);
const bySex = (source, figures) => ['M', 'F'].map((sex) => ({ name: words(source.label('sex', sex)), figures: figures(sex) }));
const charted = (title, source, ...rest) => card(title, source, chart(title, ...rest));

export async function release({ region, name, tables }) {
  if (!tables.monthly) return [heading('Latest release'), note('No release has been issued yet. One comes when its cut-off is closed.')];
  const last = tables.monthly.lastPeriod;
  const year = `${last.slice(0, 4)}*`;
  const [series, byRelease, causes] = await Promise.all([
    data('monthly', { region, ContentsCode: ['population', ...FLOWS, 'adjustment'], Tid: 'top(25)' }),
    data('monthly', { region, release: year, ContentsCode: 'population', Tid: year }),
    data('revision_totals', { region, cause: '*', ContentsCode: FLOWS, Tid: last })]);
  const months = series.codes('Tid');
  const line = (ContentsCode) => ({ name: words(ContentsCode), figures: months.map((Tid) => series.at({ ContentsCode, Tid })) });
  const releases = byRelease.codes('release');
  const moved = 'The population as each release gave it';
  const why = 'What this release changed in earlier months';
  return [heading(`${name}: release ${byRelease.label('release', last)}`),
    tiles(series.codes('ContentsCode').slice(0, -1).map((ContentsCode) => [words(ContentsCode), series.at({ ContentsCode, Tid: last })])),
    cards(
      charted('Population at the end of the month', series, 'Month', months.map(month), [line('population')]),
      charted('Births and deaths', series, 'Month', months.map(month), [line('births'), line('deaths')], { type: 'bar' }),
      card(moved, byRelease, table(moved, ['Month', ...releases.map(month)],
        byRelease.codes('Tid').map((Tid) => [month(Tid), ...releases.map((code) => byRelease.at({ release: code, Tid }) ?? '')]))),
      card(why, causes, table(why, ['Flow', ...causes.codes('cause').map(words)],
        FLOWS.map((flow) => [words(flow), ...causes.codes('cause').map((cause) => causes.at({ cause, ContentsCode: flow }))]))))];
}

export function pyramidOf(title, source, variable = 'age') {
  const ages = source.codes(variable);
  return card(title, source, chart(title, 'Age', ages, bySex(source, (sex) => ages.map((age) => source.at({ sex, [variable]: age }))), { type: 'bar', pyramid: true }));
}

export async function pyramid({ region, name, tables }) {
  if (!tables.population) return [heading('Pyramid'), note('The pyramid comes with the first final year.')];
  const Tid = tables.population.lastPeriod;
  const [people, homes, measures] = await Promise.all([
    data('population', { region, sex: '*', age: '*', ContentsCode: '*', Tid }),
    data('households', { region, size: '*', ContentsCode: '*', Tid }),
    data('measures', { region, sex: '*', ContentsCode: ['population', 'mean_age', 'population_growth', 'total_fertility'], Tid })]);
  const sizes = homes.codes('size');
  return [heading(`${name}: 31 December ${Tid}`),
    tiles(measures.codes('ContentsCode').map((ContentsCode) => [words(ContentsCode), measures.at({ ContentsCode, sex: 'all' }) ?? measures.at({ ContentsCode, sex: 'F' })])),
    cards(pyramidOf('Population by age and sex', people),
      charted('Households by size', homes, 'Persons', sizes, [{ name: 'Households', figures: sizes.map((size) => homes.at({ size })) }], { type: 'bar' }))];
}

export async function lifeTables({ region, name, tables }) {
  const id = region === COUNTRY ? 'life_tables' : 'regional_life_tables';
  if (!tables[id]) return [heading(`${name}: life tables`), note(`Life tables need ${region === COUNTRY ? 'a whole final year' : 'five whole final years in a county or a municipality'}.`)];
  const Tid = tables[id].lastPeriod;
  const [source, headlines] = await Promise.all([
    data(id, { region, sex: '*', age: '*', ContentsCode: ['life_expectancy', 'death_risk'], Tid }),
    data('measures', { region, sex: ['F', 'M'], ContentsCode: 'life_expectancy*', Tid: Tid.slice(-4) })]);
  const ages = source.codes('age').slice(0, 101);
  const byAge = (ContentsCode, scale) => bySex(source, (sex) => ages.map((age) => source.at({ sex, age, ContentsCode }) * scale || null));
  const left = byAge('life_expectancy', 1);
  const risks = byAge('death_risk', 1000);
  const has = (series) => series.some(({ figures }) => figures.some(Boolean));
  return [heading(`${name}: life tables, ${Tid}`),
    tiles(['M', 'F'].flatMap((sex) => ['birth', '65'].map((age) =>
      [`${words(source.label('sex', sex))} at ${age}`, headlines.at({ sex, ContentsCode: `life_expectancy_at_${age}` })]))),
    ...source.notes.filter((text) => text.startsWith(Tid)).map(note),
    cards(...has(left) ? [charted('Years left to live, by age', source, 'Age', ages, left)] : [],
      ...has(risks) ? [charted('Deaths per 1,000, by age', source, 'Age', ages, risks, { value: { type: 'log' } })] : [])];
}

export async function overcoverage({ region, name, tables }) {
  if (!tables.overcoverage) return [heading('Overcoverage'), note('Overcoverage needs a whole final year with yearly facts.')];
  const Tid = tables.overcoverage.lastPeriod;
  const [series, groups, nowcast] = await Promise.all([
    data('overcoverage', { region, ContentsCode: ['suspected', 'estimated'], Tid: '*' }),
    data('overcoverage', { region, birth_region: '*', ContentsCode: ['population', 'estimated'], Tid }),
    data('overcoverage_nowcast', { ContentsCode: '*', Tid: '*' })]);
  const years = series.codes('Tid');
  const lines = series.codes('ContentsCode').map((ContentsCode) => ({ name: words(ContentsCode), figures: years.map((year) => series.at({ ContentsCode, Tid: year })) }));
  const byBirth = `By region of birth, ${Tid}`;
  const settles = 'Where the whole register\'s figure is expected to settle';
  return [heading(`${name}: registered, but thought to have left`), note('The last two years are provisional, and come out too high.'),
    cards(charted('Overcoverage on 31 December', series, 'Year', years, lines, { type: 'bar' }),
      card(byBirth, groups, table(byBirth, ['Born in', 'Population', 'Estimated'], groups.codes('birth_region')
        .map((code) => [words(groups.label('birth_region', code)), ...['population', 'estimated'].map((ContentsCode) => groups.at({ ContentsCode, birth_region: code }))]))),
      card(settles, nowcast, table(settles, ['Year', ...nowcast.codes('ContentsCode').map(words)],
        years.map((year) => [year, ...nowcast.codes('ContentsCode').map((ContentsCode) => nowcast.at({ ContentsCode, Tid: year }))])), 'wide'))];
}
