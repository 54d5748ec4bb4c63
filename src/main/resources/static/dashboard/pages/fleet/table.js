// @ts-check
/** The ranked table of batteries. */
import { el } from '../../lib/dom.js';
import { NONE, chance, month, quantity } from '../../lib/format.js';
import { batteryLink } from '../../lib/links.js';
import { badge } from '../../ui/blocks.js';
import { dateEstimate, estimate } from '../../ui/figures.js';
import { adviceBadge, flagTags } from '../../ui/status.js';
import { table } from '../../ui/table.js';

/**
 * An end of life as a date, or else in days or cycles.
 * @param {Api.EndOfLife | null} end
 */
export function endOfLife(end) {
  if ((end?.daysLeft ?? end?.cyclesLeft)?.high === 0) return el('span', 'median', 'Reached');
  if (end?.time) return dateEstimate(end.time);
  return end?.cyclesLeft ? estimate(end.cyclesLeft, 'cycles left') : estimate(end?.daysLeft, 'days left');
}

/**
 * Whether it is large enough to be spoken of in kWh.
 * @param {{energyKwh: Api.Estimate | null}} health
 */
export const isPack = ({ energyKwh }) => (energyKwh?.value ?? 0) >= 1;

/** @param {Api.WarrantyRisk | null} warranty */
function warrantyCell(warranty) {
  if (!warranty) return el('span', 'muted', NONE);
  if (warranty.advice === 'ended') return el('span', 'muted', 'Ended');
  return el(
    'span',
    'estimate',
    el('span', 'median', warranty.advice === 'claim' ? 'Claim now' : chance(warranty.claimProbability)),
    el(
      'span',
      'interval',
      [`under ${quantity(warranty.warrantedPercent, '%')}`, warranty.endsAt && `by ${month(warranty.endsAt)}`]
        .filter(Boolean)
        .join(' '),
    ),
  );
}

/**
 * The last reasons each have a flag, which stands in for them here.
 * @param {Api.HealthRow} row
 */
const unflaggedReasons = ({ reasons, flags }) => reasons.slice(0, Math.max(1, reasons.length - flags.length)).join(' ');

/**
 * @param {Api.HealthRow[]} rows
 * @param {{retired: boolean, showType: boolean}} options
 */
export function fleetTable(rows, { retired, showType }) {
  return table('Batteries, the most pressing first', rows, [
    {
      label: 'Battery',
      cell: (row) => [
        el('a', { href: batteryLink(row.battery) }, row.battery),
        el('span', 'subtitle', [...(showType ? [row.type] : []), ...row.tags].join(' · ')),
      ],
    },
    {
      label: 'Status',
      kind: 'corner',
      cell: (row) => (retired ? badge('plain', 'Retired', 'archive') : adviceBadge(row)),
    },
    { label: 'Health', kind: 'number', cell: (row) => estimate(row.sohPercent, '%', 1) },
    rows.some(isPack) && {
      label: 'Energy',
      kind: 'number',
      cell: (row) => estimate(isPack(row) ? row.energyKwh : null, 'kWh', 1),
    },
    { label: 'Loss a year', kind: 'number', cell: (row) => estimate(row.lossPercentPerYear, 'pts', 1) },
    { label: 'End of life', cell: (row) => endOfLife(row.endOfLife) },
    rows.some((row) => row.warranty) && { label: 'Warranty claim', cell: (row) => warrantyCell(row.warranty) },
    {
      label: 'Why',
      kind: 'text',
      cell: (row) => [
        el(
          'span',
          'reason',
          row.sohPercent || row.endOfLife
            ? unflaggedReasons(row)
            : 'Too little data to tell its capacity. Its page says what to upload.',
        ),
        flagTags(row.flags),
      ],
    },
  ]);
}
