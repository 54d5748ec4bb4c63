// @ts-check
/** Fade scenarios: what other uses would do to a new battery, or to one of the fleet. */
import { path, post } from '../../lib/api.js';
import { allTypes, batteryWithType, someBatteries } from '../../lib/catalog.js';
import { el, fill, reveal } from '../../lib/dom.js';
import { card, page, region } from '../../ui/blocks.js';
import { needs } from '../../ui/first-steps.js';
import { form, pickerField, selectField, submitButton } from '../../ui/form.js';
import { repeater } from '../../ui/repeater.js';
import { comparison, useFacts } from './comparison.js';
import { CELL, VEHICLE } from './usage.js';

const MOST_SCENARIOS = 6;
const OWN_USE = 'Its use so far';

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
  const ownUse = region();
  let edited = false;
  const editors = el('div', { oninput: () => (edited = true) });
  const adding = el('span');
  const result = el('div', 'region');
  let type = asked ? (await batteryWithType(asked)).type : types[0];
  /** @type {{style: import('./usage.js').Style, list: ReturnType<typeof repeater>} | undefined} */
  let scenarios;

  /**
   * Offers the type's batteries.
   * @param {string | null} battery
   */
  function adapt(battery) {
    const ids = batteries.items.filter((other) => other.type === type.id).map((other) => other.id);
    subject.lastElementChild?.replaceWith(
      pickerField(
        'battery',
        'Battery',
        { values: ids, complete: batteries.next === null, any: 'A new one' },
        { value: battery, onchange: (event) => offer(event.target.value || null) },
      ),
    );
    return offer(battery);
  }

  /**
   * Shows a battery's own use, and the fields and presets that suit it. What the user has typed stays for another battery.
   * @param {string | null} battery
   */
  function offer(battery) {
    fill(result);
    return ownUse.load(async () => {
      /** @type {Api.Fade | null} */
      const own = battery ? await post(path`batteries/${battery}/fade`, { at: [] }) : null;
      const style = (type.vehicle && type.nominalVoltageV) || own?.usage.distanceKmPerYear ? VEHICLE : CELL;
      if (style !== scenarios?.style || !edited) {
        const initial = style.presets(own?.usage);
        scenarios = {
          style,
          list: repeater({
            noun: 'Scenario',
            layout: 'panels',
            most: MOST_SCENARIOS,
            initial,
            fieldsOf: style.fieldsOf,
          }),
        };
        fill(editors, scenarios.list.node);
        fill(adding, scenarios.list.add);
      }
      return own && [el('h3', {}, `${OWN_USE}: ${battery}`), useFacts(own.usage)];
    });
  }

  /** @param {import('../../ui/form.js').Values} values */
  async function submit(values) {
    const battery = values.text('battery');
    const typed = (scenarios?.list.values() ?? []).map((fields) => ({
      name: fields.text('name'),
      usage: scenarios?.style.usageOf(fields),
    }));
    const all = battery ? [{ name: OWN_USE }, ...typed] : typed;
    const route = battery ? path`batteries/${battery}/fade` : path`battery-types/${type.id}/fade`;
    /** @param {string | undefined} reference */
    const compare = async (reference) => comparison(await post(route, { scenarios: all, reference }), reference);
    fill(result);
    const first = await compare(all[0].name);
    const shown = region();
    const names = all.map(({ name }) => name ?? '');
    const picker = selectField('reference', 'Differences from', names, {
      onchange: (event) => shown.load(() => compare(event.target.value)),
    });
    await shown.load(async () => first);
    reveal(
      fill(
        result,
        card(
          {
            title: 'Side by side',
            lead: `For ${battery ?? `a new ${type.id}`}. All meet the same chance events, so a difference is surer than either side.`,
          },
          el('div', 'filters', picker),
          shown.node,
        ),
      ),
    );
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
  await adapt(asked);
  return page(
    head,
    card(
      { title: 'Scenarios', lead: 'What you leave empty stays as the battery, or its fleet, has had it.' },
      form(submit, [subject, ownUse.node, editors], [submitButton('Compare'), adding]),
    ),
    result,
  );
}
