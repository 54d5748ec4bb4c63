// @ts-check
/** Creates, changes and deletes a battery type. */
import { Problem, get, path, send } from '../../lib/api.js';
import { el } from '../../lib/dom.js';
import { refresh } from '../../lib/links.js';
import { openDialog } from '../../ui/dialog.js';
import { fieldGroup, fields, numberField, pickerField, textField } from '../../ui/form.js';
import { checkedId, idField } from './id-field.js';

/** @typedef {import('../../ui/form.js').Values} Values */

/** @param {Values} values */
function vehicleOf(values) {
  const entries = ['massKg', 'dragCoefficient', 'frontalAreaM2', 'rollingResistance'].map((name) => [
    name,
    values.number(name),
  ]);
  const missing = entries.filter(([, value]) => value === undefined).length;
  if (missing === entries.length) return undefined;
  if (missing > 0)
    throw new Problem(400, 'The vehicle needs all four of its figures. Fill in the rest, or leave them all empty.');
  return Object.fromEntries(entries);
}

/** @param {Values} values */
function warrantyOf(values) {
  const warranty = {
    years: values.number('years'),
    distanceKm: values.number('distanceKm'),
    sohPercent: values.number('sohPercent'),
  };
  if (warranty.sohPercent !== undefined) return warranty;
  if (warranty.years === undefined && warranty.distanceKm === undefined) return undefined;
  throw new Problem(
    400,
    'The warranty needs the health that it guarantees. Fill that in, or leave the warranty empty.',
  );
}

/**
 * @param {Api.BatteryType | null} type null for a new one
 * @param {Api.BatteryType[]} types
 */
export function editType(type, types) {
  /** @param {Values} values */
  async function submit(values) {
    const id = type?.id ?? checkedId(values.text('id'), types);
    const body = {
      ratedCapacityAh: values.number('ratedCapacityAh'),
      nominalVoltageV: values.number('nominalVoltageV'),
      minVoltageV: values.number('minVoltageV'),
      endOfLifePercent: values.number('endOfLifePercent'),
      chemistry: values.text('chemistry'),
      cellType: values.text('cellType'),
      vehicle: vehicleOf(values),
      warranty: warrantyOf(values),
    };
    await send('PUT', path`battery-types/${id}`, { body });
    refresh();
  }

  const others = types.map((other) => other.id).filter((id) => id !== type?.id);
  const { vehicle, warranty } = type ?? {};
  openDialog({ title: type ? `Edit the type ${type.id}` : 'New battery type', confirm: 'Save type', submit }, [
    fields(
      !type && idField('Type id', 'Such as delivery-van'),
      numberField('ratedCapacityAh', 'Rated capacity', {
        unit: 'Ah',
        required: true,
        min: 0,
        value: type?.ratedCapacityAh,
        hint: 'When new',
      }),
      numberField('endOfLifePercent', 'End of life', {
        unit: '%',
        min: 1,
        max: 100,
        value: type?.endOfLifePercent ?? 80,
        hint: 'Of the rated capacity',
      }),
    ),
    fieldGroup(
      'Pack or cell (optional)',
      numberField('nominalVoltageV', 'Nominal voltage', { unit: 'V', min: 0, value: type?.nominalVoltageV }),
      numberField('minVoltageV', 'Cut-off voltage', { unit: 'V', min: 0, value: type?.minVoltageV }),
      textField('chemistry', 'Chemistry', { value: type?.chemistry }),
      pickerField(
        'cellType',
        'Type of its cells',
        { values: others, complete: true, any: 'None' },
        { value: type?.cellType },
      ),
    ),
    fieldGroup(
      'Vehicle (optional): with the voltage, it gives range before any training',
      numberField('massKg', 'Mass', { unit: 'kg', min: 0, value: vehicle?.massKg }),
      numberField('dragCoefficient', 'Drag coefficient', {
        min: 0,
        max: 3,
        value: vehicle?.dragCoefficient,
        hint: 'A car has about 0.3',
      }),
      numberField('frontalAreaM2', 'Frontal area', { unit: 'm²', min: 0, max: 30, value: vehicle?.frontalAreaM2 }),
      numberField('rollingResistance', 'Rolling resistance', {
        min: 0,
        max: 0.5,
        value: vehicle?.rollingResistance,
        hint: 'About 0.01',
      }),
    ),
    fieldGroup(
      'Warranty (optional)',
      numberField('sohPercent', 'Guaranteed health', { unit: '%', min: 1, max: 100, value: warranty?.sohPercent }),
      numberField('years', 'Time limit', { unit: 'years', min: 0, max: 100, value: warranty?.years }),
      numberField('distanceKm', 'Distance limit', { unit: 'km', min: 0, value: warranty?.distanceKm }),
    ),
  ]);
}

/** @param {Api.BatteryType} type */
export async function deleteType({ id }) {
  /** @type {Api.Page<Api.Battery>} */
  const batteries = await get('batteries', { type: id, limit: 1 });
  if (batteries.items.length > 0) throw new Problem(409, 'Delete its batteries first.');
  openDialog(
    {
      title: `Delete the type ${id}?`,
      confirm: 'Delete type',
      danger: true,
      submit: () => send('DELETE', path`battery-types/${id}`).then(refresh),
    },
    el('p', {}, 'Its trained models go with it. This cannot be undone.'),
  );
}
