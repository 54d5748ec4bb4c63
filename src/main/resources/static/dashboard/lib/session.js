// @ts-check
/** The key in use. It lasts as long as the tab, unless the user asks to be remembered. */

/** @typedef {{key: string, wholeFleet: boolean}} Session */

const ITEM = 'packsight.session';

/** @type {(reason?: string) => void} */
let listener = () => {};

/** @returns {Session | null} */
export function session() {
  const stored = sessionStorage.getItem(ITEM) ?? localStorage.getItem(ITEM);
  return stored ? JSON.parse(stored) : null;
}

/**
 * @param {Session} opened
 * @param {boolean} remember
 */
export function signIn(opened, remember) {
  (remember ? localStorage : sessionStorage).setItem(ITEM, JSON.stringify(opened));
  listener();
}

/** @param {string} [reason] what to tell the user, unless it was their own wish */
export function signOut(reason) {
  sessionStorage.removeItem(ITEM);
  localStorage.removeItem(ITEM);
  listener(reason);
}

/** @param {(reason?: string) => void} changed */
export function onSessionChange(changed) {
  listener = changed;
}
