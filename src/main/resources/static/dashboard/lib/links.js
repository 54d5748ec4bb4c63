// @ts-check
/** The dashboard's own addresses, which live after the `#`: `#/section/id?query`. */

/** @typedef {{section: string, id: string, query: URLSearchParams}} Place */
/** @typedef {Record<string, string | number | boolean | null | undefined>} Query */

/**
 * The query with its `?`, without what is unset.
 * @param {Query} query
 */
export function queryText(query) {
  const pairs = Object.entries(query)
    .filter(([, value]) => value != null && value !== '' && value !== false)
    .map(([name, value]) => `${encodeURIComponent(name)}=${encodeURIComponent(String(value))}`);
  return pairs.length > 0 ? `?${pairs.join('&')}` : '';
}

/**
 * @param {string} section
 * @param {Query} [query]
 */
export function link(section, query = {}) {
  return `#/${section}${queryText(query)}`;
}

/** @param {string} id */
export function batteryLink(id) {
  return link(`batteries/${encodeURIComponent(id)}`);
}

/**
 * Keeps a page's choices in its address, for a reload or a bookmark.
 * @param {string} section
 * @param {Query} query
 */
export function remember(section, query) {
  history.replaceState(null, '', link(section, query));
}

/** Draws the present page again, from fresh data. */
export function refresh() {
  window.dispatchEvent(new HashChangeEvent('hashchange'));
}

/** @returns {Place} */
export function currentPlace() {
  const [path, ...query] = location.hash.replace(/^#\/?/, '').split('?');
  const [section, id = ''] = path.split('/');
  try {
    return { section, id: decodeURIComponent(id), query: new URLSearchParams(query.join('?')) };
  } catch {
    return { section: 'malformed', id: '', query: new URLSearchParams() };
  }
}
