// @ts-check
/** Estimates: the median, with its 90% interval in smaller type. */
import { el, styled, unseen } from '../lib/dom.js';
import { NONE, month, number, withUnit } from '../lib/format.js';

/** @typedef {import('../lib/dom.js').Content} Content */

/**
 * @param {string} low
 * @param {string | null} high null if it has no bound
 * @param {string} beyond
 */
function interval(low, high, beyond) {
  if (low === high) return null;
  return el(
    'span',
    { class: 'interval', title: '90% interval' },
    unseen(', 90% interval '),
    high === null ? `${low} ${beyond}` : `${low} to ${high}`,
  );
}

/**
 * @param {Api.Bounds<number> | null | undefined} bounds
 * @param {string} unit
 * @param {number} [digits]
 * @param {(value: number, digits: number) => string} [write]
 */
export function estimate(bounds, unit, digits = 0, write = number) {
  if (bounds?.value == null) return el('span', 'muted', NONE);
  const { value, low, high } = bounds;
  return el(
    'span',
    'estimate',
    el('span', 'median', write(value, digits), unit !== '' && el('span', 'unit', withUnit('', unit))),
    low != null && interval(write(low, digits), high == null ? null : write(high, digits), 'or more'),
  );
}

/** @param {Api.Bounds<string> | null | undefined} bounds */
export function dateEstimate(bounds) {
  if (bounds?.value == null) return el('span', 'muted', NONE);
  const { value, low, high } = bounds;
  return el(
    'span',
    'estimate',
    el('span', 'median', month(value)),
    low != null && interval(month(low), high == null ? null : month(high), 'or later'),
  );
}

/**
 * The same estimate in another unit.
 * @param {Api.Bounds<number> | null | undefined} bounds
 * @param {number} factor
 */
export function scaled(bounds, factor) {
  const times = (/** @type {number | null} */ value) => (value == null ? null : value * factor);
  return bounds && { value: bounds.value * factor, low: times(bounds.low), high: times(bounds.high) };
}

/**
 * One headline figure.
 * @param {string} label
 * @param {Content} figure
 * @param {Content} [note]
 */
export function stat(label, figure, note) {
  return el(
    'div',
    'stat',
    el('dt', {}, label),
    el(
      'dd',
      {},
      typeof figure === 'string' ? el('span', 'median', figure) : figure,
      !!note && el('span', 'stat-note', note),
    ),
  );
}

/** @param {...Content} figures */
export function stats(...figures) {
  return el('dl', 'stats', ...figures);
}

/**
 * A bar beside a number that says the same.
 * @param {number} share from 0 to 1
 * @param {string} [kind]
 */
export function bar(share, kind = '') {
  return styled(el('span', { class: `bar ${kind}`, 'aria-hidden': 'true' }), {
    share: Math.min(1, Math.max(0, share)),
  });
}
