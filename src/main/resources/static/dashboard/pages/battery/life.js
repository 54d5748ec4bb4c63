// @ts-check
/** The distribution of the cycles that a battery has left. */
import { get, path } from '../../lib/api.js';
import { versionsOf } from '../../lib/catalog.js';
import { chance, number } from '../../lib/format.js';
import { link } from '../../lib/links.js';
import { card, empty, later, linkButton, warnings } from '../../ui/blocks.js';
import { chart } from '../../ui/chart.js';
import { estimate, stat, stats } from '../../ui/figures.js';

/** The far tail is left off, so that the bulk fills the chart. */
const SHARE_SHOWN = 0.98;

/** @param {Api.Life} life */
function distribution({
  distribution: bins,
  cyclesRemaining: left,
  withinCycles,
  probabilityOfFailure,
  warnings: remarks,
}) {
  if (left.high === 0) return empty('No cycles are left', remarks.map((remark) => remark.message).join(' '));
  let sum = 0;
  const shown = bins.filter((bin) => (sum += bin.probability) - bin.probability < SHARE_SHOWN);
  const points = shown.map((bin) => ({ x: (bin.fromCycles + bin.toCycles + 1) / 2, value: 100 * bin.probability }));
  return [
    stats(
      stat('Cycles left', estimate(left, '')),
      stat(`Ends within ${number(withinCycles)} cycles`, chance(probabilityOfFailure)),
    ),
    chart({
      description: `The distribution of the cycles left, with a median of ${number(left.value)} and 90% from ${number(left.low)} to ${number(left.high)}.`,
      x: {
        label: 'Cycles left',
        write: (x) => `About ${number(x)} cycles`,
        range: [0, (shown.at(-1)?.toCycles ?? 0) + 1],
      },
      y: {
        label: 'Probability',
        unit: '%',
        write: (y) => number(y, 1),
        range: [0, 1.2 * Math.max(...points.map((point) => point.value))],
      },
      layers: [{ name: 'Life ends here', shape: 'bars', colour: 'series', points }],
      rules: [{ x: left.value, label: 'Median', colour: 'text' }],
      height: 180,
    }),
    warnings(remarks),
  ];
}

/** @param {Api.BatteryType | null} type */
async function whatIsMissing(type) {
  if (!type) return empty('No estimate', 'It takes a trained life model, and cycles with a rest after the charge.');
  const isTrained = (await versionsOf(type.id, 'life')).some((version) => version.active);
  return isTrained
    ? empty('No usable rest', 'The life model reads the rest after a charge. Upload cycles that have one.')
    : empty(
        'No life model yet',
        'It learns from batteries of this type that have reached their end of life.',
        linkButton('See the life model', link('models', { type: type.id, kind: 'life' })),
      );
}

/**
 * @param {Api.HealthReport} report
 * @param {Api.BatteryType | null} type
 */
export function lifeCard({ battery, life }, type) {
  return card(
    {
      title: 'Remaining life',
      lead: life && `By life model version ${life.model.version}, from the rest after a charge.`,
    },
    later(async () => (life ? distribution(await get(path`batteries/${battery}/life`)) : whatIsMissing(type))),
  );
}
