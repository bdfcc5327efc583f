// What needs mending: the next closing's alarms, findings and rejections, and the deliveries.
import { json } from './api.js';
import { el, figure, note, table, words } from './parts.js';

const DELIVERIES_SHOWN = 50;
const section = (title, ...content) => el('section', { class: 'wide' }, el('h3', {}, title), ...content);
const problem = (error) => [el('p', { class: 'problem' }, error.message)];
const origin = ({ delivery, file, line }) => file === undefined ? '' : `${delivery ? `Delivery ${delivery}` : 'A producer'}, ${file}, line ${line}`;

/** Each part is filled when its answer comes, so a slow one holds up no other. */
function filled(path, draw, node = el('div', { 'aria-live': 'polite' }, note('Fetching…'))) {
  const mine = node.dataset.path = path;
  json(path).then(draw, problem).then((nodes) => node.dataset.path === mine && node.replaceChildren(...nodes));
  return node;
}

const alarms = ({ through, held, alarms: all }) => [
  ...held ? [el('p', { class: 'problem' }, 'The scheduled closing is held until someone runs \'popreg close\'.')] : [],
  note(`A closing through ${through} would raise ${all.length ? 'these alarms' : 'no alarm'}.`),
  ...all.length ? [table('Alarms', ['Month', 'Check', 'Region', 'What was seen'],
    all.map(({ month, rule, region, message }) => [month, words(rule), region === '00' ? 'All' : region, message]), 'words')] : []];

function findings({ kinds, findings: found, rejections }) {
  if (!kinds.length) return [note('There are no such findings or rejections.')];
  const left = kinds.reduce((sum, { count }) => sum + count, 0) - found.length - rejections.length;
  return [table('Kinds', ['Kind', 'Effect', 'Count', 'What would mend it'], kinds.map(({ rule, effect, count, remedy }) => [words(rule), effect, count, remedy]), 'words'),
    ...found.length ? [el('h4', {}, 'Findings'), table('Findings', ['Person', 'Id', 'From', 'Finding'], found.map((row) => [row.person, row.id, origin(row), row.message]), 'words')] : [],
    ...rejections.length ? [el('h4', {}, 'Rejected rows'), table('Rejected rows', ['From', 'Reason'], rejections.map((row) => [origin(row), row.reason]), 'words')] : [],
    ...left ? [note(`There are ${figure(left)} more. Filter, or use 'popreg findings'.`)] : []];
}

const deliveries = ({ deliveries: all }) => [
  table('Deliveries', ['Number', 'Received', 'State', 'Rows', 'Rejected', 'Files'], all.slice(-DELIVERIES_SHOWN).reverse().map((row) =>
    [`${row.number}`, row.received, row.withdrawn ? 'Withdrawn' : row.unfinished ? 'Unfinished' : 'Counts', row.rows, row.rejected,
      row.files.length > 3 ? `${row.files[0]} and ${row.files.length - 1} more` : row.files.join(', ')]), 'words'),
  ...all.length > DELIVERIES_SHOWN ? [note('\'popreg deliveries\' lists the earlier ones.')] : []];

export async function workList() {
  const { kinds } = await json('findings?limit=1');
  const choice = (label, name, codes) => el('label', {}, `${label} `,
    el('select', { name }, el('option', { value: '' }, 'All'), codes.map((value) => el('option', { value }, words(value)))));
  const form = el('form', {}, choice('Effect', 'effect', ['held', 'warning', 'rejected']), choice('Kind', 'rule', kinds.map(({ rule }) => rule)),
    el('label', {}, 'Delivery ', el('input', { name: 'delivery', type: 'number', min: 0 })), el('button', {}, 'Filter'));
  const list = filled('findings', findings);
  form.onsubmit = (event) => {
    event.preventDefault();
    filled(`findings?${new URLSearchParams(new FormData(form))}`, findings, list);
  };
  return [el('h2', {}, 'Work list'), el('div', { class: 'cards' },
    section('Before the next closing', filled('alarms', alarms)),
    section('Findings and rejected rows', form, note('The counts on this page are exact, and each look is recorded in the audit log.'), list),
    section('Deliveries', filled('deliveries', deliveries)))];
}
