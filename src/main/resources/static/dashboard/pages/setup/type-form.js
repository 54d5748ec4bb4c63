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
function chargingOf(values) {
  const entries = ['maxAcKw', 'maxDcKw', 'acEfficiencyPercent', 'dcEfficiencyPercent'].map((name) => [
    name,
    values.number(name),
  ]);
  return entries.some(([, value]) => value !== undefined) ? Object.fromEntries(entries) : undefined;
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
    if (values.number('ratedCapacityAh') === undefined && values.number('ratedEnergyKwh') === undefined)
      throw new Problem(400, 'Give the usable energy or the rated capacity. Either is enough.');
    const body = {
      ratedEnergyKwh: values.number('ratedEnergyKwh'),
      ratedCapacityAh: values.number('ratedCapacityAh'),
      nominalVoltageV: values.number('nominalVoltageV'),
      minVoltageV: values.number('minVoltageV'),
      endOfLifePercent: values.number('endOfLifePercent'),
      chemistry: values.text('chemistry'),
      cellType: values.text('cellType'),
      charging: chargingOf(values),
      vehicle: vehicleOf(values),
      warranty: warrantyOf(values),
    };
    await send('PUT', path`battery-types/${id}`, { body });
    refresh();
  }

  const others = types.map((other) => other.id).filter((id) => id !== type?.id);
  const { charging, vehicle, warranty } = type ?? {};
  openDialog({ title: type ? `Edit the type ${type.id}` : 'New battery type', confirm: 'Save type', submit }, [
    fields(
      !type && idField('Type id', 'Such as delivery-van'),
      numberField('ratedEnergyKwh', 'Usable energy', {
        unit: 'kWh',
        min: 0,
        value: type?.ratedEnergyKwh,
        hint: 'When new',
      }),
      numberField('ratedCapacityAh', 'Rated capacity', {
        unit: 'Ah',
        min: 0,
        value: type?.ratedCapacityDerived ? undefined : type?.ratedCapacityAh,
        hint: 'This or the energy is enough',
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
      'Charging (optional): known losses narrow the health from a charger’s kWh',
      numberField('maxAcKw', 'Most AC power', { unit: 'kW', min: 0, value: charging?.maxAcKw }),
      numberField('maxDcKw', 'Most DC power', { unit: 'kW', min: 0, value: charging?.maxDcKw }),
      numberField('acEfficiencyPercent', 'AC efficiency', {
        unit: '%',
        min: 50,
        max: 100,
        value: charging?.acEfficiencyPercent,
        hint: 'Else 89',
      }),
      numberField('dcEfficiencyPercent', 'DC efficiency', {
        unit: '%',
        min: 50,
        max: 100,
        value: charging?.dcEfficiencyPercent,
        hint: 'Else 95',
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
