// @ts-check
/** The stages of a battery's ageing, and its knee. */
import { el, styled } from '../../lib/dom.js';
import { day, isClockTime, number, quantity, words } from '../../lib/format.js';
import { card, empty, later, notice, warnings } from '../../ui/blocks.js';
import { estimate } from '../../ui/figures.js';
import { table } from '../../ui/table.js';

/** @param {Api.Knee | null} knee */
function kneeNotice(knee) {
  if (!knee) return el('p', 'muted', 'Its capacity curve shows no knee.');
  const where = [
    isClockTime(knee.time) && `around ${day(knee.time)}`,
    knee.cycle && `at cycle ${number(knee.cycle.value)} (${number(knee.cycle.low)} to ${number(knee.cycle.high)})`,
    knee.sohPercent && `at ${quantity(knee.sohPercent.value, '%')} health`,
  ];
  return notice(
    'warn',
    el('strong', {}, knee.confirmed ? 'A knee is confirmed' : 'Early warning of a knee'),
    `: ${where.filter(Boolean).join(', ')}. It has since lost ${quantity(knee.excessLossPercent, 'points', 1)} more than its earlier trend would have.`,
  );
}

/** @param {Api.Stages} answer */
function stageList({ stages, warnings: remarks }) {
  const byYear = stages.every((stage) => stage.fadePercentPerYear);
  return [
    stages.length > 1 &&
      el(
        'div',
        { class: 'timeline', 'aria-hidden': 'true' },
        stages.map((stage, index) =>
          styled(el('span', {}, index + 1), { length: stage.lastCycle - stage.firstCycle + 1 }),
        ),
      ),
    table(
      'Stages',
      stages,
      [
        {
          label: 'Stage',
          cell: (stage, index) => [
            `Stage ${index + 1}`,
            el('span', 'subtitle', stage.boundary ? words(stage.boundary.cause) : 'First on record'),
          ],
        },
        {
          label: 'Cycles',
          cell: (stage) => [
            `${number(stage.firstCycle)} to ${number(stage.lastCycle)}`,
            isClockTime(stage.start) && el('span', 'subtitle', `from ${day(stage.start)}`),
          ],
        },
        byYear
          ? { label: 'Loss a year', kind: 'number', cell: (stage) => estimate(stage.fadePercentPerYear, 'pts', 1) }
          : {
              label: 'Loss in 100 cycles',
              kind: 'number',
              cell: (stage) => estimate(stage.fadePercentPer100Cycles, 'pts', 2),
            },
      ],
      { across: true },
    ),
    warnings(remarks),
  ];
}

/**
 * @param {Api.HealthReport} report
 * @param {Promise<Api.Stages> | null} stages
 */
export function stagesCard({ knee }, stages) {
  return card(
    { title: 'Stages and knee', lead: 'A new stage begins where it starts to age differently.' },
    stages
      ? later(async () => stageList(await stages))
      : empty('Too short a history', 'Stages appear once it has more cycles or check-ups.'),
    (stages || knee) && kneeNotice(knee),
  );
}
