// @ts-check
/** The measure along which a life is drawn: dates for a vehicle, cycles for a cell, or whatever its data has. */
import { DAYS_PER_YEAR, day, isClockTime, number, quantity } from '../../lib/format.js';

/** @typedef {'time' | 'cycle' | 'ageDays' | 'equivalentFullCycles' | 'odometerKm'} Measure */
/** @typedef {{time?: string | null} & {[measure in Exclude<Measure, 'time'>]?: number | null}} Placed */

/** @type {Record<Measure, import('../../ui/chart.js').XAxis>} */
export const AXES = {
  time: { label: 'Date', time: true, write: (x) => day(1000 * x) },
  cycle: { label: 'Cycle', write: (x) => `Cycle ${number(x)}` },
  ageDays: { label: 'Age (years)', write: (x) => quantity(x, 'years', 1) },
  equivalentFullCycles: { label: 'Equivalent full cycles', write: (x) => quantity(x, 'full cycles') },
  odometerKm: { label: 'Odometer (km)', write: (x) => quantity(x, 'km') },
};

/**
 * @param {Placed} place
 * @param {Measure} measure
 */
export function positionOf(place, measure) {
  if (measure === 'time') return isClockTime(place.time) ? Date.parse(place.time) / 1000 : null;
  const value = place[measure] ?? null;
  return value !== null && measure === 'ageDays' ? value / DAYS_PER_YEAR : value;
}

/**
 * The first of the measures that places nearly as much as the best of them.
 * @param {Placed[]} places
 * @param {Measure[]} preferred
 */
export function measureFor(places, preferred) {
  const counts = preferred.map((measure) => places.filter((place) => positionOf(place, measure) !== null).length);
  return preferred[counts.findIndex((placed) => placed >= 0.9 * Math.max(...counts))];
}

/**
 * Chart points for the places that have the measure.
 * @template {Placed} P
 * @param {P[]} places
 * @param {Measure} measure
 * @param {(place: P) => Omit<import('../../ui/chart.js').Point, 'x'>} read
 */
export function pointsOf(places, measure, read) {
  return places.flatMap((place) => {
    const x = positionOf(place, measure);
    return x === null ? [] : [{ x, ...read(place) }];
  });
}

/**
 * A range of health that shows all readings and medians, and cuts off the far tail of a band.
 * @param {import('../../ui/chart.js').Point[]} points
 * @param {number | undefined} endOfLifePercent
 * @returns {import('../../ui/chart.js').YAxis}
 */
export function healthAxis(points, endOfLifePercent) {
  const lowest = points.reduce((least, point) => Math.min(least, point.value), endOfLifePercent ?? 100);
  const highest = points.reduce((most, point) => Math.max(most, point.high ?? point.value), 100);
  return {
    label: 'State of health',
    unit: '%',
    write: (y) => number(y, 1),
    range: [Math.max(0, Math.floor(lowest - 6)), Math.ceil(highest + 1)],
  };
}
