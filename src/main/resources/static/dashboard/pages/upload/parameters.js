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
  capacityAh sohPercent ageDays equivalentFullCycles`.split(/\s+/);

/**
 * The parameters that only some kinds of upload take.
 * @type {Record<string, string[]>}
 */
const ONLY_FOR = { start: ['samples'], driver: ['samples'], currentSign: ['samples', 'cycles'] };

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
  const columns = repeater({
    noun: 'Column',
    layout: 'rows',
    most: CHANNELS.length,
    initial: [undefined],
    fieldsOf: () => [
      textField('header', 'Header in the file'),
      suggestingField('channel', 'Holds the channel', CHANNELS),
    ],
  });
  const node = disclosure(
    'Upload parameters',
    el('p', 'muted', 'Most files need none. Set one when the receipt shows that something was misread.'),
    fields(parameters.map(([, field]) => field)),
    columns.node,
    el('div', 'actions', columns.add),
    checkbox('overwrite', 'Replace stored values that these files contradict'),
  );

  function namedColumns() {
    const named = columns
      .values()
      .map((row) => [row.text('channel'), row.text('header')])
      .filter((pair) => pair.some(Boolean));
    if (named.some((pair) => !pair.every(Boolean)))
      throw new Problem(400, 'A column under “Upload parameters” needs both its header and its channel.');
    if (new Set(named.map(([channel]) => channel)).size < named.length)
      throw new Problem(400, 'Two columns under “Upload parameters” name the same channel. Remove one.');
    return named.map(([channel, header]) => [`column.${channel}`, header]);
  }

  return {
    node,
    showFor: (/** @type {string} */ kind) =>
      parameters.forEach(([name, field]) => (field.hidden = !applies(name, kind))),
    /**
     * @param {string} kind
     * @returns {import('../../lib/links.js').Query}
     */
    read(kind) {
      const values = valuesOf(node);
      const given = parameters.filter(([name]) => applies(name, kind)).map(([name]) => [name, values.text(name)]);
      return { ...Object.fromEntries([...given, ...namedColumns()]), overwrite: values.checked('overwrite') };
    },
  };
}
