// @ts-check
/** The fleet: how many packs have each status, and all of them ranked. */
import { download, get } from '../../lib/api.js';
import { allTypes, someBatteries } from '../../lib/catalog.js';
import { announce, el, fill } from '../../lib/dom.js';
import { count, number } from '../../lib/format.js';
import { batteryLink, link, refresh, remember } from '../../lib/links.js';
import { actionButton, button, empty, linkButton, notice, page } from '../../ui/blocks.js';
import { firstSteps } from '../../ui/first-steps.js';
import { fleetFilter } from '../../ui/fleet-filter.js';
import { selectField, suggestingField, valuesOf } from '../../ui/form.js';
import { STATUSES, statusBadge } from '../../ui/status.js';
import { paged } from '../../ui/table.js';
import { fleetTable } from './table.js';

const ORDER = /** @type {Api.Status[]} */ (Object.keys(STATUSES));
const RETIRED = 'retired';

/** @param {Api.HealthCounts} counts */
const totalOf = (counts) => ORDER.reduce((sum, status) => sum + counts[status], 0);

/**
 * The counts, as buttons that filter the table.
 * @param {(status: Api.Status) => void} toggle
 */
function countTiles(toggle) {
  const tiles = ORDER.map((status) => {
    const figure = el('span', 'tile-figure');
    return {
      status,
      figure,
      node: el(
        'button',
        { type: 'button', class: 'tile count', onclick: () => toggle(status) },
        statusBadge(status),
        figure,
        el('span', 'muted', STATUSES[status].meaning),
      ),
    };
  });
  return {
    node: el(
      'div',
      { class: 'tiles', role: 'group', 'aria-label': 'Batteries in service by status' },
      tiles.map((tile) => tile.node),
    ),
    show: (/** @type {Api.HealthCounts} */ counts) =>
      tiles.forEach(({ status, figure }) => fill(figure, number(counts[status]))),
    press: (/** @type {string | undefined} */ chosen) =>
      tiles.forEach(({ status, node }) => (node.ariaPressed = String(status === chosen))),
  };
}

/**
 * Opens a battery by its id.
 * @param {Api.Battery[]} batteries
 */
function finder(batteries) {
  /** @param {SubmitEvent} event */
  function open(event) {
    event.preventDefault();
    location.hash = batteryLink(valuesOf(search).text('id') ?? '');
  }
  const search = el(
    'form',
    { class: 'finder', onsubmit: open },
    suggestingField(
      'id',
      'Go to a battery',
      batteries.map((battery) => battery.id),
      { required: true, placeholder: 'Its id' },
    ),
    el('button', 'button', 'Go'),
  );
  return search;
}

/** @param {import('../../lib/links.js').Place} place */
export async function fleetPage({ query }) {
  /** @type {[Api.BatteryType[], Api.Page<Api.Battery>, Api.HealthCounts]} */
  const [types, batteries, all] = await Promise.all([allTypes(), someBatteries(), get('health/counts')]);
  if (batteries.items.length === 0)
    return page(
      { title: 'Fleet', lead: 'Your batteries will be ranked here, the most pressing first.' },
      firstSteps(types.length === 0 ? 0 : 1),
    );

  const statuses = ORDER.map((status) => /** @type {[string, string]} */ ([status, STATUSES[status].label]));
  const filters = el(
    'div',
    { class: 'filters', role: 'search', 'aria-label': 'Filters', onchange: show },
    fleetFilter(types, batteries, query),
    selectField('status', 'Status', [['', 'All in service'], ...statuses, [RETIRED, 'Retired']], {
      value: query.get('status'),
    }),
  );
  const tiles = countTiles((status) => {
    const select = /** @type {HTMLSelectElement} */ (filters.querySelector('[name=status]'));
    select.value = select.value === status ? '' : status;
    show();
  });
  const list = el('div');

  function chosen() {
    const values = valuesOf(filters);
    return { type: values.text('type'), tag: values.text('tag'), status: values.text('status') };
  }

  function selection() {
    const { type, tag, status } = chosen();
    return status === RETIRED ? { type, tag, retired: true } : { type, tag, status };
  }

  function show() {
    const { type, tag, status } = chosen();
    if (filters.isConnected) remember('', chosen());
    tiles.press(status);
    const shown = paged('health', selection(), async (/** @type {Api.HealthRow[]} */ rows) => {
      /** @type {Api.HealthCounts} */
      const counts = await get('health/counts', { type, tag });
      if (!list.contains(shown)) return null;
      tiles.show(counts);
      announce(`${count(rows.length, 'battery', 'batteries')} shown`);
      return rows.length > 0
        ? fleetTable(rows, { retired: status === RETIRED, showType: types.length > 1 })
        : empty('No battery matches', 'Choose another type, tag or status.');
    });
    fill(list, shown);
  }

  tiles.show(all);
  show();
  return page(
    {
      title: 'Fleet',
      lead: `${count(totalOf(all), 'battery', 'batteries')} in service, the most pressing first.`,
      actions: [
        actionButton(
          'Download CSV',
          () => download('fleet-health.csv', 'health', { query: selection(), accept: 'text/csv' }),
          { icon: 'download' },
        ),
        linkButton('Upload', link('upload'), { icon: 'upload' }),
      ],
    },
    all.warnings.map((warning) =>
      notice('plain', el('p', {}, warning.message), button('Refresh', refresh, { small: true })),
    ),
    all.unknown > 0 && all.unknown === totalOf(all) && firstSteps(2),
    tiles.node,
    el(
      'section',
      { class: 'card', 'aria-label': 'Batteries' },
      el('div', 'card-head', filters, finder(batteries.items)),
      list,
      el('p', 'hint', 'Under each estimate is its 90% interval. Loss is in points of health.'),
    ),
  );
}
