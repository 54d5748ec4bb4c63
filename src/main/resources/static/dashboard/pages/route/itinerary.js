// @ts-check
/** A route with its stops to charge: the charge along it, and a table of the stops. */
import { el } from '../../lib/dom.js';
import { chance, count, duration, exact, quantity, withUnit } from '../../lib/format.js';
import { badge, card } from '../../ui/blocks.js';
import { estimate, stat, stats } from '../../ui/figures.js';
import { table } from '../../ui/table.js';
import { chargeChart, knownLevel, routeNotes } from './forecast.js';

/** The time to leave the road, plug in and get back. */
export const STOP_OVERHEAD_S = 300;
/** A chart has one value at each place, so a charge is drawn over this distance. */
const CHARGE_KM = 0.001;

/** @param {Api.Estimate} seconds */
const between = ({ low, high }) => `${duration(low)} to ${duration(high)}`;

/**
 * @param {string} id
 * @param {Api.RoutePlan} plan
 * @param {Api.Itinerary} answer
 */
export function itineraryCard(id, { reservePercent }, answer) {
  const { stops, basis } = answer;
  const points = [
    knownLevel(0, basis.socPercent),
    ...stops.flatMap((stop) => [
      { x: stop.atKm, ...stop.arrivalSocPercent },
      knownLevel(stop.atKm + CHARGE_KM, stop.targetPercent),
    ]),
    { x: answer.distanceKm, ...answer.arrivalSocPercent },
  ];
  return card(
    {
      title: `Itinerary for ${id}`,
      lead: `${quantity(answer.distanceKm, 'km')} and ${duration(answer.drivingS)} of driving, from ${quantity(basis.socPercent, '%')}. Each stop takes ${duration(STOP_OVERHEAD_S)} besides its charging.`,
      actions: badge('good', count(stops.length, 'stop')),
    },
    stats(
      stat('Whole time', duration(answer.durationS.value), between(answer.durationS)),
      stat('Chance of arrival', chance(answer.probabilityOfArrival), `staying over ${exact(reservePercent)}%`),
      stat('Charge on arrival', estimate(answer.arrivalSocPercent, '%')),
    ),
    chargeChart(
      points,
      reservePercent,
      stops.map((stop, index) => ({ x: stop.atKm, label: `Stop ${index + 1}`, colour: 'muted' })),
    ),
    table('Stops', stops, [
      {
        label: 'Stop',
        cell: (stop, index) => [
          `${index + 1}. ${stop.name ?? 'Charger'}`,
          el('span', 'subtitle', `at ${withUnit(exact(stop.atKm), 'km')}, ${withUnit(exact(stop.powerKw), 'kW')}`),
        ],
      },
      { label: 'Arrive with', kind: 'number', cell: (stop) => estimate(stop.arrivalSocPercent, '%') },
      { label: 'Charge to', kind: 'number', cell: (stop) => quantity(stop.targetPercent, '%') },
      {
        label: 'Charging',
        kind: 'number',
        cell: (stop) => [duration(stop.durationS.value), el('span', 'subtitle', between(stop.durationS))],
      },
    ]),
    routeNotes(answer.warnings),
  );
}
