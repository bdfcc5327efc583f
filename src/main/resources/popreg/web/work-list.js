// What needs mending: the next closing's alarms, findings and rejections, and the deliveries.
import { address, remember } from './address.js';
import { json } from './api.js';
import { figure, text, words } from './language.js';
import { el, filler, heading, note, table } from './parts.js';

const DELIVERIES_SHOWN = 50;
const FILTERS = ['effect', 'rule', 'delivery'];
const work = (key, ...values) => text(`page.work.${key}`, ...values);
const section = (title, ...content) => el('section', { class: 'wide' }, el('h3', {}, work(title)), ...content);
const list = (title, header, rows) => table(work(title), header.map((key) => work(key)), rows, { kind: 'words' });
const origin = ({ delivery, file, line }) => file === undefined ? '' : work(delivery ? 'of_delivery' : 'of_producer', delivery, file, line);

/** The register writes these messages in English, and they may quote a file. */
const message = (english) => el('span', { lang: 'en' }, english);

/** Each part is filled when its answer comes, so a slow one holds up no other. */
function part(path, draw) {
  const node = el('div', { 'aria-live': 'polite' }, note(work('fetching')));
  const fill = filler(node);
  node.refill = () => fill(() => json(path()).then(draw));
  node.refill();
  return node;
}

const alarms = ({ through, held, alarms: all }) => [
  ...held ? [el('p', { class: 'problem' }, work('held'))] : [],
  note(work(all.length ? 'some_alarms' : 'no_alarm', through)),
  ...all.length ? [list('alarms', ['month', 'check', 'region', 'seen'],
    all.map((alarm) => [alarm.month, words(alarm.rule), alarm.region === '00' ? text('page.all') : alarm.region, message(alarm.message)]))] : []];

function findings({ kinds, findings: found, rejections }) {
  if (!kinds.length) return [note(work('none'))];
  const left = kinds.reduce((sum, { count }) => sum + count, 0) - found.length - rejections.length;
  return [list('kinds', ['rule', 'effect', 'count', 'remedy'], kinds.map(({ rule, effect, count }) => [words(rule), words(effect), count, text(`remedy.${rule}`)])),
    ...found.length ? [el('h4', {}, work('findings')), list('findings', ['person', 'id', 'from', 'rule', 'finding'], found.map((row) => [row.person, row.id, origin(row), words(row.rule), message(row.message)]))] : [],
    ...rejections.length ? [el('h4', {}, work('rejected_rows')), list('rejected_rows', ['from', 'reason'], rejections.map((row) => [origin(row), message(row.reason)]))] : [],
    ...left ? [note(work('more', figure(left)))] : []];
}

const deliveries = ({ deliveries: all }) => [
  list('deliveries', ['number', 'received', 'state', 'rows', 'rejected', 'files'], all.slice(-DELIVERIES_SHOWN).reverse().map((row) =>
    [`${row.number}`, row.received, work(row.withdrawn ? 'withdrawn' : row.unfinished ? 'unfinished' : 'counts'), row.rows, row.rejected,
      row.files.length > 3 ? work('more_files', row.files[0], row.files.length - 1) : row.files.join(', ')])),
  ...all.length > DELIVERIES_SHOWN ? [note(work('earlier'))] : []];

export async function workList() {
  const { kinds } = await json('findings?limit=1');
  const choice = (name, codes) => el('label', {}, `${work(name)} `,
    el('select', { name }, el('option', { value: '' }, text('page.all')), codes.map((value) => el('option', { value }, words(value)))));
  const form = el('form', {}, choice('effect', ['held', 'warning', 'rejected']), choice('rule', kinds.map(({ rule }) => rule)),
    el('label', {}, `${work('delivery')} `, el('input', { name: 'delivery', type: 'number', min: 0 })), el('button', {}, work('filter')));
  FILTERS.forEach((name) => { form.elements[name].value = address().choices.get(name) ?? ''; });
  const found = part(() => `findings?${new URLSearchParams(new FormData(form))}`, findings);
  form.onsubmit = (event) => {
    event.preventDefault();
    remember(Object.fromEntries(FILTERS.map((name) => [name, form.elements[name].value || []])));
    found.refill();
  };
  return [heading(text('page.work-list')), el('div', { class: 'cards' },
    section('before_closing', part(() => 'alarms', alarms)),
    section('findings_and_rows', form, note(work('audited')), found),
    section('deliveries', part(() => 'deliveries', deliveries)))];
}
