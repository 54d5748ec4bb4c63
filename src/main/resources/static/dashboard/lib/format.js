// @ts-check
/** Numbers, dates and names as people read them. Dates are in UTC, as the API's are; times of day are the reader's. */

export const NONE = '–';
export const DAYS_PER_YEAR = 365.25;
const LOCALE = 'en-GB';
const NO_BREAK = '\u00a0';

/** @typedef {number | null | undefined} Maybe */

/**
 * @param {Maybe} value
 * @param {number} [digits] after the point
 */
export function number(value, digits = 0) {
  if (value == null) return NONE;
  const text = Math.abs(value).toLocaleString(LOCALE, { minimumFractionDigits: digits, maximumFractionDigits: digits });
  return value < 0 && /[1-9]/.test(text) ? `−${text}` : text;
}

/**
 * Three significant digits, for a value whose size is not known in advance.
 * @param {Maybe} value
 */
export function rounded(value) {
  if (value == null || value === 0) return number(value);
  return number(value, Math.min(4, Math.max(0, 2 - Math.floor(Math.log10(Math.abs(value))))));
}

/**
 * A value that the user gave, with all its digits.
 * @param {number} value
 */
export function exact(value) {
  return value.toLocaleString(LOCALE, { maximumFractionDigits: 6 });
}

/**
 * @param {string} text
 * @param {string} unit
 */
export function withUnit(text, unit) {
  if (text === NONE || unit === '') return text;
  return unit.startsWith('%') ? text + unit : text + NO_BREAK + unit;
}

/**
 * @param {Maybe} value
 * @param {string} unit
 * @param {number} [digits]
 */
export function quantity(value, unit, digits = 0) {
  return withUnit(number(value, digits), unit);
}

/**
 * @param {number} value
 * @param {number} [digits]
 */
export function signed(value, digits = 0) {
  const text = number(value, digits);
  return value > 0 && /[1-9]/.test(text) ? `+${text}` : text;
}

/**
 * A probability, which rounding never turns into a certainty.
 * @param {Maybe} probability
 */
export function chance(probability) {
  if (probability == null) return NONE;
  if (probability > 0.99) return '>99%';
  return probability < 0.01 ? '<1%' : quantity(100 * probability, '%');
}

/**
 * @param {number} amount
 * @param {string} one
 * @param {string} [many]
 */
export function count(amount, one, many = `${one}s`) {
  return `${number(amount)} ${amount === 1 ? one : many}`;
}

/** @param {number} size */
export function bytes(size) {
  const step = Math.min(3, Math.floor(Math.log10(Math.max(size, 1)) / 3));
  return quantity(size / 1000 ** step, ['bytes', 'kB', 'MB', 'GB'][step], step === 0 ? 0 : 1);
}

/** @param {number} seconds */
export function duration(seconds) {
  const minutes = Math.round(seconds / 60);
  if (seconds < 60) return quantity(seconds, 's');
  return minutes < 60
    ? quantity(minutes, 'min')
    : `${quantity(Math.floor(minutes / 60), 'h')}${NO_BREAK}${quantity(minutes % 60, 'min')}`;
}

/**
 * The service lays recordings that have no clock out from 1970.
 * @param {string | null | undefined} time
 * @returns {time is string}
 */
export function isClockTime(time) {
  return time != null && time >= '1980';
}

/**
 * @param {Intl.DateTimeFormatOptions} style
 * @returns {(time: string | number | null | undefined) => string}
 */
function dates(style) {
  const format = new Intl.DateTimeFormat(LOCALE, style);
  return (time) =>
    time == null ? NONE : format.format(new Date(time)).replace('Sept', 'Sep').replaceAll(' ', NO_BREAK);
}

export const day = dates({ day: 'numeric', month: 'short', year: 'numeric', timeZone: 'UTC' });
export const month = dates({ month: 'short', year: 'numeric', timeZone: 'UTC' });
export const moment = dates({ day: 'numeric', month: 'short', year: 'numeric', hour: '2-digit', minute: '2-digit' });

/**
 * `fastChargeShare` or `slow-down` as the start of a sentence.
 * @param {string} name
 */
export function words(name) {
  const text = name
    .replace(/([a-z])([A-Z0-9])|([0-9])([A-Z])/g, '$1$3 $2$4')
    .replaceAll('-', ' ')
    .toLowerCase();
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/**
 * A type's size when new, in the units that its owner gave.
 * @param {Api.BatteryType} type
 */
export const rating = (type) =>
  [
    type.ratedEnergyKwh !== null && withUnit(exact(type.ratedEnergyKwh), 'kWh'),
    !type.ratedCapacityDerived && withUnit(exact(type.ratedCapacityAh), 'Ah'),
  ]
    .filter(Boolean)
    .join(', ');
