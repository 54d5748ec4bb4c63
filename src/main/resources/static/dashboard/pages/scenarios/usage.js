// @ts-check
/** The fields of one scenario, for a vehicle's life or a cell's use, and the `usage` that they make. */
import { numberField, selectField, textField } from '../../ui/form.js';

/** @typedef {Record<string, string | number | undefined>} Preset */
/** @typedef {Api.Fade['usage']} OwnUse A battery's use so far. Its presets each change one thing of it. */
/**
 * @typedef {{presets: (own?: OwnUse) => Preset[], fieldsOf: (preset?: Preset) => HTMLElement[], usageOf: (values:
 *   import('../../ui/form.js').Values) => object}} Style
 */

/**
 * @param {Preset} preset
 * @returns {(name: string, label: string, options: import('../../ui/form.js').FieldOptions) => HTMLElement}
 */
const presetField = (preset) => (name, label, options) =>
  numberField(name, label, { placeholder: 'As usual', value: preset[name], ...options });

/**
 * @param {Preset} preset
 * @param {HTMLElement[]} own
 */
function withCommonFields(preset, own) {
  const field = presetField(preset);
  return [
    textField('name', 'Name', { required: true, maxlength: 60, value: preset.name }),
    ...own,
    field('temperatureC', 'Temperature', { unit: '°C', min: -50, max: 80 }),
    field('meanSocPercent', 'Mean charge', { unit: '%', min: 0, max: 100 }),
  ];
}

/**
 * @param {import('../../ui/form.js').Values} values
 * @param {string[]} names
 */
const numbers = (values, names) =>
  Object.fromEntries([...names, 'temperatureC', 'meanSocPercent'].map((name) => [name, values.number(name)]));

/** @param {OwnUse} own */
const hotter = (own) => ({ name: 'Hotter by 10 °C', temperatureC: Math.round(own.conditions.temperatureC + 10) });

/** @type {Style} */
export const VEHICLE = {
  presets: (own) =>
    own
      ? [{ name: 'Depot charging only', fastPercent: 0 }, { name: 'Fast charging only', fastPercent: 100 }, hotter(own)]
      : [
          { name: 'Depot charging', distanceKmPerYear: 25_000, fastPercent: 0 },
          { name: 'Fast charging', distanceKmPerYear: 25_000, fastPercent: 70 },
          { name: 'Hot climate', distanceKmPerYear: 25_000, fastPercent: 0, temperatureC: 28 },
        ],
  fieldsOf: (preset = {}) =>
    withCommonFields(preset, [
      presetField(preset)('distanceKmPerYear', 'Distance', {
        unit: 'km a year',
        min: 1,
      }),
      presetField(preset)('fastPercent', 'Fast charging', { unit: '%', min: 0, max: 100 }),
    ]).concat(
      selectField('grid', 'Grid service, daily', [
        ['', 'None'],
        ['solar', 'Solar charging'],
        ['frequencyRegulation', 'Frequency regulation'],
        ['peakShaving', 'Peak shaving'],
      ]),
    ),
  usageOf(values) {
    const [fastPercent, kind] = [values.number('fastPercent'), values.text('grid')];
    return {
      ...numbers(values, ['distanceKmPerYear']),
      chargerShares: fastPercent === undefined ? undefined : { l2: 1 - fastPercent / 100, l3: fastPercent / 100 },
      gridServices: kind && [{ kind }],
    };
  },
};

/** @type {Style} */
export const CELL = {
  presets: (own) =>
    own
      ? [
          { name: 'Half the charge rate', chargeCRate: Number((own.conditions.chargeCRate / 2).toPrecision(2)) },
          { name: 'Twice the charge rate', chargeCRate: Number((own.conditions.chargeCRate * 2).toPrecision(2)) },
          hotter(own),
        ]
      : [
          { name: 'Gentle', cyclesPerDay: 1, chargeCRate: 0.5, depthOfDischargePercent: 60, temperatureC: 25 },
          { name: 'Fast charging', cyclesPerDay: 1, chargeCRate: 2, depthOfDischargePercent: 60, temperatureC: 25 },
          { name: 'Hot', cyclesPerDay: 1, chargeCRate: 0.5, depthOfDischargePercent: 60, temperatureC: 40 },
        ],
  fieldsOf: (preset = {}) =>
    withCommonFields(preset, [
      presetField(preset)('cyclesPerDay', 'Cycles a day', { min: 0 }),
      presetField(preset)('depthOfDischargePercent', 'Depth', { unit: '%', min: 1, max: 100 }),
      presetField(preset)('chargeCRate', 'Charge rate', { unit: 'C', min: 0.01 }),
      presetField(preset)('dischargeCRate', 'Discharge rate', { unit: 'C', min: 0.01 }),
    ]),
  usageOf: (values) => numbers(values, ['cyclesPerDay', 'depthOfDischargePercent', 'chargeCRate', 'dischargeCRate']),
};
