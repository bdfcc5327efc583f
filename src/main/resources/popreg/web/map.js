// Any measure by municipality, county or area: a ranking, and a map if the division has outlines.
import { address, go } from './address.js';
import { data, json } from './api.js';
import { capitalised, text, words } from './language.js';
import { card, cards, el, heading, note, table } from './parts.js';
import { adder, choice, chosenTable, listPicker, nameOf, optionsOf, remover } from './pickers.js';
import { drawMap } from './shapes.js';

const COUNTRY = '00';
const LEVELS = { municipality: 'vs_municipalities', county: 'vs_counties' };
const PLACES = ['region', 'nuts1', 'nuts2', 'nuts3'];

/** A measure of these tables means what its name says. That of another may be a revision or a projection. */
const PLAIN = ['measures', 'monthly'];

/** Municipalities and counties are levels of the variable region. An area is a variable of its own, and is shown within the chosen region. */
function placeOf(division, region) {
  return LEVELS[division] ? { id: 'region', selection: { region: '*' }, codelists: { region: LEVELS[division] } }
    : { id: division, selection: { [division]: '*', region }, codelists: {} };
}

/** The residents at the end of the period, if a table has them for these places. */
async function residents(tables, place, { Tid, release }) {
  const id = Tid.includes('M') ? 'monthly' : 'population';
  const has = tables[id] && Tid.length === tables[id].lastPeriod.length && Tid >= tables[id].firstPeriod && Tid <= tables[id].lastPeriod;
  return has ? data(id, { ...place.selection, ContentsCode: 'population', Tid, ...release && { release } }, place) : null;
}

/** One value of each variable that the map must have or that the address names. */
function selectionOf({ id, listed, values }, traits) {
  const usual = (variable) => variable === 'Tid' ? listed.codes(variable).at(-1)
    : id === 'measures' && variable === 'ContentsCode' ? 'mean_age' : listed.variable(variable).eliminationValueCode ?? listed.codes(variable)[0];
  const isNeeded = (variable) => !listed.variable(variable).elimination || listed.variable(variable).eliminationValueCode;
  return Object.fromEntries(traits.filter((variable) => values[variable] || isNeeded(variable)).map((variable) => [variable, values[variable]?.[0] || usual(variable)]));
}

function controls(chosen, selection, traits) {
  const { listed } = chosen;
  const field = (id) => {
    const list = choice(`in.${id}`, id === 'ContentsCode' && !listed.ids.includes('measure') ? words('measure') : listed.variable(id).label, optionsOf(listed, id), selection[id], (code) => go({ table: chosen.id, [`in.${id}`]: code }));
    return listed.variable(id).elimination && !listed.variable(id).eliminationValueCode ? el('div', { class: 'together' }, listPicker(chosen, id, ''), list, remover(listed, id)) : list;
  };
  return [...Object.keys(selection).filter((id) => listed.codes(id).length > 1 || listed.variable(id).elimination).sort((a, b) => (b === 'ContentsCode') - (a === 'ContentsCode')).map(field),
    adder(text('page.only'), listed, traits.filter((id) => !selection[id]), () => '')].flat();
}

function rateBox(on) {
  const box = el('input', { type: 'checkbox', id: 'rate', ...on && { checked: '' } });
  box.onchange = () => go({ rate: box.checked ? 1000 : [] });
  return el('label', { class: 'together' }, box, text('page.per_1000'));
}

/** Fertility and life expectancy are given only by sex. */
async function figures(chosen, selection, place) {
  const read = () => data(chosen.id, { ...selection, ...place.selection }, { codelists: { ...chosen.codelists, ...place.codelists } });
  const source = await read();
  if (selection.sex !== 'all' || chosen.values.sex || source.values.some((value) => value !== null)) return source;
  selection.sex = 'F';
  return read();
}

function ranking(areas, unit) {
  const largest = areas.reduce((most, { value }) => Math.max(most, Math.abs(value)), 0);
  const rows = areas.map(({ name, value }) => [`${areas.findIndex((other) => other.value === value) + 1}. ${name}`, value,
    el('span', { class: value < 0 ? 'bar below' : 'bar', style: `width: ${100 * Math.abs(value) / (largest || 1)}%` })]);
  return table(text('page.ranking'), [words('region'), capitalised(unit), el('span', { class: 'unseen' }, text('page.bar'))], rows, { kind: 'ranking' });
}

export async function map({ region, name, tables }) {
  const offered = Object.values(tables).filter(({ id, variableNames }) => variableNames.includes(text('variable.region')) && id !== 'life_tables');
  if (!offered.length) return [heading(text('page.map')), note(text('page.no_release'))];
  const [chosen, { variables: drawable }] = await Promise.all([chosenTable(offered, 'measures', 'monthly'), json('boundaries')]);
  const { listed } = chosen;
  const { choices } = address();
  const divisions = Object.keys(drawable).filter((id) => LEVELS[id] ? listed.variable('region').codelists.some((list) => list.id === LEVELS[id]) : listed.ids.includes(id) && listed.codes(id).length > 1);
  if (!divisions.length) return [heading(text('page.map')), el('div', { class: 'controls' }, chosen.picker), note(text('page.no_figures'))];
  const division = divisions.find((id) => id === choices.get('by')) ?? divisions[0];
  const traits = listed.ids.filter((id) => !PLACES.includes(id) && !Object.hasOwn(drawable, id));
  const selection = selectionOf(chosen, traits);
  const place = placeOf(division, region);
  const [source, people, outlines] = await Promise.all([figures(chosen, selection, place),
    listed.ids.includes('municipality') && (LEVELS[division] || !selection.Tid.includes('M')) ? residents(tables, place, selection) : null,
    drawable[division] ? json(`boundaries/${encodeURIComponent(division)}`) : { features: [] }]);
  const asRate = Boolean(people) && choices.has('rate');
  const narrowed = !LEVELS[division] && region !== COUNTRY;
  const outlineNames = new Map(outlines.features.map(({ properties }) => [properties.code, properties.name]));
  const areas = source.codes(place.id).map((code) => {
    const [count, population] = [source, people].map((from) => from?.at({ [place.id]: code }));
    const label = source.label(place.id, code);
    return { code, name: label === code ? outlineNames.get(code) ?? code : label, inside: count || population, value: !asRate ? count : population && count !== null ? Math.round(1e4 * count / population) / 10 : null };
  }).filter(({ code, value, inside }) => value !== null && (inside || (!narrowed && outlineNames.has(code)) || (!narrowed && LEVELS[division]))).sort((a, b) => b.value - a.value);
  const shown = new Set(areas.map(({ code }) => code));
  const features = outlines.features.filter(({ properties }) => !narrowed || shown.has(properties.code));
  const unit = asRate ? text('page.per_1000') : source.unit(selection.ContentsCode);
  const title = capitalised([...PLAIN.includes(chosen.id) ? [] : [source.title], ...listed.codes('ContentsCode').length > 1 ? [listed.label('ContentsCode', selection.ContentsCode)] : [],
    ...Object.keys(selection).filter((id) => id !== 'ContentsCode').map((id) => id === 'Tid' || id === 'sex' ? nameOf(listed, id, selection[id]) : `${listed.variable(id).label}: ${nameOf(listed, id, selection[id])}`)].join(', '));
  const hasMap = features.some(({ properties }) => shown.has(properties.code));
  return [heading(narrowed ? `${name}: ${title}` : title),
    el('div', { class: 'controls' }, chosen.picker,
      choice('by', text('page.division'), divisions.map((id) => [id, LEVELS[id] ? text(`variable.${id}`) : listed.variable(id).label]), division, (by) => go({ by })),
      controls(chosen, selection, traits), people ? rateBox(asRate) : []),
    ...!areas.length ? [note(text('page.no_figures'))] : [...hasMap ? [] : [note(text('page.no_outlines'))], cards(
      ...hasMap ? [el('section', {}, el('h3', {}, text('page.map')), drawMap(title, unit, features, areas, region, (code) => LEVELS[division] && go({ region: code })))] : [],
      card(text('page.ranking'), source, [ranking(areas, unit), ...asRate ? [note(text('page.download_counts'))] : []]))]];
}
