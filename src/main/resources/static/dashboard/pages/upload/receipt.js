// @ts-check
/** An upload's receipt: what was stored, how each column was read, and what was changed. */
import { el } from '../../lib/dom.js';
import { NONE, count, isClockTime, moment, number } from '../../lib/format.js';
import { batteryLink, link } from '../../lib/links.js';
import { session } from '../../lib/session.js';
import { badge, button, card, linkButton, notice } from '../../ui/blocks.js';
import { stat, stats } from '../../ui/figures.js';
import { table } from '../../ui/table.js';

const MOST_BATTERIES = 100;

/** @param {Api.Receipt} receipt */
function verdict({ dryRun, stored, rejected, duplicates }) {
  const refused =
    rejected > 0
      ? ` ${count(rejected, 'row')} ${dryRun ? 'would be' : rejected === 1 ? 'was' : 'were'} rejected; the warnings say why.`
      : '';
  if (dryRun) return notice(rejected > 0 ? 'warn' : 'plain', `This was a dry run, and nothing was stored.${refused}`);
  if (stored === 0)
    return notice(
      rejected > 0 ? 'warn' : 'plain',
      `Nothing new was stored.${duplicates > 0 ? ` ${count(duplicates, 'row')} had been stored before.` : ''}${refused}`,
    );
  return notice(rejected > 0 ? 'warn' : 'good', `Stored ${count(stored, 'row')}.${refused}`);
}

/** @type {Record<string, string>} */
const QUESTIONS = {
  health: 'Health, end of life and warranty',
  charges: 'Charges',
  trips: 'Trips and distance',
  range: 'Range from its own trips',
};

/** @param {Api.Receipt} receipt */
function answers({ answers, batteries }) {
  const label = (/** @type {number} */ able) =>
    able === 0
      ? badge('plain', 'Not yet')
      : able === batteries.length
        ? badge('good', 'Yes')
        : badge('warn', `${number(able)} of ${number(batteries.length)}`);
  return [
    el('h3', {}, 'What the data can answer'),
    table('What the data can answer', answers, [
      { label: 'Question', cell: (answer) => QUESTIONS[answer.question] ?? answer.question },
      { label: 'Answered', cell: (answer) => label(answer.batteries) },
      answers.some((answer) => answer.missing) && {
        label: 'What to add',
        kind: 'text',
        cell: (answer) => answer.missing,
      },
    ]),
  ];
}

/** @param {Api.Receipt} receipt */
function batteryTable({ batteries, dryRun }) {
  return [
    el(
      'h3',
      {},
      batteries.length > MOST_BATTERIES
        ? `The first ${MOST_BATTERIES} of ${number(batteries.length)} batteries`
        : 'Batteries',
    ),
    table(
      'Rows by battery',
      batteries.slice(0, MOST_BATTERIES),
      [
        {
          label: 'Battery',
          cell: ({ battery, created }) => [
            dryRun ? battery : el('a', { href: batteryLink(battery) }, battery),
            created && el('span', 'tag', 'new'),
          ],
        },
        { label: 'Stored', kind: 'number', cell: (row) => number(row.stored) },
        { label: 'Duplicates', kind: 'number', cell: (row) => number(row.duplicates) },
        { label: 'Rejected', kind: 'number', cell: (row) => number(row.rejected) },
      ],
      { across: true },
    ),
  ];
}

/**
 * @param {Api.Receipt} receipt
 * @param {() => void} uploadForReal
 */
export function receiptCard(receipt, uploadForReal) {
  const { batteries, corrections, dryRun, first, last } = receipt;
  const onward = session()?.wholeFleet && [
    batteries.length === 1
      ? linkButton('Open the battery', batteryLink(batteries[0].battery))
      : linkButton('See the fleet', link('')),
    linkButton('Train models', link('models')),
  ];
  return card(
    {
      title: 'Receipt',
      lead: `Read as ${receipt.format} (${receipt.containers.join(', ')})${first && last && isClockTime(first) ? `, from ${moment(first)} to ${moment(last)}` : ''}`,
      actions: dryRun ? button('Upload for real', uploadForReal, { primary: true }) : onward,
    },
    verdict(receipt),
    stats(
      stat('Received', number(receipt.received)),
      stat(dryRun ? 'Would be stored' : 'Stored', number(receipt.stored)),
      stat('Duplicates', number(receipt.duplicates)),
      stat('Rejected', number(receipt.rejected)),
      receipt.overwritten > 0 && stat('Overwritten', number(receipt.overwritten)),
    ),
    receipt.answers.length > 0 && answers(receipt),
    receipt.warnings.length > 0 && [
      el('h3', {}, 'Warnings'),
      el(
        'ul',
        'bullets',
        receipt.warnings.map((warning) => el('li', {}, warning.message)),
      ),
    ],
    corrections.length > 0 && [
      el('h3', {}, 'Corrections'),
      table('Corrections', corrections, [
        { label: 'Column', cell: (correction) => correction.column ?? 'Whole rows' },
        { label: 'Rows', kind: 'number', cell: (correction) => number(correction.rows) },
        { label: 'Change', kind: 'text', cell: (correction) => correction.message },
      ]),
    ],
    receipt.columns.length > 0 && [
      el('h3', {}, 'Columns'),
      table('Columns', receipt.columns, [
        { label: 'Header', cell: (column) => column.header },
        {
          label: 'Read as',
          cell: (column) => (column.channel ? el('code', {}, column.channel) : el('span', 'muted', 'Not stored')),
        },
        { label: 'Unit', cell: (column) => column.unit ?? NONE },
        receipt.columns.some((column) => column.note) && { label: 'Note', kind: 'text', cell: (column) => column.note },
      ]),
    ],
    (batteries.length > 1 || batteries.some((row) => row.created)) && batteryTable(receipt),
  );
}
