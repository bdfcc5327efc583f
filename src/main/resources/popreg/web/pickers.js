// The controls that choose from a table of the catalogue. The address has the choices as table, in.VARIABLE and list.VARIABLE.
import { address, cleared, go } from './address.js';
import { metadata } from './api.js';
import { capitalised, month, text } from './language.js';
import { el } from './parts.js';

export const ALL = '*';

/** A labelled list of [value, text] pairs. The id lets it keep the focus when the view is drawn anew. */
export function choice(id, label, options, chosen, onchange, attributes = {}) {
  const values = new Set([chosen].flat());
  const select = el('select', { id, ...attributes }, options.map(([value, words]) => el('option', values.has(value) ? { value, selected: '' } : { value }, words)));
  select.onchange = () => onchange?.([...select.selectedOptions].map(({ value }) => value));
  return el('div', { class: 'field' }, el('label', { for: id }, capitalised(label)), select);
}

export function button(id, label, onclick, attributes = {}) {
  return Object.assign(el('button', { id, type: 'button', ...attributes }, label), { onclick });
}

const prefixed = (prefix) => [...new Set(address().choices.keys())].filter((name) => name.startsWith(prefix)).map((name) => name.slice(prefix.length));

/** The table that the address names, or else the first of the usual ones that is offered, with its code lists and chosen values. */
export async function chosenTable(offered, ...usual) {
  const { choices } = address();
  const id = choices.get('table') ?? [...usual, offered[0].id].find((name) => offered.some((table) => table.id === name));
  if (!offered.some((table) => table.id === id)) throw new Error(text('page.no_such_table'));
  const codelists = Object.fromEntries(prefixed('list.').map((variable) => [variable, choices.get(`list.${variable}`)]));
  return {
    id,
    codelists,
    listed: await metadata(id, codelists),
    values: Object.fromEntries(prefixed('in.').map((variable) => [variable, choices.getAll(`in.${variable}`)])),
    picker: choice('table', text('page.table'), offered.map((table) => [table.id, table.label]), id, ([table]) => go({ ...cleared(), table }), { class: 'long' }),
  };
}

export function nameOf(listed, id, code) {
  const label = listed.label(id, code);
  return id === 'Tid' && label === code ? month(code) : label;
}

export const optionsOf = (listed, id) => listed.codes(id).map((code) => [code, nameOf(listed, id, code)]);

/** Chooses the variable's code list, if it has any. The values start afresh with each list. */
export function listPicker({ listed, codelists }, id, afresh) {
  const lists = listed.variable(id).codelists.map((list) => [list.id, list.label]);
  return lists.length ? choice(`list.${id}`, text('page.classes'), [['', text('page.own_classes')], ...lists], codelists[id] ?? '',
    ([list]) => go({ [`list.${id}`]: list || [], [`in.${id}`]: afresh }), { 'aria-label': `${text('page.classes')}: ${listed.variable(id).label}` }) : [];
}

export const remover = (listed, id) => button(`remove.${id}`, text('page.remove'),
  () => go({ [`in.${id}`]: [], [`list.${id}`]: [], ...id === 'region' && { region: [] } }), { 'aria-label': `${text('page.remove')}: ${listed.variable(id).label}` });

/** Adds one of these variables, with the values that it starts with. */
export function adder(label, listed, ids, start) {
  if (!ids.length) return [];
  const field = choice('add', label, ids.map((id) => [id, listed.variable(id).label]), ids[0]);
  return el('div', { class: 'together' }, field, button('add-it', text('page.add'), () => go({ [`in.${field.lastChild.value}`]: start(field.lastChild.value) })));
}
