// @ts-check
/** The public API. Paths are relative, so that the dashboard also works under a proxy's prefix. */
import { queryText } from './links.js';
import { session, signOut } from './session.js';

/** @typedef {import('./links.js').Query} Query */

const LARGEST_PAGE = 1000;
const UNREACHABLE = 'The service did not answer. Check your connection, and try again.';

/** A refusal, or a wish that is known to meet one. Its message is meant for the user. */
export class Problem extends Error {
  /**
   * @param {number} status the HTTP status, or 0 without an answer
   * @param {string} detail
   */
  constructor(status, detail) {
    super(detail);
    this.status = status;
  }
}

/**
 * A template tag that encodes the ids in a path.
 * @param {TemplateStringsArray} parts
 * @param {...(string | number)} ids
 */
export function path(parts, ...ids) {
  return String.raw(parts, ...ids.map(encodeURIComponent));
}

/**
 * @param {number} status
 * @param {string} body
 */
function refusal(status, body) {
  if (status === 401 && session()) signOut('Your key is no longer valid. It may have been revoked, or have expired.');
  const fallback = `The service answered with status ${status}. Try again in a moment.`;
  try {
    return new Problem(status, JSON.parse(body).detail ?? fallback);
  } catch {
    return new Problem(status, fallback);
  }
}

/**
 * @param {string} method
 * @param {string} route the path under /v1
 * @param {{query?: Query, body?: unknown, accept?: string, key?: string}} [options]
 */
export async function send(
  method,
  route,
  { query = {}, body, accept = 'application/json', key = session()?.key } = {},
) {
  const headers = new Headers({ Authorization: `Bearer ${key}`, Accept: accept });
  if (body !== undefined) headers.set('Content-Type', 'application/json');
  const response = await fetch(`v1/${route}${queryText(query)}`, { method, headers, body: JSON.stringify(body) }).catch(
    () => {
      throw new Problem(0, UNREACHABLE);
    },
  );
  if (!response.ok) throw refusal(response.status, await response.text());
  return response;
}

/**
 * @template T
 * @param {string} route
 * @param {Query} [query]
 * @returns {Promise<T>}
 */
export async function get(route, query) {
  return (await send('GET', route, { query })).json();
}

/**
 * @template T
 * @param {string} route
 * @param {unknown} body
 * @returns {Promise<T>}
 */
export async function post(route, body) {
  return (await send('POST', route, { body })).json();
}

/**
 * Every item of a list.
 * @template T
 * @param {string} route
 * @param {Query} [query]
 * @returns {Promise<T[]>}
 */
export async function getAll(route, query = {}) {
  /** @type {T[]} */
  const items = [];
  /** @type {string | null} */
  let after = null;
  do {
    /** @type {Api.Page<T>} */
    const page = await get(route, { ...query, limit: LARGEST_PAGE, after });
    items.push(...page.items);
    after = page.next;
  } while (after);
  return items;
}

/**
 * Saves an answer as a file.
 * @param {string} fileName
 * @param {string} route
 * @param {{query?: Query, accept?: string}} [options]
 */
export async function download(fileName, route, options) {
  const anchor = document.createElement('a');
  anchor.href = URL.createObjectURL(await (await send('GET', route, options)).blob());
  anchor.download = fileName;
  anchor.click();
  setTimeout(() => URL.revokeObjectURL(anchor.href), 60_000);
}

/**
 * Posts files as one upload. It uses XMLHttpRequest because fetch reports no progress.
 * @param {string} route
 * @param {Query} query
 * @param {File[]} files
 * @param {{onProgress: (share: number) => void, signal: AbortSignal}} watch
 * @returns {Promise<Api.Receipt>}
 */
export function upload(route, query, files, { onProgress, signal }) {
  const body = new FormData();
  files.forEach((file) => body.append('file', file));
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open('POST', `v1/${route}${queryText(query)}`);
    request.setRequestHeader('Authorization', `Bearer ${session()?.key}`);
    request.upload.onprogress = (event) => onProgress(event.total > 0 ? event.loaded / event.total : 0);
    request.onload = () =>
      request.status === 200
        ? resolve(JSON.parse(request.responseText))
        : reject(refusal(request.status, request.responseText));
    request.onerror = () =>
      reject(new Problem(0, `${UNREACHABLE} If a file has changed since you chose it, choose it again.`));
    request.onabort = () => reject(new Problem(0, 'The upload was cancelled, and nothing was stored.'));
    signal.addEventListener('abort', () => request.abort());
    request.send(body);
  });
}
