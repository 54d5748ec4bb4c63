// @ts-check
/** A battery's latest trips, or a cell's discharges, and its latest charges. */
import { latestSegments } from '../../lib/catalog.js';
import { el } from '../../lib/dom.js';
import { NONE, duration, isClockTime, moment, number, quantity, rounded, withUnit } from '../../lib/format.js';
import { card, empty } from '../../ui/blocks.js';
import { table } from '../../ui/table.js';

const SHOWN = 6;

/**
 * @param {string} title
 * @param {Api.Segment[]} segments
 */
function segmentCard(title, segments) {
  if (segments.length === 0) return card({ title }, empty('None recorded', 'They are found in uploaded samples.'));
  const has = (/** @type {keyof Api.Segment} */ field) => segments.some((segment) => segment[field] !== null);
  const size = (/** @type {number | null} */ value, /** @type {string} */ unit, /** @type {Api.Segment} */ { kind }) =>
    value === null ? NONE : withUnit(rounded(kind === 'charge' ? value : -value), unit);
  const isCell = segments.every((segment) => segment.kind !== 'trip' && Math.abs(segment.energyKwh ?? 0) < 1);
  const isTrip = segments[0].kind === 'trip';
  return card(
    { title },
    table(title, segments, [
      {
        label: 'Start',
        cell: (segment) => [
          isClockTime(segment.start) ? moment(segment.start) : 'No clock time',
          el(
            'span',
            'subtitle',
            [duration((Date.parse(segment.end) - Date.parse(segment.start)) / 1000), isTrip && segment.driver]
              .filter(Boolean)
              .join(' · '),
          ),
        ],
      },
      isTrip && { label: 'Distance', kind: 'number', cell: (segment) => quantity(segment.distanceKm, 'km', 1) },
      !isTrip &&
        has('chargeAh') && {
          label: 'Charge',
          kind: 'number',
          cell: (segment) => size(segment.chargeAh, 'Ah', segment),
        },
      has('energyKwh') && {
        label: 'Energy',
        kind: 'number',
        cell: (segment) =>
          isCell
            ? size(segment.energyKwh && 1000 * segment.energyKwh, 'Wh', segment)
            : size(segment.energyKwh, 'kWh', segment),
      },
      has('socStartPercent') && {
        label: 'State of charge',
        kind: 'number',
        cell: (segment) => `${number(segment.socStartPercent)} to ${quantity(segment.socEndPercent, '%')}`,
      },
    ]),
  );
}

/** @param {string} id */
export async function activityCards(id) {
  const [trips, discharges, charges] = await Promise.all(
    ['trip', 'discharge', 'charge'].map((kind) => latestSegments(id, kind, SHOWN)),
  );
  return el(
    'div',
    'columns',
    trips.length === 0 && discharges.length > 0
      ? segmentCard('Recent discharges', discharges)
      : segmentCard('Recent trips', trips),
    segmentCard('Recent charges', charges),
  );
}
