// The dashboard's calls. The token is kept in memory alone, so a reload signs out.
export const session = { token: '', name: '', roles: [] };

export async function get(path) {
  // The API refuses a token that may not see exact figures, so its holder asks as anyone does.
  const signed = session.token && (session.roles.includes('exact') || !path.startsWith('api/'));
  const answer = await fetch(path, { headers: signed ? { Authorization: `Bearer ${session.token}` } : {} });
  if (!answer.ok) throw new Error((await answer.json().catch(() => ({}))).detail ?? answer.statusText);
  return answer;
}

export const json = async (path) => (await get(path)).json();

/** A JSON-stat dataset, with its cells looked up by codes. A variable with one value need not be named. */
function readable(dataset) {
  const category = (id) => dataset.dimension[id].category;
  return {
    notes: dataset.note,
    codes: (id) => Object.entries(category(id).index).sort((a, b) => a[1] - b[1]).map(([code]) => code),
    label: (id, code) => category(id).label[code],
    at: (cell) => dataset.value[dataset.id.reduce(
      (position, id, i) => position * dataset.size[i] + (id in cell ? category(id).index[cell[id]] : 0), 0)] ?? null,
  };
}

export const metadata = async (table) => readable(await json(`api/v2/tables/${table}/metadata`));

export async function data(table, selection) {
  const query = new URLSearchParams(Object.entries(selection).flatMap(([id, codes]) =>
    [codes].flat().map((code) => [`valueCodes[${id}]`, code.includes(',') ? `[${code}]` : code])));
  const path = `api/v2/tables/${table}/data?${query}`;
  return { table, path, ...readable(await json(path)) };
}
