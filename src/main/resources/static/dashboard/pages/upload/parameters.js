// @ts-check
/** The optional parameters of an upload. */
import { Problem } from '../../lib/api.js';
import { el } from '../../lib/dom.js';
import { disclosure } from '../../ui/blocks.js';
import { checkbox, fields, numberField, selectField, suggestingField, textField, valuesOf } from '../../ui/form.js';
import { repeater } from '../../ui/repeater.js';

const CHANNELS =
  `time elapsedS battery voltageV currentA socPercent temperatureC ambientC speedKmh odometerKm altitudeM auxiliaryKw
  charging cellMinVoltageV cellMaxVoltageV chargerVoltageV chargerCurrentA chargeCounterAh dischargeCounterAh cycle step trip driver
  powerKw energyAddedKwh chargerEnergyKwh chargerPowerKw bmsSohPercent cellVoltagesV probeTemperaturesC
  capacityAh sohPercent ageDays equivalentFullCycles start end socStartPercent socEndPercent charger`.split(/\s+/);

const UNITS = 's ms min h V mV A mA % fraction °C °F km/h mph m/s km mi m ft kW W kWh Wh Ah mAh'.split(' ');

/**
 * The parameters that only some kinds of upload take.
 * @type {Record<string, string[]>}
 */
const ONLY_FOR = {
  cycleOffset: ['samples', 'cycles', 'checkups'],
  start: ['samples'],
  driver: ['samples'],
  trustClock: ['samples'],
  currentSign: ['samples', 'cycles'],
};

/**
 * @param {string} name
 * @param {string} kind
 */
const applies = (name, kind) => ONLY_FOR[name]?.includes(kind) ?? true;

export function parameterFields() {
  const parameters = Object.entries({
    timeZone: suggestingField('timeZone', 'Time zone', Intl.supportedValuesOf('timeZone'), {
      placeholder: 'UTC',
      hint: 'Of times that name none',
    }),
    timeFormat: suggestingField(
      'timeFormat',
      'Time format',
      ['dd/MM/yyyy HH:mm:ss', 'MM/dd/yyyy HH:mm:ss', 'unix', 'excel', 'elapsed'],
      { hint: 'Such as dd/MM/yyyy HH:mm' },
    ),
    start: textField('start', 'Start', { hint: 'Of a file with no clock, such as 2026-03-01T08:00Z' }),
    year: numberField('year', 'Year', { step: 1, hint: 'Where times have none' }),
    currentSign: selectField('currentSign', 'Positive current', [
      ['', 'Find out'],
      ['chargePositive', 'Charges'],
      ['dischargePositive', 'Discharges'],
    ]),
    decimalMark: selectField('decimalMark', 'Decimal mark', [
      ['', 'Find out'],
      ['point', 'Point'],
      ['comma', 'Comma'],
    ]),
    encoding: textField('encoding', 'Encoding', { hint: 'Such as windows-1251' }),
    sheet: textField('sheet', 'Sheet', { hint: 'Of a workbook' }),
    driver: textField('driver', 'Driver', { hint: 'For rows that name none' }),
    cycleOffset: numberField('cycleOffset', 'Cycle offset', { step: 1, hint: 'Added to every cycle number' }),
  });
  const trustClock = checkbox('trustClock', 'Store rows whose time looks false, such as one in the future');
  const columns = repeater({
    noun: 'Column',
    layout: 'rows',
    most: CHANNELS.length,
    initial: [undefined],
    fieldsOf: () => [
      textField('header', 'Header in the file'),
      suggestingField('channel', 'Holds the channel', CHANNELS),
      suggestingField('unit', 'In the unit', UNITS, { placeholder: 'Find out' }),
    ],
  });
  const node = disclosure(
    'Upload parameters',
    el('p', 'muted', 'Most files need none. Set one when the receipt shows that something was misread.'),
    fields(parameters.map(([, field]) => field)),
    columns.node,
    el('div', 'actions', columns.add),
    checkbox('overwrite', 'Replace stored values that these files contradict'),
    trustClock,
  );

  function namedColumns() {
    const named = columns
      .values()
      .map((row) => ({ channel: row.text('channel'), header: row.text('header'), unit: row.text('unit') }))
      .filter((column) => Object.values(column).some(Boolean));
    if (named.some(({ channel, header, unit }) => !channel || !(header || unit)))
      throw new Problem(400, 'A column under “Upload parameters” needs its channel, and its header or its unit.');
    if (new Set(named.map(({ channel }) => channel)).size < named.length)
      throw new Problem(400, 'Two columns under “Upload parameters” name the same channel. Remove one.');
    return named
      .flatMap(({ channel, header, unit }) => [
        [`column.${channel}`, header],
        [`unit.${channel}`, unit],
      ])
      .filter(([, value]) => value);
  }

  return {
    node,
    showFor(/** @type {string} */ kind) {
      parameters.forEach(([name, field]) => (field.hidden = !applies(name, kind)));
      trustClock.hidden = !applies('trustClock', kind);
    },
    /**
     * @param {string} kind
     * @returns {import('../../lib/links.js').Query}
     */
    read(kind) {
      const values = valuesOf(node);
      const given = parameters.filter(([name]) => applies(name, kind)).map(([name]) => [name, values.text(name)]);
      return {
        ...Object.fromEntries([...given, ...namedColumns()]),
        overwrite: values.checked('overwrite'),
        trustClock: applies('trustClock', kind) && values.checked('trustClock'),
      };
    },
  };
}
