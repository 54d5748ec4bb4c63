// @ts-check
/** Tables. On a phone each row becomes a block of labelled values, unless the table is one to read across. */
import { get } from '../lib/api.js';
import { el, reveal, unseen } from '../lib/dom.js';
import { number } from '../lib/format.js';
import { button, region } from './blocks.js';

/** @typedef {import('../lib/dom.js').Content} Content */

/**
 * @template Row
 * @typedef {object} Column
 * @property {string} label
 * @property {(row: Row, index: number) => Content} cell
 * @property {'number' | 'text' | 'buttons' | 'corner'} [kind] `text` is prose, and `corner` stands beside the row's
 *   name on a phone
 */

/**
 * The first column names its row. The roles keep it a table for screen readers when it is laid out as blocks.
 * @template Row
 * @param {string} caption
 * @param {Row[]} rows
 * @param {(Column<Row> | false)[]} wanted
 * @param {{across?: boolean, emphasised?: (row: Row) => boolean}} [options]
 */
export function table(caption, rows, wanted, { across = false, emphasised } = {}) {
  const columns = wanted.filter((column) => column !== false);
  const head = columns.map(({ label, kind }) =>
    el('th', { scope: 'col', role: 'columnheader', class: kind }, kind === 'buttons' ? unseen(label) : label),
  );
  const body = rows.map((row, index) =>
    el(
      'tr',
      { role: 'row', class: emphasised?.(row) && 'emphasised' },
      columns.map(({ label, cell, kind }, place) =>
        place === 0
          ? el('th', { scope: 'row', role: 'rowheader' }, cell(row, index))
          : el('td', { role: 'cell', class: kind, 'data-label': label }, cell(row, index)),
      ),
    ),
  );
  return el(
    'div',
    { class: across ? 'table across' : 'table blocks', role: 'group', 'aria-label': caption, tabindex: across && 0 },
    el(
      'table',
      { role: 'table', 'aria-label': caption },
      el('thead', { role: 'rowgroup' }, el('tr', { role: 'row' }, head)),
      el('tbody', { role: 'rowgroup' }, body),
    ),
  );
}

/**
 * A list of the API, a page at a time.
 * @template Row
 * @param {string} route
 * @param {import('../lib/links.js').Query} query
 * @param {(rows: Row[]) => Content | Promise<Content>} render
 * @param {number} [size]
 */
export function paged(route, query, render, size = 25) {
  const { node, load } = region();
  /**
   * @param {(string | null)[]} trail the cursors of this page and of those before it
   * @returns {Promise<void>}
   */
  function open(trail) {
    return load(async () => {
      /** @type {Api.Page<Row>} */
      const { items, next } = await get(route, { ...query, limit: size, after: trail.at(-1) });
      const before = (trail.length - 1) * size;
      const turn = (/** @type {(string | null)[]} */ to) => () => open(to).then(() => reveal(node));
      return [
        el('div', 'stack', await render(items)),
        (next !== null || before > 0) &&
          el(
            'div',
            'pager',
            el('span', 'muted', `Rows ${number(before + 1)} to ${number(before + items.length)}`),
            before > 0 && button('Previous', turn(trail.slice(0, -1)), { small: true }),
            next !== null && button('Next', turn([...trail, next]), { small: true }),
          ),
      ];
    });
  }
  open([null]);
  return node;
}
