// The dashboard's calls. The token is kept in memory alone, so a reload signs out.
import { site } from './language.js';

export const session = { token: '', name: '', roles: [] };

async function call(path, body) {
  // The API refuses a token that may not see exact figures, so its holder asks as anyone does.
  const signed = session.token && (session.roles.includes('exact') || !path.startsWith('api/'));
  const answer = await fetch(path, {
    headers: signed ? { Authorization: `Bearer ${session.token}` } : {},
    ...body && { method: 'POST', body: JSON.stringify(body) },
  });
  if (!answer.ok) throw new Error((await answer.json().catch(() => ({}))).detail ?? answer.statusText);
  return answer;
}

export const json = async (path) => (await call(path)).json();

const api = (path, parameters = {}) => `api/v2/tables${path}?${new URLSearchParams({ lang: site.language, ...parameters })}`;
export const listTables = async () => Object.fromEntries((await json(api(''))).tables.map((table) => [table.id, table]));
export const defaultSelection = (table) => json(api(`/${table}/defaultselection`));

/** The head of the page has these notes already. */
const isGeneral = (note) => note === site.remark || ['note.exact', 'note.protected'].some((key) => note.startsWith(site.texts[key].split('{')[0]));

/** A JSON-stat dataset, with its cells looked up by codes. A variable with one value need not be named. */
function readable(dataset) {
  const category = (id) => dataset.dimension[id].category;
  const place = (id, code) => Object.hasOwn(category(id).index, code) ? category(id).index[code] : NaN;
  return {
    title: dataset.label,
    ids: dataset.id,
    values: dataset.value,
    notes: dataset.note.filter((note) => !isGeneral(note)),
    variable: (id) => ({ label: dataset.dimension[id].label, ...dataset.dimension[id].extension }),
    codes: (id) => Object.entries(category(id).index).sort((a, b) => a[1] - b[1]).map(([code]) => code),
    label: (id, code) => category(id).label[code],
    unit: (code) => category('ContentsCode').unit[code].base,
    at: (cell) => dataset.value[dataset.id.reduce((position, id, i) => position * dataset.size[i] + (id in cell ? place(id, cell[id]) : 0), 0)] ?? null,
  };
}

export const metadata = async (table, codelists = {}) =>
  readable(await json(api(`/${table}/metadata`, Object.fromEntries(Object.entries(codelists).map(([id, list]) => [`codelist[${id}]`, list])))));

/** The selected figures. Their download gives the same selection in another format. */
export async function data(table, selection, { codelists = {}, placement } = {}) {
  const body = {
    selection: Object.entries(selection).map(([id, codes]) => ({ variableCode: id, valueCodes: [codes].flat(), codelist: codelists[id] })),
    placement,
  };
  const download = (outputFormat) => call(api(`/${table}/data`, { outputFormat }), body);
  return { table, download, ...readable(await (await download('json-stat2')).json()) };
}
