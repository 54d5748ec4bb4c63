// @ts-check
/** The replacement plan: packs and cost by quarter, and the warranty claims to make. */
import { get } from '../lib/api.js';
import { allTypes, someBatteries } from '../lib/catalog.js';
import { announce, el } from '../lib/dom.js';
import { chance, day, number } from '../lib/format.js';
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

/** @param {Api.Plan} plan */
function quartersCard({ quarters, total }) {
  return card(
    {
      title: 'Quarter by quarter',
      lead: 'Packs that reach their end of life, if each goes on as it has. Their successors are not counted.',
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
        name: 'Median',
        shape: 'line',
        colour: 'series',
        points: quarters.map((quarter, x) => ({ x, ...quarter.cumulative.packs })),
      }),
    ),
    table(
      'Quarters',
      quarters,
      [
        { label: 'Quarter', cell: nameOf },
        { label: 'Packs', kind: 'number', cell: (quarter) => estimate(quarter.packs, '') },
        { label: 'Mean', kind: 'number', cell: (quarter) => number(quarter.expectedPacks, 1) },
        total.cost !== null && { label: 'Cost', kind: 'number', cell: (quarter) => estimate(quarter.cost, '') },
        { label: 'Packs so far', kind: 'number', cell: (quarter) => estimate(quarter.cumulative.packs, '') },
        total.cost !== null && {
          label: 'Cost so far',
          kind: 'number',
          cell: (quarter) => estimate(quarter.cumulative.cost, ''),
        },
      ],
      { across: true },
    ),
  );
}

/** @param {Api.PlanClaim[]} claims */
function claimsCard(claims) {
  return card(
    { title: 'Warranty claims', lead: 'Packs to have tested before their warranty ends, the first to end first.' },
    claims.length === 0
      ? empty(
          'No claim is likely',
          'A pack is listed once it has a fair chance of falling under its type’s warranty in time.',
        )
      : table('Warranty claims', claims, [
          { label: 'Battery', cell: ({ battery }) => el('a', { href: batteryLink(battery) }, battery) },
          {
            label: 'Advice',
            kind: 'corner',
            cell: (claim) => (claim.claimable ? badge('bad', 'Claim now') : badge('warn', 'Test in time')),
          },
          { label: 'Health', kind: 'number', cell: (claim) => estimate(claim.sohPercent, '%', 1) },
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
        stat(`Packs to replace by ${nameOf(plan.quarters[plan.quarters.length - 1])}`, estimate(total.packs, '')),
        stat('Of those, overdue', estimate(overdue.packs, '')),
        total.cost
          ? stat('Budget', estimate(total.cost, ''))
          : stat('Budget', estimate(null, ''), 'Enter a pack price'),
        stat('Packs in the plan', number(batteries), unplanned > 0 && `${number(unplanned)} more without a forecast`),
      ),
      warnings(plan.warnings),
    ),
    quartersCard(plan),
    claimsCard(plan.warrantyClaims),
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
