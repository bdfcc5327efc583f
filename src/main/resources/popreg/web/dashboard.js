// Chooses the view, draws it, and keeps it fresh.
import { json, metadata, session } from './api.js';
import { estimates } from './estimates.js';
import { feed, live, person } from './operations.js';
import { el } from './parts.js';
import { projections } from './projections.js';
import { lifeTables, overcoverage, pyramid, release } from './views.js';
import { workList } from './work-list.js';

const REFRESH_MS = 3000;
const VIEWS = {
  release: { title: 'Latest release', draw: release },
  estimates: { title: 'Flash estimates', draw: estimates },
  pyramid: { title: 'Pyramid', draw: pyramid },
  'life-tables': { title: 'Life tables', draw: lifeTables },
  overcoverage: { title: 'Overcoverage', draw: overcoverage },
  projections: { title: 'Projections', draw: projections },
  feed: { title: 'Feed', draw: feed, moving: true, needs: 'token' },
  live: { title: 'Live counts', draw: live, moving: true, needs: 'exact' },
  'work-list': { title: 'Work list', draw: workList, needs: 'persons' },
  person: { title: 'Person', draw: person, needs: 'persons' },
};
const [main, nav, picker, tokenField, mode] = ['main', 'nav', '#region', '#token', '#mode'].map((selector) => document.querySelector(selector));
let charts = [];
let shown = '';
let listed = '';
let turn = 0;
let busy = false;

const offered = () => Object.keys(VIEWS).filter((id) => [undefined, ...session.name ? ['token'] : [], ...session.roles].includes(VIEWS[id].needs));
const current = () => offered().find((id) => `#${id}` === location.hash) ?? 'release';

function drawFrame() {
  if (nav.children.length !== offered().length) nav.replaceChildren(...offered().map((id) => el('a', { href: `#${id}` }, VIEWS[id].title)));
  [...nav.children].forEach((link) => link.hash === `#${current()}` ? link.setAttribute('aria-current', 'page') : link.removeAttribute('aria-current'));
  tokenField.parentNode.hidden = Boolean(session.token);
  document.querySelector('#sign').textContent = session.token ? 'Sign out' : 'Sign in';
  mode.textContent = (session.name && `Signed in as ${session.name}. `) + (session.roles.includes('exact')
    ? 'The figures are exact, and must not be published as they are.'
    : 'Disclosure control has changed the counts a little, so totals need not equal the sum of their parts.');
}

async function fillPicker(tables) {
  const source = tables.monthly ?? tables.running_counts;
  if (listed === `${source?.lastPeriod} ${session.token}`) return;
  const regions = source && await metadata(source.id);
  const chosen = picker.value;
  const option = (code) => el('option', { value: code }, [regions.label('region', code), code].filter((text, i, all) => !i || (text !== all[0] && text !== '00')).join(', '));
  picker.replaceChildren(...regions ? regions.codes('region').map(option) : [el('option', { value: '00' }, 'The whole register')]);
  if ([...picker.options].some(({ value }) => value === chosen)) picker.value = chosen;
  listed = `${source?.lastPeriod} ${session.token}`;
}

/** Someone who is tabbing through the old nodes keeps their place in the new. */
function replace(nodes) {
  const stops = () => [...main.querySelectorAll('button, summary, [tabindex]')];
  const place = stops().indexOf(document.activeElement);
  charts.forEach((chart) => chart.dispose());
  main.replaceChildren(...nodes);
  stops()[place]?.focus({ preventScroll: true });
  charts = [...main.querySelectorAll('.chart')].map((node) => {
    const chart = echarts.init(node, null, { renderer: 'svg' });
    chart.setOption(node.options);
    return chart;
  });
}

async function show() {
  const mine = ++turn;
  const view = VIEWS[current()];
  busy = true;
  try {
    // The feed's health matters most when the tables cannot be read.
    const list = await json('api/v2/tables').catch((error) => view === VIEWS.feed ? null : Promise.reject(error));
    const tables = Object.fromEntries(list?.tables.map((table) => [table.id, table]) ?? []);
    if (list) await fillPicker(tables);
    const state = JSON.stringify([view.title, session.token, view.needs === 'persons' || [picker.value, list]]);
    if (state === shown && !view.moving) return;
    const nodes = await view.draw({ region: picker.value, name: picker.selectedOptions[0]?.textContent, tables });
    if (mine !== turn) return;
    replace(nodes);
    shown = state;
  } catch (error) {
    if (mine !== turn) return;
    replace([el('p', { class: 'problem', role: 'alert' }, `The figures could not be fetched. ${error.message}`)]);
    shown = '';
  } finally {
    if (mine === turn) {
      busy = false;
      main.dataset.view = current();
    }
  }
}

document.querySelector('#sign-in').onsubmit = async (event) => {
  event.preventDefault();
  Object.assign(session, { token: session.token ? '' : tokenField.value.trim(), name: '', roles: [] });
  tokenField.value = '';
  replace([]);
  shown = '';
  const refusal = session.token && await json('token').then((holder) => void Object.assign(session, holder), (error) => error.message);
  if (refusal) session.token = '';
  drawFrame();
  if (refusal) mode.textContent = `The token was not accepted. ${refusal}`;
  await show();
};
picker.onchange = show;
addEventListener('hashchange', () => {
  drawFrame();
  show();
});
addEventListener('resize', () => charts.forEach((chart) => chart.resize()));
setInterval(() => busy || document.hidden || show(), REFRESH_MS);
drawFrame();
show();
