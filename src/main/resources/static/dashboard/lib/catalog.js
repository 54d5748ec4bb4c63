// @ts-check
/** What several pages need to know of a fleet before they ask anything of it. */
import { get, getAll, path } from './api.js';

/** @returns {Promise<Api.BatteryType[]>} */
export function allTypes() {
  return getAll('battery-types');
}

/**
 * Enough batteries to choose from; `next` tells if the fleet has more.
 * @returns {Promise<Api.Page<Api.Battery>>}
 */
export function someBatteries() {
  return get('batteries', { limit: 1000 });
}

/**
 * @param {string} id
 * @returns {Promise<{battery: Api.Battery, type: Api.BatteryType}>}
 */
export async function batteryWithType(id) {
  /** @type {Api.Battery} */
  const battery = await get(path`batteries/${id}`);
  return { battery, type: await get(path`battery-types/${battery.type}`) };
}

/**
 * @param {string} type
 * @param {string} kind
 * @returns {Promise<Api.Version[]>}
 */
export function versionsOf(type, kind) {
  return getAll(path`battery-types/${type}/models/${kind}`);
}

/**
 * @param {string} id
 * @param {string} kind
 * @param {number} limit
 * @returns {Promise<Api.Segment[]>}
 */
export async function latestSegments(id, kind, limit) {
  /** @type {Api.Page<Api.Segment>} */
  const page = await get(path`batteries/${id}/segments`, { kind, limit, newestFirst: true });
  return page.items;
}

/** @param {Api.Battery[]} batteries */
export function tagsOf(batteries) {
  return [...new Set(batteries.flatMap((battery) => battery.tags))].sort();
}
