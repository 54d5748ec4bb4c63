// @ts-check
/** The replacement plan: packs and cost by quarter, and the warranty claims to make. */
import { get } from '../lib/api.js';
import { allTypes, someBatteries } from '../lib/catalog.js';
import { announce, el } from '../lib/dom.js';
import { NONE, chance, day, month, number, quantity } from '../lib/format.js';
import { batteryLink, link, remember } from '../lib/links.js';
import { badge, card, empty, linkButton, page, region, warnings } from '../ui/blocks.js';
import { chart } from '../ui/chart.js';
import { estimate, stat, stats } from '../ui/figures.js';
import { needs } from '../ui/first-steps.js';
import { fleetFilter } from '../ui/fleet-filter.js';
import { numberField, selectField, valuesOf } from '../ui/form.js';
import { table } from '../ui/table.js';

/** @type {[string, string][]} */
const HORIZONS = [
  ['4', '1 year'],
  ['8', '2 years'],
  ['12', '3 years'],
  ['20', '5 years'],
  ['40', '10 years'],
];
const MOST_NAMED = 4;
const WHOLE_STEPS = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000, 20_000, 50_000];

/** @param {Api.PlanQuarter} quarter */
const nameOf = ({ quarter }) => quarter.split('-').reverse().join(' ');

/**
 * @param {Api.PlanQuarter[]} quarters
 * @param {string} label
 * @param {import('../ui/chart.js').Layer} layer
 */
function quarterChart(quarters, label, layer) {
  const name = (/** @type {number} */ index) => (quarters[index] ? nameOf(quarters[index]) : '');
  const most = Math.max(1, ...layer.points.map((point) => Math.max(point.value, point.high ?? 0)));
  return chart({
    description: `${label}, with 90% intervals. The table below has the figures.`,
    x: { label: 'Quarter', write: name, tick: name, steps: [1, 2, 4, 8, 16], range: [-0.5, quarters.length - 0.5] },
    y: {
      label,
      unit: 'packs',
      write: (y) => number(y, Number.isInteger(y) ? 0 : 1),
      steps: WHOLE_STEPS,
      range: [0, 1.1 * most],
    },
    layers: [layer],
    height: 240,
  });
}

/** @param {Api.PlanPack[]} packs */
function packLinks(packs) {
  const links = packs
    .slice(0, MOST_NAMED)
    .flatMap(({ battery, probability, unconfirmed }, index) => [
      index > 0 && ', ',
      el('a', { href: batteryLink(battery) }, battery),
      `\u00a0(${unconfirmed ? 'test first' : chance(probability)})`,
    ]);
  return packs.length === 0 ? el('span', 'muted', NONE) : [...links, packs.length > MOST_NAMED && ' and more'];
}

/**
 * The overdue packs and each quarter. A row is the step between two rounded running totals, so that rows add up as shown.
 * @param {Api.Plan} plan
 */
function planRows({ overdue, overduePacks, quarters }) {
  const periods = [
    { name: 'Overdue', soFar: overdue, likely: overduePacks },
    ...quarters.map((quarter) => ({ name: nameOf(quarter), soFar: quarter.cumulative, likely: quarter.likelyPacks })),
  ];
  const tenths = (/** @type {number} */ index) => Math.round(10 * (periods[index]?.soFar.expectedPacks ?? 0));
  const cost = (/** @type {number} */ index) => Math.round(periods[index]?.soFar.expectedCost ?? 0);
  return periods.map((period, index) => ({
    ...period,
    packs: (tenths(index) - tenths(index - 1)) / 10,
    cost: cost(index) - cost(index - 1),
  }));
}

/**
 * The mean, which adds up, with the 90% interval.
 * @param {Api.PlanSum} sum
 */
const packsOf = ({ packs, expectedPacks }) =>
  estimate({ ...packs, value: Math.round(10 * expectedPacks) / 10 }, '', 1, (value) =>
    number(value, Number.isInteger(value) ? 0 : 1),
  );

/** @param {Api.PlanSum} sum */
const costOf = ({ cost, expectedCost }) => estimate(cost && { ...cost, value: expectedCost ?? 0 }, '');

/** @param {Api.Plan} plan */
function quartersCard(plan) {
  const { quarters, total } = plan;
  return card(
    {
      title: 'Quarter by quarter',
      lead: 'Packs that reach their end of life, if each goes on as it has. A pack counts by its chance, so a quarter can hold part of one. Successors are not counted.',
    },
    el(
      'div',
      'columns',
      quarterChart(quarters, 'Packs in each quarter', {
        name: 'Mean',
        shape: 'bars',
        colour: 'series',
        points: quarters.map((quarter, x) => ({ x, ...quarter.packs, value: quarter.expectedPacks })),
      }),
      quarterChart(quarters, 'Packs so far, with the overdue', {
        name: 'Mean',
        shape: 'line',
        colour: 'series',
        points: quarters.map((quarter, x) => ({
          x,
          ...quarter.cumulative.packs,
          value: quarter.cumulative.expectedPacks,
        })),
      }),
    ),
    table(
      'Quarters',
      planRows(plan),
      [
        { label: 'Quarter', cell: (row) => row.name },
        { label: 'Packs', kind: 'number', cell: (row) => number(row.packs, 1) },
        total.cost !== null && { label: 'Cost', kind: 'number', cell: (row) => number(row.cost) },
        { label: 'Packs so far', kind: 'number', cell: (row) => packsOf(row.soFar) },
        total.cost !== null && { label: 'Cost so far', kind: 'number', cell: (row) => costOf(row.soFar) },
        { label: 'Likeliest packs', kind: 'text', cell: (row) => packLinks(row.likely) },
      ],
      { across: true },
    ),
  );
}

/** @param {Api.PlanClaim} claim */
function adviceOf({ advice, reachesWarrantedAt }) {
  if (advice === 'claim') return badge('bad', 'Claim now');
  return badge(
    'warn',
    advice === 'wait' && reachesWarrantedAt ? `Claim around ${month(reachesWarrantedAt)}` : 'Test in time',
  );
}

/** @param {Api.Plan} plan */
function claimsCard({ warrantyClaims: claims, warranted }) {
  const none =
    warranted === 0
      ? empty(
          'No running warranty is known',
          'No warranty was entered for these types, or all have ended.',
          linkButton('Types and batteries', link('setup')),
        )
      : empty(
          'No claim is likely',
          'A pack is listed once it has a fair chance of falling under its type’s warranty in time.',
        );
  return card(
    { title: 'Warranty claims', lead: 'Packs to have tested before their warranty ends, the first to end first.' },
    claims.length === 0
      ? none
      : table('Warranty claims', claims, [
          { label: 'Battery', cell: ({ battery }) => el('a', { href: batteryLink(battery) }, battery) },
          {
            label: 'Advice',
            kind: 'corner',
            cell: adviceOf,
          },
          { label: 'Health', kind: 'number', cell: (claim) => estimate(claim.sohPercent, '%', 1) },
          { label: 'Warranted', kind: 'number', cell: (claim) => quantity(claim.warrantedPercent, '%') },
          { label: 'Claim chance', kind: 'number', cell: (claim) => chance(claim.claimProbability) },
          { label: 'Warranty ends', kind: 'number', cell: (claim) => day(claim.warrantyEndsAt) },
        ]),
  );
}

/** @param {Api.Plan} plan */
function planView(plan) {
  const { total, overdue, batteries, unplanned } = plan;
  if (batteries === 0) {
    return el(
      'div',
      'card',
      empty(
        'Nothing to plan yet',
        'No battery in this selection has a forecast in days. That takes check-ups with dates, uploaded or measured from charging.',
        linkButton('Upload data', link('upload'), { primary: true }),
      ),
    );
  }
  return [
    el(
      'section',
      { class: 'card', 'aria-label': 'Totals' },
      stats(
        stat(`Packs to replace by ${nameOf(plan.quarters[plan.quarters.length - 1])}`, packsOf(total)),
        stat('Of those, overdue', packsOf(overdue)),
        total.cost ? stat('Budget', costOf(total)) : stat('Budget', estimate(null, ''), 'Enter a pack price'),
        stat('Packs in the plan', number(batteries), unplanned > 0 && `${number(unplanned)} more without a forecast`),
      ),
      warnings(plan.warnings),
    ),
    quartersCard(plan),
    claimsCard(plan),
  ];
}

/** @param {import('../lib/links.js').Place} place */
export async function planPage({ query }) {
  const head = {
    title: 'Replacement plan',
    lead: 'What to budget, and when. Under each estimate is its 90% interval.',
  };
  const [types, batteries] = await Promise.all([allTypes(), someBatteries()]);
  if (batteries.items.length === 0)
    return page(
      head,
      needs(
        types.length === 0 ? 'type' : 'battery',
        'Once your batteries have data, this page counts the packs to replace in each coming quarter.',
      ),
    );

  const result = region();
  const filters = el(
    'div',
    { class: 'filters', onchange: () => show().then(() => announce('The plan is updated')) },
    fleetFilter(types, batteries, query),
    selectField('quarters', 'Horizon', HORIZONS, { value: query.get('quarters') ?? '12' }),
    numberField('packPrice', 'Pack price', { unit: 'any currency', min: 0, value: query.get('packPrice') }),
  );

  async function show() {
    if (![...filters.querySelectorAll('input')].every((input) => input.reportValidity())) return;
    const values = valuesOf(filters);
    const asked = Object.fromEntries(['type', 'tag', 'quarters', 'packPrice'].map((name) => [name, values.text(name)]));
    if (filters.isConnected) remember('plan', asked);
    await result.load(async () => planView(await get('replacement-plan', asked)));
  }

  await show();
  return page(head, filters, result.node);
}
