// Chooses the view by the address, draws it, and keeps it fresh.
import { address, go, linkTo } from './address.js';
import { json, listTables, metadata, session } from './api.js';
import { builder } from './builder.js';
import { estimates } from './estimates.js';
import { site, text } from './language.js';
import { map } from './map.js';
import { feed, live, person } from './operations.js';
import { el, problem } from './parts.js';
import { projections } from './projections.js';
import { lifeTables, overcoverage, pyramid, release } from './views.js';
import { workList } from './work-list.js';

const COUNTRY = '00';
const REFRESH_MS = 3000;

/** A moving view is drawn at each refresh, and a still one never, since someone is working in it. The rest follow the tables. */
const VIEWS = {
  release: { draw: release },
  map: { draw: map, still: true },
  estimates: { draw: estimates },
  pyramid: { draw: pyramid },
  'life-tables': { draw: lifeTables },
  overcoverage: { draw: overcoverage },
  projections: { draw: projections },
  builder: { draw: builder, still: true },
  feed: { draw: feed, moving: true, needs: 'token' },
  live: { draw: live, moving: true, needs: 'exact' },
  'work-list': { draw: workList, still: true, needs: 'persons' },
  person: { draw: person, still: true, needs: 'persons' },
};
const [main, nav, regionPicker, languagePicker, tokenField, mode] = ['main', 'nav', '#region', '#language', '#token', '#mode'].map((selector) => document.querySelector(selector));
let charts = [];
let shown = '';
let listed = '';
let asked;
let refusal = '';
let turn = 0;
let busy = false;

const offered = () => Object.keys(VIEWS).filter((id) => [undefined, ...session.name ? ['token'] : [], ...session.roles].includes(VIEWS[id].needs));
const current = () => offered().find((id) => id === address().view) ?? 'release';

async function loadTexts() {
  const lang = address().choices.get('lang') ?? new URLSearchParams(location.search).get('lang') ?? '';
  if (lang === asked) return;
  Object.assign(site, await json(`texts?${new URLSearchParams({ lang })}`));
  asked = lang;
  document.documentElement.lang = site.language;
  document.querySelectorAll('[data-text]').forEach((node) => { node.textContent = text(node.dataset.text); });
  nav.ariaLabel = text('page.views');
  Object.assign(document.querySelector('#remark'), { textContent: site.remark, hidden: !site.remark });
  languagePicker.replaceChildren(...Object.entries(site.languages).map(([value, name]) => el('option', { value, lang: value }, name)));
  languagePicker.value = site.language;
}

function drawFrame() {
  const ids = offered();
  if (nav.children.length !== ids.length) nav.replaceChildren(...ids.map(() => el('a', {})));
  ids.forEach((id, i) => Object.assign(nav.children[i], { href: linkTo(id), textContent: text(`page.${id}`), ariaCurrent: id === current() ? 'page' : null }));
  document.title = `${text(`page.${current()}`)} – ${text('page.title')}`;
  tokenField.parentNode.hidden = Boolean(session.token);
  document.querySelector('#sign').textContent = text(session.token ? 'page.sign_out' : 'page.sign_in');
  mode.textContent = refusal ? `${text('page.refused')} ${refusal}`
    : `${session.name && text('page.signed_in', session.name)} ${text(session.roles.includes('exact') ? 'page.exact' : 'page.protected')}`.trim();
}

/** Returns the address's region. A link to one that the register lacks must not show another's figures. */
async function chooseRegion(tables) {
  const source = tables.monthly ?? tables.running_counts;
  const state = `${source?.lastPeriod} ${session.token} ${site.language}`;
  if (listed !== state) {
    const regions = source && await metadata(source.id);
    const option = (value, name) => el('option', { value, 'data-name': name }, value === COUNTRY || value === name ? name : `${name}, ${value}`);
    regionPicker.replaceChildren(...regions ? regions.codes('region').map((code) => option(code, regions.label('region', code))) : [option(COUNTRY, text('page.whole_register'))]);
    listed = state;
  }
  const region = address().choices.get('region') ?? COUNTRY;
  if (regionPicker.value !== region) regionPicker.value = region;
  if (regionPicker.value !== region) throw new Error(text('page.no_such_region'));
  return { region, name: regionPicker.selectedOptions[0].dataset.name };
}

/** Someone who is at the keyboard keeps their place in the new nodes. */
function replace(nodes) {
  const stops = () => [...main.querySelectorAll('button, summary, select, input, [tabindex]')];
  const { id } = document.activeElement;
  const place = stops().indexOf(document.activeElement);
  charts.forEach((chart) => chart.dispose());
  main.replaceChildren(...nodes);
  if (place >= 0) (document.getElementById(id) ?? stops()[place])?.focus({ preventScroll: true });
  charts = [...main.querySelectorAll('.chart')].map((node) => {
    const chart = echarts.init(node, null, { renderer: 'svg' });
    chart.setOption(node.options);
    return chart;
  });
}

async function show(anew) {
  const mine = ++turn;
  const view = VIEWS[current()];
  if (anew) shown = '';
  if (shown && view.still) return;
  busy = true;
  try {
    await loadTexts();
    if (!shown) drawFrame();
    // The feed's health matters most when the tables cannot be read.
    const tables = await listTables().catch((error) => view === VIEWS.feed ? null : Promise.reject(error));
    const place = tables && await chooseRegion(tables);
    const state = JSON.stringify(tables);
    if (mine !== turn || (state === shown && !view.moving)) return;
    const nodes = await view.draw({ ...place, tables });
    if (mine !== turn) return;
    replace(nodes);
    // A view that waits for its first table is looked at again.
    shown = view.still && !view.needs && !Object.keys(tables).length ? '' : state;
  } catch (error) {
    if (mine !== turn) return;
    replace([problem(`${site.texts['page.failed'] ?? ''} ${error.message}`), ...site.language ? [el('a', { href: `#${current()}?lang=${site.language}` }, text('page.start_again'))] : []]);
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
  turn++;
  busy = true;
  replace([]);
  refusal = session.token && await json('token').then((holder) => void Object.assign(session, holder), (error) => error.message);
  if (refusal) session.token = '';
  await show(true);
};
regionPicker.onchange = () => go({ region: regionPicker.value === COUNTRY ? [] : regionPicker.value, 'in.region': [], 'list.region': [] });
languagePicker.onchange = () => go({ lang: languagePicker.value });
addEventListener('hashchange', () => {
  refusal = '';
  show(true);
});
addEventListener('resize', () => charts.forEach((chart) => chart.resize()));
setInterval(() => busy || document.hidden || show(false), REFRESH_MS);
show(true);
