// Draws GeoJSON outlines as a map whose colours show figures. The arrow keys go through its areas in the order of their ranks.
import { capitalised, figure, text } from './language.js';
import { el, filled, note } from './parts.js';

const WIDTH = 1000;
const RISING = ['#cfe3f2', '#9fc5e0', '#6aa3cb', '#3277a8', '#124870'];
const FALLING = ['#fbe3c9', '#eba660', '#b25e0b'];
const NO_FIGURE = '#f4f4f4';
const STEPS = { ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1, End: Infinity, Home: -Infinity };

const svg = (tag, ...rest) => filled(document.createElementNS('http://www.w3.org/2000/svg', tag), ...rest);
const ringsOf = (feature) => feature.geometry.coordinates.flat();
const inDegrees = (feature) => ringsOf(feature)[0].every(([x, y]) => Math.abs(x) <= 180 && Math.abs(y) <= 90);

/** Classes with about as many figures in each, from the lowest. Equal figures share a class. */
function quantiles(sorted, colours) {
  const starts = [...new Set(colours.map((unused, i) => sorted[Math.floor(i * sorted.length / colours.length)]))].filter((start) => start !== undefined);
  return starts.map((low, i) => ({
    low,
    high: sorted.findLast((value) => value < (starts[i + 1] ?? Infinity)),
    colour: colours[starts.length === 1 ? Math.floor(colours.length / 2) : Math.round(i * (colours.length - 1) / (starts.length - 1))],
  }));
}

/** Figures below zero get a colour of their own. */
function classesOf(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const below = sorted.filter((value) => value < 0);
  return [...quantiles(below, FALLING.toReversed()), ...quantiles(sorted.slice(below.length), below.length ? [RISING[1], RISING[2], RISING[4]] : RISING)];
}

/** Degrees are narrowed by the cosine of the middle latitude. Any other coordinates are taken as a plane's. */
function projection(features) {
  const points = features.flatMap(ringsOf).flat();
  const [[west, east], [south, north]] = [0, 1].map((axis) =>
    points.reduce(([least, most], point) => [Math.min(least, point[axis]), Math.max(most, point[axis])], [Infinity, -Infinity]));
  const narrowing = inDegrees(features[0]) ? Math.cos((south + north) / 2 * Math.PI / 180) : 1;
  const scale = WIDTH / Math.max((east - west) * narrowing, north - south);
  const place = ([x, y]) => `${((x - west) * narrowing * scale).toFixed(1)} ${((north - y) * scale).toFixed(1)}`;
  return { viewBox: `-5 -5 ${(east - west) * narrowing * scale + 10} ${(north - south) * scale + 10}`, path: (feature) => ringsOf(feature).map((ring) => `M${ring.map(place).join('L')}Z`).join('') };
}

function legend(unit, classes, hasGaps) {
  const entry = (colour, words) => el('li', {}, el('span', { style: `background: ${colour}` }), words);
  return el('ul', { class: 'legend' }, el('li', {}, `${capitalised(unit)}:`), classes.toReversed().map(({ low, high, colour }) =>
    entry(colour, low === high ? figure(low) : text('page.between', figure(low), figure(high)))), hasGaps ? entry(NO_FIGURE, text('page.no_figure')) : []);
}

/** The areas have a code, a name and a value, and are in the order of their ranks. One may be chosen with a click or Enter. */
export function drawMap(title, unit, outlines, areas, chosen, choose) {
  // Degrees and metres cannot share a map, so the kind that most areas have is drawn.
  const codes = new Set(areas.map(({ code }) => code));
  const votes = outlines.filter(({ properties }) => codes.has(properties.code)).map(inDegrees);
  const degrees = 2 * votes.filter(Boolean).length >= votes.length;
  const features = outlines.filter((feature) => inDegrees(feature) === degrees);
  const { viewBox, path } = projection(features);
  const byCode = new Map(features.map((feature) => [feature.properties.code, feature]));
  const drawn = areas.filter(({ code }) => byCode.has(code));
  const classes = classesOf(drawn.map(({ value }) => value));
  const withFigure = new Set(drawn.map(({ code }) => code));
  const gaps = features.filter(({ properties }) => !withFigure.has(properties.code));
  const reading = el('p', { class: 'reading' }, text('page.map.help'));
  const outline = svg('path', { class: 'outline', 'aria-hidden': true });
  const map = svg('svg', { id: 'map', class: 'map', viewBox, role: 'listbox', tabindex: 0, 'aria-label': title });
  let current = -1;
  const describe = ({ name, value }) => `${name}: ${figure(value)}`;
  const point = (place) => {
    current = Math.max(0, Math.min(drawn.length - 1, place));
    map.setAttribute('aria-activedescendant', `area-${current}`);
    outline.setAttribute('d', path(byCode.get(drawn[current].code)));
    reading.textContent = describe(drawn[current]);
  };
  filled(map, {}, gaps.map((feature) => svg('path', { d: path(feature), class: 'gap', fill: NO_FIGURE, 'aria-hidden': true })), drawn.map((area, place) => Object.assign(
    svg('path', { id: `area-${place}`, d: path(byCode.get(area.code)), fill: classes.findLast(({ low }) => low <= area.value).colour, role: 'option', 'aria-selected': area.code === chosen }, svg('title', {}, describe(area))),
    { onpointerenter: () => point(place), onclick: () => choose(area.code) })), outline);
  map.onkeydown = (event) => {
    if (event.key === 'Enter' && current >= 0) choose(drawn[current].code);
    if (!STEPS[event.key]) return;
    event.preventDefault();
    point(current + STEPS[event.key]);
  };
  if (withFigure.has(chosen)) point(drawn.findIndex(({ code }) => code === chosen));
  return [reading, map, legend(unit, classes, gaps.length > 0), ...features.length < outlines.length ? [note(text('page.mixed_outlines'))] : []];
}
