// @ts-check
/** Scenarios side by side on the same axes, each against the same reference. */
import { el } from '../../lib/dom.js';
import { DAYS_PER_YEAR, chance, exact, quantity, rounded, signed, words } from '../../lib/format.js';
import { facts, warnings } from '../../ui/blocks.js';
import { chart } from '../../ui/chart.js';
import { dateEstimate, estimate, scaled } from '../../ui/figures.js';
import { AXES, healthAxis, measureFor, pointsOf } from '../battery/axis.js';

/** @typedef {Api.Fade['scenarios'][number]} Scenario */

/** Lives shorter than this are told in days. */
const SHORT_LIFE_DAYS = 500;

/**
 * @param {Scenario} scenario
 * @param {Scenario} reference
 */
function outcomes(scenario, reference) {
  const { endOfLife, warranty, causes, difference } = scenario;
  const inDays = (reference.endOfLife.ageDays?.value ?? Infinity) < SHORT_LIFE_DAYS;
  const span = (
    /** @type {Api.Bounds<number> | null | undefined} */ days,
    /** @type {typeof signed | undefined} */ write,
  ) => (inDays ? estimate(days, 'days', 0, write) : estimate(scaled(days, 1 / DAYS_PER_YEAR), 'years', 1, write));
  const costliest = causes?.stresses[0];
  return facts([
    [
      'Whole life',
      endOfLife.ageDays ? span(endOfLife.ageDays, undefined) : !endOfLife.equivalentFullCycles && 'Over 100 years',
    ],
    [
      'Difference',
      scenario === reference
        ? el('span', 'estimate', el('span', 'median', 'Reference'), el('span', 'interval', 'for the others'))
        : span(difference?.endOfLifeDays, signed),
    ],
    ['End of life', endOfLife.time && dateEstimate(endOfLife.time)],
    endOfLife.odometerKm
      ? ['Distance by then', estimate(scaled(endOfLife.odometerKm, 1 / 1000), 'thousand km')]
      : ['Full cycles by then', endOfLife.equivalentFullCycles && estimate(endOfLife.equivalentFullCycles, '')],
    [
      `Warranty claim, under ${quantity(warranty?.warrantedPercent, '%')}`,
      warranty && chance(warranty.claimProbability),
    ],
    ['Costliest stress', costliest && costliest.costPercent.value >= 1 && words(costliest.stress)],
  ]);
}

/** @param {Api.Fade['usage']} usage */
export function useFacts({ conditions, distanceKmPerYear, equivalentFullCyclesPerDay }) {
  return facts([
    distanceKmPerYear === null
      ? ['Full cycles a day', rounded(equivalentFullCyclesPerDay)]
      : ['Distance', quantity(100 * Math.round(distanceKmPerYear / 100), 'km a year')],
    ['Charge rate', quantity(conditions.chargeCRate, 'C', 2)],
    ['Temperature', quantity(conditions.temperatureC, '°C')],
    ['Mean charge', quantity(conditions.meanSocPercent, '%')],
  ]);
}

/**
 * @param {Api.Fade} answer
 * @param {string | undefined} referenceName the scenario that its differences are from
 */
export function comparison(answer, referenceName) {
  const { battery, scenarios } = answer;
  const reference = scenarios.find(({ name }) => name === referenceName) ?? scenarios[0];
  const limit = answer.endOfLife.sohPercent;
  const measure = measureFor(
    scenarios.flatMap((scenario) => scenario.points),
    battery ? ['time', 'ageDays', 'equivalentFullCycles'] : ['ageDays', 'equivalentFullCycles'],
  );
  const curveOf = (/** @type {Scenario} */ scenario) => pointsOf(scenario.points, measure, (point) => point.sohPercent);
  const y = healthAxis(
    scenarios.flatMap(curveOf).filter((point) => point.value > limit - 15),
    limit,
  );

  /** @param {Scenario} scenario */
  const column = (scenario) =>
    el(
      'article',
      { class: 'stack', 'aria-label': scenario.name },
      el('h3', {}, scenario.name),
      chart({
        description: `State of health under “${scenario.name}”, with its 90% band. The outcomes follow.`,
        x: AXES[measure],
        y,
        height: 200,
        layers: [
          { name: 'Median', shape: 'line', colour: 'series', points: curveOf(scenario) },
          {
            name: 'Reference',
            shape: 'dashes',
            colour: 'reading',
            points: scenario === reference ? [] : curveOf(reference).map(({ x, value }) => ({ x, value })),
          },
        ],
        rules: [{ y: limit, label: `End of life, ${exact(limit)}%`, colour: 'bad' }],
      }),
      outcomes(scenario, reference),
    );

  const source = answer.model
    ? `By fade model version ${answer.model.version} of ${answer.modelType}.`
    : 'The effects of use are published values, since no fade model is trained.';
  return el(
    'div',
    'stack',
    el(
      'div',
      scenarios.length % 3 === 0 || scenarios.length > 4 ? 'side-by-side thirds' : 'side-by-side',
      scenarios.map(column),
    ),
    el('p', 'hint', source),
    warnings(answer.warnings),
  );
}
