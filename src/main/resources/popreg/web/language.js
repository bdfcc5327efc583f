// The texts of the chosen language, from the service's resource bundles, and its way to write numbers and months.
export const site = { language: '', languages: {}, remark: '', texts: {} };

export const text = (key, ...values) => site.texts[key].replace(/\{(\d)\}/g, (unused, place) => values[place]);
export const capitalised = (words) => words.charAt(0).toUpperCase() + words.slice(1);

/** The label of a code, as a heading. One that no bundle has is shown as it is. */
export const words = (code) => capitalised(site.texts[`page.code.${code}`] ?? site.texts[`code.${code}`] ?? site.texts[`variable.${code}`] ?? code.replaceAll('_', ' '));

export function figure(value) {
  if (typeof value !== 'number') return value ?? '–';
  const small = value !== 0 && Math.abs(value) < 0.1;
  return value.toLocaleString('en', small ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 2 })
    .replace(/[,.]/g, (sign) => text(sign === ',' ? 'format.thousands' : 'format.decimal'));
}

export const signed = (value) => (value > 0 ? '+' : '') + figure(value).replace('-', '−');

/** PxWeb's 2024M01 as 2024-01. */
export const month = (code) => code.replace('M', '-');

export const monthName = (code) => new Date(`${month(code)}-15`).toLocaleDateString(site.language, { month: 'long', year: 'numeric' });
