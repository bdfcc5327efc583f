// The table builder: any selection from any table, laid out as rows and columns.
import { address, remember } from './address.js';
import { data, defaultSelection } from './api.js';
import { capitalised, figure, text } from './language.js';
import { card, el, filler, heading, note, table } from './parts.js';
import { ALL, adder, button, choice, chosenTable, listPicker, nameOf, optionsOf, remover } from './pickers.js';

/** A browser is slow with more, and the downloads have them all. */
const MOST_ROWS = 1000;
const MOST_COLUMNS = 60;

/** The first combinations of the variables' names. The last variable changes fastest. */
const combinations = (source, ids, most) => ids.reduce((rows, id) => {
  const names = source.codes(id).map((code) => nameOf(source, id, code));
  return rows.slice(0, Math.ceil(most / names.length)).flatMap((row) => names.map((name) => [...row, name])).slice(0, most);
}, [[]]);

async function result({ id, codelists, values }, across) {
  const empty = Object.keys(values).find((variable) => !values[variable].length);
  if (empty) return [note(text('page.choose_value'))];
  const stub = Object.keys(values).filter((variable) => !across.has(variable));
  const placed = Object.keys(values).filter((variable) => across.has(variable));
  const source = await data(id, values, { codelists, placement: { stub, heading: placed } });
  const width = placed.reduce((product, variable) => product * source.codes(variable).length, 1);
  const columns = combinations(source, placed, MOST_COLUMNS).map((names) => capitalised(names.join(', ')) || text('page.value'));
  const rows = combinations(source, stub, MOST_ROWS).map((names, row) => [...names, ...source.values.slice(row * width, row * width + columns.length)]);
  const header = [...stub.map((variable) => capitalised(source.variable(variable).label)), ...columns];
  return [card(source.title, source, [table(source.title, header, rows, { stub: stub.length }),
    ...rows.length * columns.length < source.values.length ? [note(text('page.first_cells', figure(rows.length * columns.length), figure(source.values.length)))] : []])];
}

async function usual({ id, listed }) {
  return Object.fromEntries((await defaultSelection(id)).selection.filter(({ valueCodes }) => valueCodes.length)
    .map(({ variableCode, valueCodes }) => [variableCode, valueCodes.length > 1 && valueCodes.length === listed.codes(variableCode).length ? [ALL] : valueCodes]));
}

function variableField(chosen, id, across, redraw) {
  const { listed, values } = chosen;
  const { label, elimination } = listed.variable(id);
  const codes = listed.codes(id);
  const select = (selected) => {
    values[id] = selected.length > 1 && selected.length === codes.length ? [ALL] : selected;
    redraw();
  };
  const list = choice(`in.${id}`, label, optionsOf(listed, id), values[id].includes(ALL) ? codes : values[id], select, { multiple: '', size: Math.min(6, Math.max(2, codes.length)) });
  const all = button(`all.${id}`, text('page.all'), () => {
    [...list.lastChild.options].forEach((option) => { option.selected = true; });
    select(codes);
  }, { 'aria-label': `${text('page.all')}: ${label}` });
  const turn = el('input', { type: 'checkbox', id: `across.${id}`, 'aria-label': `${text('page.in_columns')}: ${label}`, ...across.has(id) && { checked: '' } });
  turn.onchange = () => {
    across[turn.checked ? 'add' : 'delete'](id);
    redraw();
  };
  return el('div', { class: 'variable' }, list, listPicker(chosen, id, ALL),
    el('div', { class: 'together' }, all, elimination ? remover(listed, id) : [], el('label', {}, turn, ` ${text('page.in_columns')}`)));
}

export async function builder({ region, tables }) {
  if (!Object.keys(tables).length) return [heading(text('page.builder')), note(text('page.no_release'))];
  const chosen = await chosenTable(Object.values(tables), 'population');
  const { listed } = chosen;
  // The region at the head of the page applies until the table's own are chosen.
  const picked = region !== '00' && !chosen.values.region && listed.ids.includes('region') && listed.codes('region').includes(region);
  const given = { ...Object.keys(chosen.values).length ? chosen.values : await usual(chosen), ...picked && { region: [region] } };
  chosen.values = Object.fromEntries(listed.ids.filter((id) => given[id] || !listed.variable(id).elimination).map((id) => [id, given[id] ?? listed.codes(id).slice(-1)]));
  const { choices } = address();
  const across = new Set(choices.has('across') ? choices.getAll('across') : ['ContentsCode', 'Tid']);
  const output = el('div', { class: 'result' });
  const fill = filler(output);
  const redraw = () => {
    remember({ table: chosen.id, across: across.size ? [...across] : '', ...Object.fromEntries(Object.entries(chosen.values).map(([id, codes]) => [`in.${id}`, codes])) });
    return fill(() => result(chosen, across));
  };
  await redraw();
  return [heading(text('page.builder')),
    el('div', { class: 'controls' }, chosen.picker, adder(text('page.split_by'), listed, listed.ids.filter((id) => !chosen.values[id]), () => ALL)),
    el('div', { class: 'variables' }, Object.keys(chosen.values).filter((id) => id !== 'ContentsCode' || listed.codes(id).length > 1).map((id) => variableField(chosen, id, across, redraw))),
    note(text('page.builder.help')), output];
}
