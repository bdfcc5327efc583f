// The views of those who run the register. They all need a token.
import { data, json } from './api.js';
import { card, cards, el, note, table, tiles, words } from './parts.js';

export async function feed() {
  const health = await json('feed');
  return [el('h2', {}, 'The feed'),
    ...health.failing.map((task) => el('p', { class: 'problem' }, `The ${task} has a problem. 'popreg status' and the service's log say more.`)),
    ...health.held_closing ? [el('p', { class: 'problem' },
      `The closing through ${health.held_closing.day} is held by alarms: ${Object.keys(health.held_closing.rules).map(words).join(', ')}.`)] : [],
    ...(health.alarms.includes('closing_overdue') ? [el('p', { class: 'problem' },
      `The closing through ${health.overdue_closing.day} is overdue. It waits for: ${health.overdue_closing.waits_for.map(words).join(', ') || 'Kafka'}.`)] : []),
    tiles([['Service', words(health.status)], ['Closed through', health.closed_through], ['Records not yet counted', health.lag],
      ['Rejected rows', health.rejected], ['Held notifications', health.findings.held], ['Warnings', health.findings.warning],
      ['Unfinished files', health.unfinished_files], ['Waiting in the inbox', health.inbox.waiting], ['Refused in the inbox', health.inbox.refused]])];
}

export async function live({ region, name, tables }) {
  if (!tables.running_counts) return [el('h2', {}, 'Live counts'), note('No notification has been counted yet.')];
  const measures = ['population', 'births', 'deaths', 'immigrations', 'emigrations', 'moves_in', 'moves_out'];
  const source = await data('running_counts', { region, ContentsCode: measures, Tid: 'top(10)' });
  const years = source.codes('Tid').reverse();
  const row = (Tid) => measures.map((ContentsCode) => source.at({ ContentsCode, Tid }));
  return [el('h2', {}, `${name}: now, open days included`),
    tiles(row(years[0]).map((value, i) => [i ? `${words(measures[i])}, ${years[0]}` : 'Population', value])),
    cards(card('By year of event', source, table('By year of event', ['Year', ...measures.map(words)], years.map((Tid) => [Tid, ...row(Tid)]))))];
}

function timeline({ history, on, known, resident, details_hidden: hidden, ...state }) {
  const details = ({ id, type, date, notified, known: unused, outcome, findings, ...fields }) =>
    [...Object.entries(fields).filter(([, value]) => value !== null).map(([name, value]) => `${name}: ${value}`), ...findings].join(', ');
  return [tiles(Object.entries(state).map(([name, value]) => [words(name), value])),
    ...hidden ? [note('Addresses and relatives that a protected identity covers are hidden.')] : [],
    cards(el('section', {}, el('h3', {}, 'Timeline'), table('Timeline', ['Date', 'Type', 'Notified', 'Known', 'Outcome', 'Details'],
      history.map((entry) => [entry.date, entry.type, entry.notified, entry.known, words(entry.outcome), details(entry)]), 'words')))];
}

export function person() {
  const field = (label, attributes) => el('label', {}, `${label} `, el('input', attributes));
  const form = el('form', {}, field('Identity number', { name: 'person', required: '', autocomplete: 'off' }),
    field('On', { name: 'on', type: 'date' }), field('As known on', { name: 'known', type: 'date' }), el('button', {}, 'Look up'));
  const result = el('div', { 'aria-live': 'polite' });
  form.onsubmit = (event) => {
    event.preventDefault();
    const { person: id, ...days } = Object.fromEntries(new FormData(form));
    json(`persons/${encodeURIComponent(id.trim())}?${new URLSearchParams(days)}`)
      .then(timeline, (error) => [el('p', { class: 'problem' }, error.message)]).then((nodes) => result.replaceChildren(...nodes));
  };
  return [el('h2', {}, 'A person'), form, note('Each look-up is recorded in the audit log.'), result];
}
