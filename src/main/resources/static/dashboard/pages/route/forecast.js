// @ts-check
/** One vehicle's way along a route: its charge with its band, where the charge goes, and tips. */
import { el } from '../../lib/dom.js';
import { chance, count, duration, exact, number, quantity, words } from '../../lib/format.js';
import { badge, card, disclosure, notice, warnings } from '../../ui/blocks.js';
import { chart } from '../../ui/chart.js';
import { bar, estimate, stat, stats } from '../../ui/figures.js';
import { icon } from '../../ui/icons.js';
import { table } from '../../ui/table.js';

const FACTOR_NAMES = new Map([
  ['distance', 'Rolling'],
  ['speed', 'Air drag'],
  ['time', 'Base load'],
]);
const LEAST_FACTOR_POINTS = 0.05;
const MOST_LEGS_SHOWN = 50;

/** @param {string} factor */
const nameOf = (factor) => FACTOR_NAMES.get(factor) ?? words(factor);

/** What the planner's labels call the fields that the service's warnings name. */
const FIELD_NAMES = new Map([
  ['socPercent', 'The state of charge'],
  ['ambientC', 'The air temperature'],
  ['speedKmh', 'The speed in km/h'],
  ['distanceKm', 'The distance in km'],
  ['durationS', 'The duration in seconds'],
  ['climbM', 'The climb in metres'],
  ['gradePercent', 'The grade in percent'],
]);

/**
 * An answer's warnings in the planner's own words, without the one that has a notice of its own.
 * @param {Api.Warning[]} all
 */
export function routeNotes(all) {
  return warnings(
    all
      .filter(({ code }) => code !== 'below-reserve')
      .map(({ code, message }) => ({
        code,
        message: message
          .replace(/^\w+/, (field) => FIELD_NAMES.get(field) ?? field)
          .replace('Give it in the request', 'Enter it'),
      })),
  );
}

/** @param {number} probability of arrival */
export function arrivalBadge(probability) {
  if (probability >= 0.95) return badge('good', 'Will make it');
  return probability >= 0.5 ? badge('warn', 'Tight') : badge('bad', 'Unlikely');
}

/**
 * The legs as they were given, or as the route's file was cut.
 * @param {Api.RoutePlan} plan
 * @param {Api.Range} answer
 */
function legsOf({ legs = [] }, { routeLegs }) {
  return (
    routeLegs ?? legs.map(({ distanceKm, speedKmh }) => ({ distanceKm, durationS: (3600 * distanceKm) / speedKmh }))
  );
}

/**
 * The state of charge along a route, over its reserve.
 * @param {import('../../ui/chart.js').Point[]} points
 * @param {number} reservePercent
 * @param {import('../../ui/chart.js').Rule[]} [marks]
 */
export function chargeChart(points, reservePercent, marks = []) {
  const end = points[points.length - 1];
  return chart({
    description: `State of charge along the route, from ${quantity(points[0].value, '%')} to ${quantity(end.value, '%')}. The table below has the figures.`,
    x: { label: 'Distance (km)', write: (x) => `After ${quantity(x, 'km', 1)}`, range: [0, end.x] },
    y: { label: 'State of charge', unit: '%', write: (y) => number(y, 1), range: [0, 100] },
    layers: [{ name: 'Forecast', shape: 'line', colour: 'series', points }],
    rules: [
      ...marks,
      ...(reservePercent > 0
        ? [{ y: reservePercent, label: `Reserve, ${exact(reservePercent)}%`, colour: 'bad' }]
        : []),
    ],
    height: 240,
  });
}

/**
 * A state of charge that is known, as a point of the chart.
 * @param {number} x
 * @param {number} value
 */
export const knownLevel = (x, value) => ({ x, value, low: value, high: value });

/**
 * What the driver must do about a route that is not safe. It stands apart from the notes, which may be folded away.
 * @param {Api.Range} answer
 */
function advice({ probabilityOfArrival, requiredSocPercent, warnings: all }) {
  if (probabilityOfArrival >= 0.95) return null;
  return notice(
    probabilityOfArrival >= 0.5 ? 'warn' : 'bad',
    el(
      'strong',
      {},
      all.find(({ code }) => code === 'below-reserve')?.message ??
        'The charge may fall below the reserve. Plan a stop to charge.',
    ),
    requiredSocPercent === null
      ? ' A full pack is not enough.'
      : ` Or leave with ${quantity(Math.ceil(requiredSocPercent), '%')}.`,
    ' With the chargers on the route, the planner chooses the stops.',
  );
}

/** @param {Api.Range} answer */
function factorList({ legs }) {
  /** @type {Map<string, number>} */
  const totals = new Map();
  legs
    .flatMap((leg) => leg.factors)
    .forEach(({ name, socPercent }) => totals.set(name, (totals.get(name) ?? 0) + socPercent));
  const ranked = [...totals]
    .filter(([, points]) => Math.abs(points) >= LEAST_FACTOR_POINTS)
    .sort((a, b) => b[1] - a[1]);
  const largest = Math.max(...ranked.map(([, points]) => Math.abs(points)));
  return el(
    'dl',
    'ranking',
    ranked.map(([name, points]) =>
      el(
        'div',
        {},
        el('dt', {}, nameOf(name)),
        el('dd', {}, bar(Math.abs(points) / largest, points < 0 ? 'faint' : ''), el('span', {}, number(points, 1))),
      ),
    ),
  );
}

/**
 * @param {Api.RoutePlan} plan
 * @param {Api.Range} answer
 */
function legTable(plan, answer) {
  const legs = legsOf(plan, answer);
  return table('Legs', answer.legs.slice(0, MOST_LEGS_SHOWN), [
    {
      label: 'Leg',
      cell: (_, index) => [
        `Leg ${index + 1}`,
        el(
          'span',
          'subtitle',
          `${quantity(legs[index].distanceKm, 'km', 1)} at ${quantity((3600 * legs[index].distanceKm) / legs[index].durationS, 'km/h')}`,
        ),
      ],
    },
    { label: 'Charge after it', kind: 'number', cell: (leg) => estimate(leg.socPercent, '%', 1) },
    {
      label: 'Largest factors (points)',
      kind: 'text',
      cell: (leg) =>
        leg.factors
          .slice(0, 3)
          .map((factor) => `${nameOf(factor.name)} ${number(factor.socPercent, 1)}`)
          .join(' · '),
    },
  ]);
}

/**
 * @param {string} id
 * @param {Api.RoutePlan} plan
 * @param {Api.Range} answer
 */
export function forecastCards(id, plan, answer) {
  const { basis, model, tips } = answer;
  const legs = legsOf(plan, answer);
  let km = 0;
  const points = [
    knownLevel(0, basis.socPercent),
    ...answer.legs.map((end, index) => ({ x: (km += legs[index].distanceKm), ...end.socPercent })),
  ];
  const seconds = legs.reduce((sum, leg) => sum + leg.durationS, 0);
  const source = model
    ? `Range model version ${model.version}, with ${count(basis.vehicleTrips, 'trip')} of this vehicle.`
    : 'Road-load physics, since no range model is trained.';
  return [
    card(
      {
        title: `Forecast for ${id}`,
        lead: `${quantity(km, 'km')} in ${duration(seconds)}, from ${quantity(basis.socPercent, '%')} at ${quantity(basis.ambientC, '°C')}. ${source}`,
        actions: arrivalBadge(answer.probabilityOfArrival),
      },
      advice(answer),
      stats(
        stat('Chance of arrival', chance(answer.probabilityOfArrival), `staying over ${exact(plan.reservePercent)}%`),
        stat('Charge on arrival', estimate(answer.arrivalSocPercent, '%')),
        answer.energyKwh && stat('Energy', estimate(answer.energyKwh, 'kWh', 1)),
        answer.requiredSocPercent !== null &&
          stat('Charge needed', quantity(Math.ceil(answer.requiredSocPercent), '%'), 'for a 95% chance'),
        stat('Range after it', estimate(answer.remainingRangeKm, 'km')),
      ),
      chargeChart(points, plan.reservePercent),
      routeNotes(answer.warnings),
    ),
    card(
      { title: 'Where the charge goes', lead: 'In points of charge over the whole route.' },
      factorList(answer),
      tips.length > 0 && [
        el('h3', {}, 'Tips'),
        el(
          'ul',
          'notes tips',
          tips.map((tip) => el('li', {}, icon('bulb'), el('span', {}, tip.message))),
        ),
      ],
      disclosure(
        legs.length > MOST_LEGS_SHOWN ? `The first ${MOST_LEGS_SHOWN} of ${number(legs.length)} legs` : 'Leg by leg',
        legTable(plan, answer),
      ),
    ),
  ];
}
