// @ts-check
/** A battery's report in figures and words, and what it rests on. */
import { el } from '../../lib/dom.js';
import { chance, day, isClockTime, moment, number, quantity } from '../../lib/format.js';
import { card, facts, notice, warnings } from '../../ui/blocks.js';
import { dateEstimate, estimate, stat, stats } from '../../ui/figures.js';
import { STATUSES } from '../../ui/status.js';
import { endOfLife, isPack } from '../fleet/table.js';

/** @type {Record<string, string>} */
const SOURCES = {
  fade: 'by the fade model',
  prior: 'by its own readings and published studies',
  life: 'by the life model',
};

/**
 * Ampere-hours to the precision that a pack, or a cell, deserves.
 * @param {Api.Estimate | null} capacity
 */
const ampereHours = (capacity) => estimate(capacity, 'Ah', (capacity?.value ?? 0) < 20 ? 3 : 1);

/** @param {Api.WarrantyRisk} warranty */
function warrantyStat({ advice, claimProbability, endsAt, warrantedPercent }) {
  if (advice === 'ended') return stat('Warranty', 'Ended', endsAt && `on ${day(endsAt)}`);
  return stat(
    'Warranty claim',
    advice === 'claim' ? 'Claim now' : chance(claimProbability),
    `under ${quantity(warrantedPercent, '%')}${endsAt ? ` before ${day(endsAt)}` : ''}`,
  );
}

/** @param {Api.HealthReport} report */
export function summaryCard(report) {
  const { endOfLife: end, range } = report;
  return el(
    'section',
    { class: 'card', 'aria-label': 'Health' },
    notice(
      STATUSES[report.status].tone,
      el(
        'ul',
        'reasons',
        report.reasons.map((reason) => el('li', {}, reason)),
      ),
    ),
    stats(
      report.sohPercent && stat('State of health', estimate(report.sohPercent, '%', 1)),
      report.capacityAh &&
        !report.basis?.assumed &&
        stat('Capacity', ampereHours(report.capacityAh), isPack(report) && quantity(report.energyKwh?.value, 'kWh', 1)),
      report.basis?.assumed && stat('Usable energy', estimate(report.energyKwh, 'kWh', 1), 'from charged energy'),
      report.bms && stat('The BMS’s own figure', quantity(report.bms.sohPercent, '%', 1), 'not used in ours'),
      report.lossPercentPerYear && stat('Loss in the next year', estimate(report.lossPercentPerYear, 'pts', 1)),
      (end?.daysLeft || end?.cyclesLeft) && stat('End of life', endOfLife(end), SOURCES[end.source]),
      report.warranty && warrantyStat(report.warranty),
      range &&
        stat(
          `Full range at ${quantity(range.ambientC, '°C')}`,
          estimate(range.todayKm, 'km'),
          `${quantity(range.newKm.value, 'km')} when new`,
        ),
    ),
    warnings(report.warnings.filter((warning) => !report.reasons.includes(warning.message))),
  );
}

/** @param {Api.HealthReport} report */
export function evidenceCard({ basis, capacity, fade, life, resistance, cellSpread, lastSampleAt }) {
  const fadeEnd = fade?.endOfLife.time;
  return card(
    { title: 'Evidence', lead: basis?.description },
    facts([
      ['Capacity model, from the last charge', capacity && ampereHours(capacity.capacityAh)],
      ['Fade model, lasting health', fade && estimate(fade.sohPercent, '%', 1)],
      ['Fade model, end of life', fadeEnd && dateEstimate(fadeEnd)],
      ['Life model, cycles left', life && estimate(life.cyclesRemaining, '')],
      ['Internal resistance', resistance && estimate(resistance.milliohm, 'mΩ', 1)],
      [
        'Spread between cells',
        cellSpread && `${quantity(cellSpread.usualMv, 'mV')}, at worst ${number(cellSpread.worstMv)}`,
      ],
      ['Last measured', isClockTime(basis?.to) && day(basis.to)],
      ['Last sample', isClockTime(lastSampleAt) && moment(lastSampleAt)],
    ]),
  );
}
