// The page's address holds the view and all its choices, as #VIEW?NAME=VALUE. It never holds a token or a person.
const SHARED = ['region', 'lang'];

export function address() {
  const [view, query] = location.hash.slice(1).split(/\?(.*)/s);
  return { view, choices: new URLSearchParams(query) };
}

const written = (view, choices) => `#${view}${choices.size ? '?' : ''}${choices}`;

/** The address of a view, with the region and the language of this one. */
export const linkTo = (view) => written(view, new URLSearchParams([...address().choices].filter(([name]) => SHARED.includes(name))));

/** This address with other choices. A list gives a name several values, and an empty one takes it out. */
export function changed(changes) {
  const { view, choices } = address();
  for (const [name, values] of Object.entries(changes)) {
    choices.delete(name);
    [values].flat().forEach((value) => choices.append(name, value));
  }
  return written(view, choices);
}

/** Goes to this view with other choices, which draws it anew. */
export const go = (changes) => void (location.hash = changed(changes));

/** Records choices that the view has drawn by itself. */
export const remember = (changes) => history.replaceState(null, '', changed(changes));

/** The changes that take out every choice of the view's own. */
export const cleared = () => Object.fromEntries([...address().choices.keys()].filter((name) => !SHARED.includes(name)).map((name) => [name, []]));
