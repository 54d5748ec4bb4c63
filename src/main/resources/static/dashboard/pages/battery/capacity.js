// @ts-check
/** A battery's check-ups, with the forecast's band, its end of life, its stages and its knee. */
import { getAll, path, post } from '../../lib/api.js';
import { el } from '../../lib/dom.js';
import { NONE, count, exact, number, quantity, rounded, withUnit, words } from '../../lib/format.js';
import { link } from '../../lib/links.js';
import { card, disclosure, empty, later } from '../../ui/blocks.js';
import { chart } from '../../ui/chart.js';
import { table } from '../../ui/table.js';
import { AXES, healthAxis, measureFor, pointsOf, positionOf } from './axis.js';

/** @typedef {import('./axis.js').Measure} Measure */
/** @typedef {Api.FadePoint & {cycle?: number}} ForecastPoint */

const FORECAST_POINTS = 16;
const LATEST_IN_TABLE = 20;
/** @type {Measure[]} */
const FOR_A_VEHICLE = ['time', 'ageDays', 'equivalentFullCycles', 'odometerKm', 'cycle'];
/** @type {Measure[]} */
const FOR_A_CELL = ['cycle', ...FOR_A_VEHICLE];

/** @param {Api.Checkup[]} checkups */
const lastCycle = (checkups) => checkups.reduce((latest, checkup) => Math.max(latest, checkup.cycle ?? 0), 0);

/**
 * A forecast's points name no cycle, so a chart by cycles asks for those that it needs.
 * @param {Api.HealthReport} report
 * @param {Api.Checkup[]} checkups
 * @param {Measure} measure
 * @returns {Promise<ForecastPoint[]>}
 */
async function forecastOf({ battery, fade }, checkups, measure) {
  if (!fade) return [];
  const last = lastCycle(checkups);
  const end = measure === 'cycle' && fade.endOfLife.cycle ? Math.max(fade.endOfLife.cycle.value, 1.2 * last + 1) : null;
  const at =
    end === null
      ? undefined
      : Array.from({ length: FORECAST_POINTS }, (_, index) => ({
          cycle: last + ((end - last) * index) / (FORECAST_POINTS - 1),
        }));
  /** @type {Api.Fade} */
  const { points } = await post(path`batteries/${battery}/fade`, { at });
  return points.map((point, index) => ({ ...point, ...at?.[index] }));
}

/**
 * @param {Api.HealthReport} report
 * @param {Api.Stage[]} stages
 * @param {Measure} measure
 * @returns {import('../../ui/chart.js').Rule[]}
 */
function milestones({ knee }, stages, measure) {
  const places = stages.slice(1).map((stage, index) => ({
    label: `Stage ${index + 2}`,
    colour: 'muted',
    place: { time: stage.start, cycle: stage.firstCycle },
  }));
  const kneePlace = knee && {
    time: knee.time,
    cycle: knee.cycle?.value,
    ageDays: knee.ageDays?.value,
    equivalentFullCycles: knee.equivalentFullCycles?.value,
    odometerKm: knee.odometerKm?.value,
  };
  return [...(kneePlace ? [{ label: 'Knee', colour: 'warn', place: kneePlace }] : []), ...places].flatMap(
    ({ place, ...rule }) => {
      const x = positionOf(place, measure);
      return x === null ? [] : [{ x, ...rule }];
    },
  );
}

/**
 * @param {Api.Checkup[]} checkups
 * @param {ForecastPoint[]} forecast
 * @param {Measure} measure
 */
function figures(checkups, forecast, measure) {
  const placeOf = (/** @type {Api.Checkup} */ checkup) => {
    const x = positionOf(checkup, measure);
    return x === null ? NONE : AXES[measure].write(x);
  };
  const ahead = pointsOf(forecast, measure, (point) => point.sohPercent);
  return disclosure(
    'The figures behind the chart',
    el(
      'div',
      'columns',
      checkups.length > 0 &&
        table(
          'Latest check-ups',
          checkups.slice(-LATEST_IN_TABLE).reverse(),
          [
            { label: 'Latest check-ups', cell: (checkup) => placeOf(checkup) },
            { label: 'Source', cell: (checkup) => words(checkup.source) },
            { label: 'Capacity', kind: 'number', cell: (checkup) => withUnit(rounded(checkup.capacityAh), 'Ah') },
            { label: 'Health', kind: 'number', cell: (checkup) => quantity(checkup.sohPercent, '%', 1) },
          ],
          { across: true },
        ),
      ahead.length > 0 &&
        table(
          'Forecast',
          ahead,
          [
            { label: 'Forecast', cell: ({ x }) => AXES[measure].write(x) },
            { label: 'Health', kind: 'number', cell: ({ value }) => quantity(value, '%', 1) },
            {
              label: '90% interval',
              kind: 'number',
              cell: ({ low, high }) => `${number(low, 1)} to ${number(high, 1)}`,
            },
          ],
          { across: true },
        ),
    ),
  );
}

/**
 * @param {Api.HealthReport} report
 * @param {Api.BatteryType | null} type
 */
function provenance(report, type) {
  const { fade } = report;
  if (!fade) return 'There is no forecast yet.';

  return fade.model
    ? `The forecast is by fade model version ${fade.model.version}, for the use that it has had so far.`
    : [
        'No fade model is trained, so the forecast rests on its own readings, the rest of its type and published studies.',
        type && [' ', el('a', { href: link('models', { type: type.id, kind: 'fade' }) }, 'Train one on your fleet')],
      ];
}

/**
 * @param {Api.HealthReport} report
 * @param {Api.BatteryType | null} type
 * @param {Promise<Api.Stages> | null} stages
 */
async function content(report, type, stages) {
  /** @type {Api.Checkup[]} */
  const checkups = type ? await getAll(path`batteries/${report.battery}/checkups`) : [];
  const isCell =
    !type?.vehicle &&
    checkups.length > 0 &&
    checkups.every((checkup) => checkup.source !== 'charging' && checkup.odometerKm === null);
  const byCheckups = measureFor(checkups, isCell ? FOR_A_CELL : FOR_A_VEHICLE);
  const forecast = await forecastOf(report, checkups, byCheckups);
  const measure = checkups.length > 0 ? byCheckups : measureFor(forecast, FOR_A_VEHICLE);
  const limit = type?.endOfLifePercent ?? report.fade?.endOfLife.sohPercent;
  const readings = (/** @type {boolean} */ fromCharging) =>
    pointsOf(
      checkups.filter((checkup) => (checkup.source === 'charging') === fromCharging),
      measure,
      (checkup) => ({ value: checkup.sohPercent }),
    );
  /** @type {import('../../ui/chart.js').Layer[]} */
  const layers = [
    { name: 'Check-ups', shape: 'dots', colour: 'reading', points: readings(false) },
    { name: 'From charging', shape: 'rings', colour: 'reading', points: readings(true) },
    {
      name: 'Forecast',
      shape: 'line',
      colour: 'series',
      points: pointsOf(forecast, measure, (point) => point.sohPercent),
    },
  ];
  const points = layers.flatMap((layer) => layer.points);
  if (points.length === 0)
    return empty(
      'No check-ups yet',
      'They are measured from ordinary charging and from full discharges, or can be uploaded.',
    );
  const rules = milestones(report, (await stages?.catch(() => null))?.stages ?? [], measure);
  if (limit !== undefined) rules.push({ y: limit, label: `End of life, ${exact(limit)}%`, colour: 'bad' });
  if (type?.warranty && type.warranty.sohPercent !== limit)
    rules.push({
      y: type.warranty.sohPercent,
      label: `Warranted, ${exact(type.warranty.sohPercent)}%`,
      colour: 'warn',
    });
  const description = `State of health in ${count(checkups.length, 'check-up')}${forecast.length > 0 ? ', and its forecast with a 90% band' : ''}. The figures follow.`;
  return [
    chart({ description, x: AXES[measure], y: healthAxis(points, limit), layers, rules, height: 320 }),
    figures(checkups, forecast, measure),
  ];
}

/**
 * @param {Api.HealthReport} report
 * @param {Api.BatteryType | null} type
 * @param {Promise<Api.Stages> | null} stages
 */
export function capacityCard(report, type, stages) {
  return card(
    { title: 'Capacity and forecast', lead: provenance(report, type) },
    later(() => content(report, type, stages)),
  );
}
