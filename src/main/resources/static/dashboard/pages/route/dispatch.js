// @ts-check
/** Who can take a route: the vehicles, the likeliest to arrive first. */
import { el, fill, reveal } from '../../lib/dom.js';
import { chance, count, number, quantity } from '../../lib/format.js';
import { actionButton, card, disclosure, empty } from '../../ui/blocks.js';
import { estimate } from '../../ui/figures.js';
import { table } from '../../ui/table.js';
import { arrivalBadge } from './forecast.js';

const MOST_SHOWN = 100;

/**
 * @param {Api.Dispatch} answer
 * @param {(id: string) => Promise<import('../../lib/dom.js').Content>} forecastOf
 */
export function dispatchCard({ items, skipped }, forecastOf) {
  const detail = el('div', 'region');
  const open = async (/** @type {string} */ id) => reveal(fill(detail, await forecastOf(id)));
  const shown =
    items.length > MOST_SHOWN
      ? `The best ${MOST_SHOWN} of ${number(items.length)} vehicles`
      : count(items.length, 'vehicle');
  return [
    card(
      { title: 'Who can take this route', lead: items.length > 0 && `${shown}, the likeliest to arrive first.` },
      items.length === 0
        ? empty(
            'No vehicle could be ranked',
            skipped.length > 0
              ? 'Each lacks something; the list below says what.'
              : 'No vehicle in service has this type and tag.',
          )
        : table('Vehicles', items.slice(0, MOST_SHOWN), [
            {
              label: 'Vehicle',
              cell: ({ battery, basis, warnings }) => [
                battery,
                el(
                  'span',
                  'subtitle',
                  `from ${quantity(basis.socPercent, '%')}`,
                  warnings.length > 0 && ` · ${count(warnings.length, 'note')}`,
                ),
              ],
            },
            { label: 'Verdict', kind: 'corner', cell: (item) => arrivalBadge(item.probabilityOfArrival) },
            { label: 'Chance', kind: 'number', cell: (item) => chance(item.probabilityOfArrival) },
            { label: 'On arrival', kind: 'number', cell: (item) => estimate(item.arrivalSocPercent, '%') },
            {
              label: 'Forecast',
              kind: 'buttons',
              cell: ({ battery }) =>
                actionButton('Details', () => open(battery), { small: true, name: `Details for ${battery}` }),
            },
          ]),
      skipped.length > 0 &&
        disclosure(
          `${count(skipped.length, 'vehicle')} could not be ranked`,
          el(
            'ul',
            'bullets',
            skipped
              .slice(0, MOST_SHOWN)
              .map(({ battery, reason }) => el('li', {}, el('strong', {}, battery), `: ${reason}`)),
          ),
        ),
    ),
    detail,
  ];
}
