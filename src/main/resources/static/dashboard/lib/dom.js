// @ts-check
/** Builds elements. Text only ever becomes text nodes, so nothing that a user wrote is parsed as HTML. */

/** @typedef {Node | string | number | false | null | undefined} Leaf */
/** @typedef {Leaf | (Leaf | Leaf[])[]} Content */
/** @typedef {Record<string, string | number | boolean | null | undefined | ((event: any) => unknown)>} Attributes */

let ids = 0;

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes | string} [attributes] or just the class; `onclick` and its like take listeners
 * @param {...Content} content
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function el(tag, attributes = {}, ...content) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(typeof attributes === 'string' ? { class: attributes } : attributes)) {
    if (typeof value === 'function') element.addEventListener(name.slice('on'.length), value);
    else if (value !== false && value != null) element.setAttribute(name, value === true ? '' : String(value));
  }
  return fill(element, ...content);
}

/**
 * Replaces an element's content.
 * @template {Element} E
 * @param {E} element
 * @param {...Content} content
 */
export function fill(element, ...content) {
  const leaves = content.flat(2).filter((leaf) => leaf !== false && leaf != null);
  element.replaceChildren(...leaves.map((leaf) => (leaf instanceof Node ? leaf : String(leaf))));
  return element;
}

/**
 * Sets CSS variables through the object model, which the content security policy allows.
 * @template {HTMLElement} E
 * @param {E} element
 * @param {Record<string, string | number>} variables
 */
export function styled(element, variables) {
  Object.entries(variables).forEach(([name, value]) => element.style.setProperty(`--${name}`, String(value)));
  return element;
}

export function newId() {
  return `element-${++ids}`;
}

/**
 * Text for screen readers alone.
 * @param {string} text
 */
export function unseen(text) {
  return el('span', 'unseen', text);
}

/**
 * Has a screen reader say what has just changed.
 * @param {string} message
 */
export function announce(message) {
  const announcer = document.getElementById('announcer');
  if (announcer) announcer.textContent = message;
}

/**
 * Moves the reader, and the view, to the first heading of a new result.
 * @param {Element} result
 */
export function reveal(result) {
  const target = /** @type {HTMLElement | null} */ (result.querySelector('h2, h3') ?? result.firstElementChild);
  if (!target) return;
  target.tabIndex = -1;
  target.focus({ preventScroll: true });
  if (result.getBoundingClientRect().top > window.innerHeight / 2) result.scrollIntoView({ block: 'start' });
}
