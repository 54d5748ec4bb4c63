// @ts-check
/** The route planner: one vehicle's way along a route, or all vehicles ranked for it. */
import { Problem, path, post } from '../../lib/api.js';
import { allTypes, batteryWithType, latestSegments, someBatteries, versionsOf } from '../../lib/catalog.js';
import { el, fill, reveal } from '../../lib/dom.js';
import { session } from '../../lib/session.js';
import { card, empty, page } from '../../ui/blocks.js';
import { needs } from '../../ui/first-steps.js';
import { fleetFilter } from '../../ui/fleet-filter.js';
import { fields, form, numberField, pickerField, submitButton, switcher, textField, valuesOf } from '../../ui/form.js';
import { repeater } from '../../ui/repeater.js';
import { dispatchCard } from './dispatch.js';
import { forecastCards } from './forecast.js';

/** @type {Api.Leg[]} */
const EXAMPLE = [
  { distanceKm: 12, speedKmh: 40 },
  { distanceKm: 60, speedKmh: 105, climbM: 150 },
  { distanceKm: 18, speedKmh: 60, climbM: -80 },
];
const MOST_LEGS = 50;

/** @param {Api.Leg | undefined} leg */
function legFields(leg) {
  return [
    numberField('distanceKm', 'Distance', { unit: 'km', required: true, min: 0.001, value: leg?.distanceKm }),
    numberField('speedKmh', 'Speed', { unit: 'km/h', required: true, min: 0.1, value: leg?.speedKmh }),
    numberField('climbM', 'Climb', { unit: 'm', placeholder: '0', value: leg?.climbM }),
  ];
}

/**
 * Says what a vehicle lacks for a forecast, without a request that would be refused.
 * @param {string} id
 * @param {Api.RoutePlan} plan
 */
async function checkAnswerable(id, plan) {
  const { type } = await batteryWithType(id);
  if (
    !(type.vehicle && type.nominalVoltageV) &&
    !(await versionsOf(type.id, 'range')).some((version) => version.active)
  ) {
    throw new Problem(
      422,
      `The type ${type.id} has no range model yet. Train one under Models, or give the type its vehicle and nominal voltage, so that physics can answer.`,
    );
  }
  if (plan.socPercent !== undefined) return;
  const latest = await Promise.all(['trip', 'charge', 'discharge', 'rest'].map((kind) => latestSegments(id, kind, 1)));
  if (latest.flat().every((segment) => segment.socEndPercent === null))
    throw new Problem(422, `${id} has not reported a state of charge. Enter the charge at the start.`);
}

/** @param {import('../../lib/links.js').Place} place */
export async function routePage({ query }) {
  const head = { title: 'Route planner', lead: 'Will it make it? Each answer allows for the pack as it is today.' };
  const [types, batteries] = session()?.wholeFleet ? await Promise.all([allTypes(), someBatteries()]) : [];
  if (batteries?.items.length === 0)
    return page(
      head,
      needs(
        types?.length === 0 ? 'type' : 'battery',
        'Once you have a vehicle, this page forecasts its charge along a route.',
      ),
    );

  const ids = batteries?.items.filter((battery) => !battery.retired).map((battery) => battery.id) ?? [];
  const forOne = fields(
    pickerField(
      'battery',
      'Vehicle',
      { values: ids, complete: batteries?.next === null },
      { value: query.get('battery') },
    ),
  );
  const forMany = fields(types && batteries && fleetFilter(types, batteries, query));
  const legs = repeater({ noun: 'Leg', layout: 'rows', most: MOST_LEGS, initial: EXAMPLE, fieldsOf: legFields });
  const go = submitButton('');
  const result = el(
    'div',
    'region',
    el(
      'div',
      'card',
      empty(
        'Describe a route',
        'Give it a leg for each stretch with its own speed or climb. The forecast appears here.',
      ),
    ),
  );

  /**
   * @param {string} id
   * @param {Api.RoutePlan} plan
   */
  async function forecast(id, plan) {
    if (types) await checkAnswerable(id, plan);
    return forecastCards(id, plan, await post(path`batteries/${id}/range`, plan));
  }

  /** @param {import('../../ui/form.js').Values} values */
  async function submit(values) {
    /** @type {Api.RoutePlan} */
    const plan = {
      socPercent: values.number('socPercent'),
      ambientC: values.number('ambientC'),
      reservePercent: values.number('reservePercent') ?? 0,
      driver: values.text('driver'),
      legs: legs.values().map((leg) => ({
        distanceKm: leg.number('distanceKm') ?? 0,
        speedKmh: leg.number('speedKmh') ?? 0,
        climbM: leg.number('climbM'),
      })),
    };
    const id = values.text('battery');
    // An answer to an earlier plan must not stand beside a refusal of this one.
    fill(result);
    if (values.text('scope') === 'many') {
      fill(
        result,
        dispatchCard(await post('range', { ...plan, type: values.text('type'), tag: values.text('tag') }), (chosen) =>
          forecast(chosen, plan),
        ),
      );
    } else if (id) {
      fill(result, await forecast(id, plan));
    } else {
      throw new Problem(400, 'Choose a vehicle.');
    }
    reveal(result);
  }

  const planForm = form(
    submit,
    [
      types &&
        switcher(
          'scope',
          'Ask for',
          [
            ['one', 'One vehicle'],
            ['many', 'Many vehicles'],
          ],
          query.get('scope') === 'many' ? 'many' : 'one',
        ),
      forOne,
      forMany,
      fields(
        numberField('socPercent', 'Charge at start', { unit: '%', min: 0, max: 100, placeholder: 'Last reported' }),
        numberField('reservePercent', 'Reserve', { unit: '%', min: 0, max: 100, value: 10 }),
        numberField('ambientC', 'Air', { unit: '°C', min: -70, max: 70, placeholder: 'Last reported' }),
        textField('driver', 'Driver', { placeholder: 'Anyone' }),
      ),
      legs.node,
    ],
    [go, legs.add],
  );

  function adapt() {
    forOne.hidden = valuesOf(planForm).text('scope') === 'many';
    forMany.hidden = !forOne.hidden;
    go.textContent = forOne.hidden ? 'Who can take it?' : 'Plan the route';
  }
  planForm.addEventListener('change', adapt);
  adapt();
  return page(head, el('div', 'split', card({ title: 'Route' }, planForm), result));
}
