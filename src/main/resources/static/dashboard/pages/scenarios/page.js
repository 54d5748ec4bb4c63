// @ts-check
/** Fade scenarios: what other uses would do to a new battery, or to one of the fleet. */
import { path, post } from '../../lib/api.js';
import { allTypes, batteryWithType, someBatteries } from '../../lib/catalog.js';
import { el, fill, reveal } from '../../lib/dom.js';
import { card, page } from '../../ui/blocks.js';
import { needs } from '../../ui/first-steps.js';
import { form, pickerField, selectField, submitButton } from '../../ui/form.js';
import { repeater } from '../../ui/repeater.js';
import { comparison } from './comparison.js';
import { CELL, VEHICLE } from './usage.js';

const MOST_SCENARIOS = 6;

/** @param {import('../../lib/links.js').Place} place */
export async function scenariosPage({ query }) {
  const head = {
    title: 'Fade scenarios',
    lead: 'What would fast charging, heat or grid services cost in battery life?',
  };
  const [types, batteries] = await Promise.all([allTypes(), someBatteries()]);
  if (types.length === 0)
    return page(
      head,
      needs('type', 'Once you have a type, this page compares what different uses do to its life. It needs no data.'),
    );

  const asked = query.get('battery');
  const subject = el('div', 'filters');
  const editors = el('div');
  const adding = el('span');
  const result = el('div', 'region');
  let type = asked ? (await batteryWithType(asked)).type : types[0];
  /** @type {{style: import('./usage.js').Style, list: ReturnType<typeof repeater>} | undefined} */
  let scenarios;

  /**
   * Offers the type's batteries, and the fields that suit it.
   * @param {string | null} battery
   */
  function adapt(battery) {
    const ids = batteries.items.filter((other) => other.type === type.id).map((other) => other.id);
    subject.lastElementChild?.replaceWith(
      pickerField(
        'battery',
        'Battery',
        { values: ids, complete: batteries.next === null, any: 'A new one' },
        { value: battery },
      ),
    );
    const style = type.vehicle && type.nominalVoltageV ? VEHICLE : CELL;
    if (style === scenarios?.style) return;
    scenarios = {
      style,
      list: repeater({
        noun: 'Scenario',
        layout: 'panels',
        most: MOST_SCENARIOS,
        initial: style.presets,
        fieldsOf: style.fieldsOf,
      }),
    };
    fill(editors, scenarios.list.node);
    fill(adding, scenarios.list.add);
  }

  /** @param {import('../../ui/form.js').Values} values */
  async function submit(values) {
    const battery = values.text('battery');
    const body = {
      scenarios: scenarios?.list
        .values()
        .map((fields) => ({ name: fields.text('name'), usage: scenarios?.style.usageOf(fields) })),
    };
    fill(result);
    const answer = await post(battery ? path`batteries/${battery}/fade` : path`battery-types/${type.id}/fade`, body);
    reveal(fill(result, comparison(answer, battery)));
  }

  fill(
    subject,
    selectField(
      'type',
      'Type',
      types.map(({ id }) => id),
      {
        value: type.id,
        onchange(event) {
          type = types.find(({ id }) => id === event.target.value) ?? type;
          adapt(null);
        },
      },
    ),
    el('div'),
  );
  adapt(asked);
  return page(
    head,
    card(
      { title: 'Scenarios', lead: 'What you leave empty stays as the battery, or its fleet, has had it.' },
      form(submit, [subject, editors], [submitButton('Compare'), adding]),
    ),
    result,
  );
}
