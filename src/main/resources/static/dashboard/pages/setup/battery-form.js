// @ts-check
/** Creates, changes, retires and deletes a battery. */
import { Problem, getAll, path, send } from '../../lib/api.js';
import { el } from '../../lib/dom.js';
import { refresh } from '../../lib/links.js';
import { openDialog } from '../../ui/dialog.js';
import { fieldGroup, fields, numberField, selectField, textField } from '../../ui/form.js';
import { checkedId, idField } from './id-field.js';

/** @typedef {import('../../ui/form.js').Values} Values */

/** @param {string | null | undefined} time */
const dateOf = (time) => time?.slice(0, 'yyyy-mm-dd'.length);

/**
 * A date that was left as it is keeps its time of day.
 * @param {string | undefined} date
 * @param {string | null | undefined} before
 */
const timeOf = (date, before) => (date === dateOf(before) ? before : date);

/**
 * @param {Values} values
 * @param {Api.Battery | null} battery
 */
function retirementOf(values, battery) {
  const retired = {
    reason: values.text('reason'),
    time: timeOf(values.text('retiredOn'), battery?.retired?.time),
    cycle: values.number('lastCycle'),
  };
  if (!retired.reason) return undefined;
  if (retired.time == null && retired.cycle === undefined)
    throw new Problem(400, 'A retired battery needs the date on which it left, or its last cycle.');
  return retired;
}

/**
 * Tags that were left as they are stay whole, even one that holds a comma.
 * @param {string} text
 * @param {string[]} before
 */
function tagsOf(text, before) {
  return text === before.join(', ')
    ? before
    : text
        .split(',')
        .map((tag) => tag.trim())
        .filter(Boolean);
}

/**
 * @param {Api.Battery | null} battery null for a new one
 * @param {Api.BatteryType[]} types
 */
export function editBattery(battery, types) {
  /** @param {Values} values */
  async function submit(values) {
    const id = battery?.id ?? checkedId(values.text('id'), await getAll('batteries'));
    const body = {
      type: values.text('type'),
      inServiceSince: timeOf(values.text('inServiceSince'), battery?.inServiceSince),
      tags: tagsOf(values.text('tags') ?? '', battery?.tags ?? []),
      retired: retirementOf(values, battery),
    };
    await send('PUT', path`batteries/${id}`, { body });
    refresh();
  }

  openDialog({ title: battery ? `Edit the battery ${battery.id}` : 'New battery', confirm: 'Save battery', submit }, [
    fields(
      !battery && idField('Battery id', 'Such as a VIN'),
      selectField(
        'type',
        'Type',
        types.map((type) => type.id),
        { value: battery?.type },
      ),
      textField('inServiceSince', 'In service since', {
        type: 'date',
        value: dateOf(battery?.inServiceSince),
        hint: 'Gives it an age',
      }),
    ),
    textField('tags', 'Tags', {
      value: battery?.tags.join(', '),
      hint: 'Labels to filter by, such as a depot, with commas between them',
    }),
    battery &&
      fieldGroup(
        'Retirement',
        selectField(
          'reason',
          'State',
          [
            ['', 'In service'],
            ['failed', 'Failed: its life ended'],
            ['removed', 'Removed while sound'],
          ],
          { value: battery.retired?.reason },
        ),
        textField('retiredOn', 'Left service on', { type: 'date', value: dateOf(battery.retired?.time) }),
        numberField('lastCycle', 'Last cycle', { min: 0, step: 1, value: battery.retired?.cycle }),
      ),
  ]);
}

/** @param {Api.Battery} battery */
export function deleteBattery({ id }) {
  openDialog(
    {
      title: `Delete the battery ${id}?`,
      confirm: 'Delete battery',
      danger: true,
      submit: () => send('DELETE', path`batteries/${id}`).then(refresh),
    },
    el(
      'p',
      {},
      'All its samples, cycles and check-ups go with it. This cannot be undone. To keep its history for the models, retire it instead.',
    ),
  );
}
