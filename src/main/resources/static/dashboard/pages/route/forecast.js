// @ts-check
/** One vehicle's way along a route: its charge with its band, where the charge goes, and tips. */
import { el } from '../../lib/dom.js';
import { chance, count, duration, exact, number, quantity, withUnit, words } from '../../lib/format.js';
import { badge, card, disclosure, warnings } from '../../ui/blocks.js';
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

/** @param {string} factor */
const nameOf = (factor) => FACTOR_NAMES.get(factor) ?? words(factor);

/** @param {number} probability of arrival */
export function arrivalBadge(probability) {
  if (probability >= 0.95) return badge('good', 'Will make it');
  return probability >= 0.5 ? badge('warn', 'Tight') : badge('bad', 'Unlikely');
}

/**
 * @param {Api.RoutePlan} plan
 * @param {Api.Range} answer
 */
function chargeChart({ legs, reservePercent }, { basis, legs: ends, arrivalSocPercent }) {
  let km = 0;
  const start = { x: 0, value: basis.socPercent, low: basis.socPercent, high: basis.socPercent };
  const points = [start, ...ends.map((end, index) => ({ x: (km += legs[index].distanceKm), ...end.socPercent }))];
  return chart({
    description: `State of charge along the route, from ${quantity(basis.socPercent, '%')} to ${quantity(arrivalSocPercent.value, '%')}. The table of legs has the figures.`,
    x: { label: 'Distance (km)', write: (x) => `After ${quantity(x, 'km', 1)}`, range: [0, km] },
    y: { label: 'State of charge', unit: '%', write: (y) => number(y, 1), range: [0, 100] },
    layers: [{ name: 'Forecast', shape: 'line', colour: 'series', points }],
    rules:
      reservePercent > 0 ? [{ y: reservePercent, label: `Reserve, ${exact(reservePercent)}%`, colour: 'bad' }] : [],
    height: 240,
  });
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
  return table('Legs', answer.legs, [
    {
      label: 'Leg',
      cell: (_, index) => [
        `Leg ${index + 1}`,
        el(
          'span',
          'subtitle',
          `${withUnit(exact(plan.legs[index].distanceKm), 'km')} at ${withUnit(exact(plan.legs[index].speedKmh), 'km/h')}`,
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
  const km = plan.legs.reduce((sum, leg) => sum + leg.distanceKm, 0);
  const seconds = plan.legs.reduce((sum, leg) => sum + (3600 * leg.distanceKm) / leg.speedKmh, 0);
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
      stats(
        stat('Chance of arrival', chance(answer.probabilityOfArrival), `staying over ${exact(plan.reservePercent)}%`),
        stat('Charge on arrival', estimate(answer.arrivalSocPercent, '%')),
        answer.energyKwh && stat('Energy', estimate(answer.energyKwh, 'kWh', 1)),
        stat('Range after it', estimate(answer.remainingRangeKm, 'km')),
      ),
      chargeChart(plan, answer),
      warnings(answer.warnings),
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
      disclosure('Leg by leg', legTable(plan, answer)),
    ),
  ];
}
