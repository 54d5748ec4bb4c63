// @ts-check
/** The choice of a part of the fleet. */
import { tagsOf } from '../lib/catalog.js';
import { pickerField } from './form.js';

/**
 * @param {Api.BatteryType[]} types
 * @param {Api.Page<Api.Battery>} batteries
 * @param {URLSearchParams} query the choice to begin with
 */
export function fleetFilter(types, batteries, query) {
  return [
    pickerField(
      'type',
      'Type',
      { values: types.map((type) => type.id), complete: true, any: 'All types' },
      { value: query.get('type') },
    ),
    pickerField(
      'tag',
      'Tag',
      { values: tagsOf(batteries.items), complete: batteries.next === null, any: 'All tags' },
      { value: query.get('tag') },
    ),
  ];
}
