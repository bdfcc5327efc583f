// The views of those who run the register. They all need a token.
import { data, json } from './api.js';
import { text, words } from './language.js';
import { card, cards, el, filler, heading, note, table, tiles } from './parts.js';

const named = (pairs) => tiles(pairs.map(([name, value]) => ({ name, value })));
const trouble = (key, ...values) => el('p', { class: 'problem' }, text(key, ...values));

export async function feed() {
  const health = await json('feed');
  const { held_closing: held, overdue_closing: overdue } = health;
  return [heading(text('page.feed')),
    ...health.failing.map((task) => trouble('page.feed.failing', task)),
    ...held ? [trouble('page.feed.held', held.day, Object.keys(held.rules).map(words).join(', '))] : [],
    ...health.alarms.includes('closing_overdue') ? [trouble('page.feed.overdue', overdue.day, overdue.waits_for.map(words).join(', ') || 'Kafka')] : [],
    named([['service', words(health.status)], ['closed', health.closed_through], ['lag', health.lag], ['rejected', health.rejected], ['held_count', health.findings.held],
      ['warnings', health.findings.warning], ['unfinished', health.unfinished_files], ['waiting', health.inbox.waiting], ['refused', health.inbox.refused]]
      .map(([key, value]) => [text(`page.feed.${key}`), value]))];
}

export async function live({ region, name, tables }) {
  if (!tables.running_counts) return [heading(text('page.live')), note(text('page.live.none'))];
  const measures = ['population', 'births', 'deaths', 'immigrations', 'emigrations', 'moves_in', 'moves_out'];
  const source = await data('running_counts', { region, ContentsCode: measures, Tid: 'top(10)' });
  const years = source.codes('Tid').reverse();
  const row = (Tid) => measures.map((ContentsCode) => source.at({ ContentsCode, Tid }));
  const title = text('page.live.years');
  // A part of a year's flows cannot be compared with a whole year's.
  const tile = (value, i) => i ? { name: words(measures[i]), value, period: text('page.live.so_far', years[0]) }
    : { name: words('population'), value, period: text('page.live.now'), earlier: years[1] && row(years[1])[0], then: text('page.year_end', years[1]) };
  return [heading(text('page.live.title', name)), tiles(row(years[0]).map(tile)),
    cards(card(title, source, table(title, [words('year'), ...measures.map(words)], years.map((year) => [year, ...row(year)]))))];
}

function timeline({ history, on, known, resident, details_hidden: hidden, ...state }) {
  const details = ({ id, type, date, notified, known: unused, outcome, findings, ...fields }) =>
    [...Object.entries(fields).filter(([, value]) => value !== null).map(([name, value]) => `${name}: ${value}`), ...findings.map(words)].join(', ');
  const title = text('page.person.timeline');
  const header = ['date', 'type', 'notified', 'known', 'outcome', 'details'].map((key) => text(`page.person.${key}`));
  return [named(Object.entries(state).map(([name, value]) => [words(name), name === 'status' ? words(value) : value])),
    ...hidden ? [note(text('page.person.hidden'))] : [],
    cards(el('section', {}, el('h3', {}, title), table(title, header,
      history.map((entry) => [entry.date, words(entry.type), entry.notified, entry.known, words(entry.outcome), details(entry)]), { kind: 'words' })))];
}

export function person() {
  const field = (key, attributes) => el('label', {}, `${text(key)} `, el('input', attributes));
  const form = el('form', {}, field('page.person.number', { name: 'person', required: '', autocomplete: 'off' }),
    field('page.person.on', { name: 'on', type: 'date' }), field('page.person.as_known', { name: 'known', type: 'date' }), el('button', {}, text('page.person.look_up')));
  const result = el('div', { 'aria-live': 'polite' });
  const fill = filler(result);
  form.onsubmit = (event) => {
    event.preventDefault();
    const { person: id, ...days } = Object.fromEntries(new FormData(form));
    fill(() => json(`persons/${encodeURIComponent(id.trim())}?${new URLSearchParams(days)}`).then(timeline));
  };
  return [heading(text('page.person')), form, note(text('page.person.audited')), result];
}
