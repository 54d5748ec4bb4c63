// @ts-check
/** The route planner: one vehicle's way along a route, or all vehicles ranked for it. */
import { Problem, path, post } from '../../lib/api.js';
import { allTypes, batteryWithType, latestSegments, someBatteries, versionsOf } from '../../lib/catalog.js';
import { el, fill, reveal } from '../../lib/dom.js';
import { remember } from '../../lib/links.js';
import { session } from '../../lib/session.js';
import { card, empty, failure, page } from '../../ui/blocks.js';
import { needs } from '../../ui/first-steps.js';
import { fleetFilter } from '../../ui/fleet-filter.js';
import { fields, form, numberField, pickerField, submitButton, switcher, textField, valuesOf } from '../../ui/form.js';
import { repeater } from '../../ui/repeater.js';
import { dispatchCard } from './dispatch.js';
import { forecastCards } from './forecast.js';
import { STOP_OVERHEAD_S, itineraryCard } from './itinerary.js';
import { routeFile } from './route-file.js';

/** @type {Api.Leg[]} */
const EXAMPLE = [
  { distanceKm: 12, speedKmh: 40 },
  { distanceKm: 60, speedKmh: 105, climbM: 150 },
  { distanceKm: 18, speedKmh: 60, climbM: -80 },
];
const MOST_LEGS = 50;
const MOST_CHARGERS = 100;
/** The fields that the address keeps, for Back, a reload or a bookmark. */
const KEPT = [
  'scope',
  'battery',
  'type',
  'tag',
  'socPercent',
  'reservePercent',
  'ambientC',
  'payloadKg',
  'driver',
  'source',
];

/**
 * A list that the address holds as JSON.
 * @param {string | null} text
 * @returns {any[] | undefined}
 */
function listIn(text) {
  try {
    const list = JSON.parse(text ?? '');
    return Array.isArray(list) && list.length > 0 ? list.slice(0, MOST_CHARGERS) : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Fields that are hidden are disabled too, or an empty one would stop the form unseen.
 * @param {ReturnType<typeof repeater>} list
 * @param {boolean} shown
 */
function show({ node, add }, shown) {
  node.hidden = !shown;
  add.hidden = !shown;
  node.querySelectorAll('fieldset').forEach((group) => (group.disabled = !shown));
}

/** @param {Api.Charger | undefined} charger */
function chargerFields(charger) {
  return [
    numberField('atKm', 'At', { unit: 'km', required: true, min: 0, value: charger?.atKm }),
    numberField('powerKw', 'Power', { unit: 'kW', required: true, min: 1, value: charger?.powerKw }),
    textField('name', 'Name', { maxlength: 200, value: charger?.name }),
  ];
}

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
  const legs = repeater({
    noun: 'Leg',
    layout: 'rows',
    most: MOST_LEGS,
    initial: listIn(query.get('legs')) ?? EXAMPLE,
    fieldsOf: legFields,
  });
  const chargers = repeater({
    noun: 'Charger',
    layout: 'rows',
    least: 0,
    most: MOST_CHARGERS,
    initial: listIn(query.get('chargers')) ?? [],
    fieldsOf: chargerFields,
  });
  const file = routeFile(query.get('file'));
  const givenLegs = () =>
    legs.values().map((leg) => ({
      distanceKm: leg.number('distanceKm') ?? 0,
      speedKmh: leg.number('speedKmh') ?? 0,
      climbM: leg.number('climbM'),
    }));
  const givenChargers = () =>
    chargers
      .values()
      .map((one) => ({ atKm: one.number('atKm') ?? 0, powerKw: one.number('powerKw') ?? 0, name: one.text('name') }));
  const go = submitButton('');
  const result = el(
    'div',
    'region',
    el(
      'div',
      'card',
      empty(
        'Describe a route',
        'Give it a leg for each stretch with its own speed or climb, or a GPX file. With chargers, the stops are planned too.',
      ),
    ),
  );

  /**
   * @param {string} id
   * @param {Api.RoutePlan} plan
   */
  async function forecast(id, plan) {
    if (types) await checkAnswerable(id, plan);
    const cards = forecastCards(id, plan, await post(path`batteries/${id}/range`, plan));
    if (chargers.node.hidden || givenChargers().length === 0) return cards;
    try {
      /** @type {Api.Itinerary} */
      const itinerary = await post(path`batteries/${id}/itinerary`, {
        ...plan,
        chargers: givenChargers(),
        stopOverheadS: STOP_OVERHEAD_S,
      });
      return itinerary.stops.length > 0 ? itineraryCard(id, plan, itinerary) : cards;
    } catch (error) {
      if (!(error instanceof Problem) || error.status !== 422) throw error;
      return [failure(error), cards];
    }
  }

  /** @param {import('../../ui/form.js').Values} values */
  async function submit(values) {
    if (planForm.isConnected) keep(true);
    // An answer to an earlier plan must not stand beside a refusal of this one.
    fill(result);
    /** @type {Api.RoutePlan} */
    const plan = {
      socPercent: values.number('socPercent'),
      ambientC: values.number('ambientC'),
      reservePercent: values.number('reservePercent') ?? 0,
      driver: values.text('driver'),
      payloadKg: values.number('payloadKg'),
      ...(values.text('source') === 'file' ? { route: await file.read() } : { legs: givenLegs() }),
    };
    const id = values.text('battery');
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
        numberField('socPercent', 'Charge at start', {
          unit: '%',
          min: 0,
          max: 100,
          placeholder: 'Last reported',
          value: query.get('socPercent'),
        }),
        numberField('reservePercent', 'Reserve', {
          unit: '%',
          min: 0,
          max: 100,
          value: query.get('reservePercent') ?? 10,
        }),
        numberField('ambientC', 'Air', {
          unit: '°C',
          min: -70,
          max: 70,
          placeholder: 'Last reported',
          value: query.get('ambientC'),
        }),
        numberField('payloadKg', 'Extra load', { unit: 'kg', min: 0, placeholder: '0', value: query.get('payloadKg') }),
        textField('driver', 'Driver', { placeholder: 'Anyone', value: query.get('driver') }),
      ),
      switcher(
        'source',
        'Route from',
        [
          ['legs', 'Legs'],
          ['file', 'A file'],
        ],
        query.get('source') === 'file' ? 'file' : 'legs',
      ),
      legs.node,
      file.node,
      chargers.node,
      el('div', 'actions', legs.add, chargers.add),
    ],
    go,
  );

  /** @param {boolean} asked whether the plan is answered again when the address is opened */
  function keep(asked) {
    const values = valuesOf(planForm);
    remember('route', {
      ...Object.fromEntries(KEPT.map((name) => [name, values.text(name)])),
      legs: JSON.stringify(givenLegs()),
      chargers: givenChargers().length > 0 && JSON.stringify(givenChargers()),
      file: file.name(),
      asked,
    });
  }

  function adapt() {
    const values = valuesOf(planForm);
    forOne.hidden = values.text('scope') === 'many';
    forMany.hidden = !forOne.hidden;
    file.node.hidden = values.text('source') !== 'file';
    show(legs, file.node.hidden);
    show(chargers, !forOne.hidden);
    go.textContent = forOne.hidden ? 'Who can take it?' : 'Plan the route';
  }
  planForm.addEventListener('change', () => {
    adapt();
    if (planForm.isConnected) keep(false);
  });
  adapt();
  if (query.has('asked') && (file.node.hidden || file.name())) planForm.dispatchEvent(new SubmitEvent('submit'));
  return page(head, el('div', 'split', card({ title: 'Route' }, planForm), result));
}
