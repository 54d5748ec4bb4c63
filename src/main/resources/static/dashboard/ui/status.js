// @ts-check
/** A battery's status and flags. Each status has a word and a shape of its own, besides its colour. */
import { el } from '../lib/dom.js';
import { words } from '../lib/format.js';
import { badge } from './blocks.js';

/**
 * @type {Record<Api.Status, {label: string, meaning: string, tone: import('./blocks.js').Tone, shape:
 *   import('./icons.js').IconName}>}
 */
export const STATUSES = {
  replace: { label: 'Replace', meaning: 'At or near its end', tone: 'bad', shape: 'stop' },
  watch: { label: 'Watch', meaning: 'In need of attention', tone: 'warn', shape: 'warning' },
  unknown: { label: 'Unknown', meaning: 'Too little data', tone: 'plain', shape: 'question' },
  ok: { label: 'OK', meaning: 'Sound at its last data', tone: 'good', shape: 'check' },
};

/** @param {Api.Status} status */
export function statusBadge(status) {
  const { tone, label, shape } = STATUSES[status];
  return badge(tone, label, shape);
}

/**
 * The status, unless the warranty or the age of the data changes what to do about it.
 * @param {Api.Health} health
 */
export function adviceBadge({ status, warranty, endOfLife }) {
  if (status === 'replace' && warranty?.advice === 'claim') return badge('bad', 'Claim a new pack', 'stop');
  if (status === 'replace' && warranty?.advice === 'wait') return badge('bad', 'Wait for the claim', 'stop');
  if (status === 'ok' && endOfLife?.time && new Date(endOfLife.time.value) < new Date())
    return badge('warn', 'Test again');
  return statusBadge(status);
}

/** @param {string[]} flags */
export function flagTags(flags) {
  return flags.map((flag) => el('span', 'tag flag', words(flag)));
}
