// @ts-check
/** The frame around every page: the navigation, which folds into a menu on a phone. */
import { el } from '../lib/dom.js';
import { link } from '../lib/links.js';
import { signOut } from '../lib/session.js';
import { icon } from './icons.js';

/** @typedef {[section: string, label: string, icon: import('./icons.js').IconName]} Entry */

/** @type {Record<string, Entry[]>} */
const MENU = {
  Decide: [
    ['', 'Fleet', 'fleet'],
    ['plan', 'Replacement plan', 'calendar'],
    ['route', 'Route planner', 'route'],
    ['scenarios', 'Fade scenarios', 'curves'],
  ],
  Manage: [
    ['setup', 'Types and batteries', 'battery'],
    ['upload', 'Upload', 'upload'],
    ['models', 'Models', 'layers'],
  ],
};

/** @type {Record<string, Entry[]>} */
const MENU_OF_A_LIMITED_KEY = {
  'One battery': [
    ['', 'Open a battery', 'battery'],
    ['route', 'Route planner', 'route'],
    ['upload', 'Upload', 'upload'],
  ],
};

export function brand() {
  return el('span', 'brand', el('img', { src: 'dashboard/logo.svg', alt: '', width: 28, height: 28 }), 'Packsight');
}

/** @param {boolean} wholeFleet whether the key opens every page */
export function shell(wholeFleet) {
  const main = el('main', { tabindex: -1 });
  const groups = Object.entries(wholeFleet ? MENU : MENU_OF_A_LIMITED_KEY).map(([heading, entries]) =>
    el(
      'div',
      'menu-group',
      el('p', {}, heading),
      entries.map(([section, label, name]) =>
        el('a', { href: link(section), 'data-section': section }, icon(name), label),
      ),
    ),
  );
  const menu = el(
    'nav',
    { id: 'menu', 'aria-label': 'Pages', onclick: () => fold(true) },
    groups,
    el(
      'div',
      'menu-group menu-end',
      el('a', { href: 'swagger-ui.html' }, icon('code'), 'API reference'),
      el('button', { type: 'button', onclick: () => signOut() }, icon('leave'), 'Sign out'),
    ),
  );
  /** @type {HTMLElement} */
  const toggle = el(
    'button',
    {
      type: 'button',
      class: 'menu-toggle',
      'aria-controls': 'menu',
      'aria-expanded': 'false',
      onclick: () => fold(toggle.ariaExpanded === 'true'),
    },
    icon('menu'),
    'Menu',
  );
  const skip = el('button', { type: 'button', class: 'skip button', onclick: () => main.focus() }, 'Skip to content');

  /** @param {boolean} folded */
  function fold(folded) {
    toggle.setAttribute('aria-expanded', String(!folded));
  }

  /**
   * Marks the entry of the page that is shown.
   * @param {string} section
   */
  function mark(section) {
    for (const entry of menu.querySelectorAll('a')) {
      entry.ariaCurrent = entry.dataset.section === (section === 'batteries' ? '' : section) ? 'page' : null;
    }
  }

  return { node: el('div', 'shell', el('header', 'sidebar', skip, brand(), toggle, menu), main), main, mark };
}
