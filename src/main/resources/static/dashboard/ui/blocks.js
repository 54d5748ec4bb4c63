// @ts-check
/** The parts that pages are made of. */
import { Problem } from '../lib/api.js';
import { el, fill, newId } from '../lib/dom.js';
import { icon } from './icons.js';

/** @typedef {import('../lib/dom.js').Content} Content */
/** @typedef {import('./icons.js').IconName} IconName */
/** @typedef {'good' | 'warn' | 'bad' | 'plain'} Tone */
/**
 * @typedef {{primary?: boolean, danger?: boolean, small?: boolean, icon?: IconName, name?: string}} Look `name` is for
 *   screen readers
 */

/** @type {Record<Tone, IconName>} */
const ICON_OF_TONE = { good: 'check', warn: 'warning', bad: 'stop', plain: 'info' };
const WARNINGS_IN_SIGHT = 2;

/**
 * @param {{title: string, lead?: Content, above?: Content, beside?: Content, actions?: Content}} head
 * @param {...Content} content
 */
export function page({ title, lead, above, beside, actions }, ...content) {
  return el(
    'div',
    'page',
    el(
      'div',
      'page-head',
      el(
        'div',
        {},
        above,
        el('div', 'page-title', el('h1', { tabindex: -1 }, title), beside),
        !!lead && el('p', 'lead', lead),
      ),
      !!actions && el('div', 'actions', actions),
    ),
    ...content,
  );
}

/**
 * @param {{title: string, lead?: Content, actions?: Content}} head
 * @param {...Content} content
 */
export function card({ title, lead, actions }, ...content) {
  const id = newId();
  return el(
    'section',
    { class: 'card', 'aria-labelledby': id },
    el(
      'div',
      'card-head',
      el('div', {}, el('h2', { id }, title), !!lead && el('p', 'lead', lead)),
      !!actions && el('div', 'actions', actions),
    ),
    ...content,
  );
}

/** @param {Look} look */
export function buttonClass({ primary, danger, small }) {
  return ['button', primary && 'primary', danger && 'danger', small && 'small'].filter(Boolean).join(' ');
}

/**
 * @param {string} label
 * @param {() => unknown} onclick
 * @param {Look} [look]
 */
export function button(label, onclick, look = {}) {
  return el(
    'button',
    { type: 'button', class: buttonClass(look), 'aria-label': look.name, onclick },
    look.icon && icon(look.icon),
    label,
  );
}

/**
 * A button that calls the service. It takes one press at a time, and says beside itself what went wrong.
 * @param {string} label
 * @param {() => Promise<unknown>} work
 * @param {Look} [look]
 */
export function actionButton(label, work, look) {
  const fault = el('span', { class: 'action-fault', role: 'alert' });
  const pressed = button(
    label,
    async () => {
      if (pressed.ariaDisabled) return;
      pressed.ariaDisabled = 'true';
      fill(fault);
      await work().catch((error) => fill(fault, messageOf(error)));
      pressed.ariaDisabled = null;
    },
    look,
  );
  return el('span', 'action', pressed, fault);
}

/**
 * @param {string} label
 * @param {string} href
 * @param {Look} [look]
 */
export function linkButton(label, href, look = {}) {
  return el('a', { class: buttonClass(look), href }, look.icon && icon(look.icon), label);
}

/**
 * A state, told by its word and its shape as well as its colour.
 * @param {Tone} tone
 * @param {string} label
 * @param {IconName} [shape]
 */
export function badge(tone, label, shape = ICON_OF_TONE[tone]) {
  return el('span', `badge ${tone}`, icon(shape), label);
}

/** @param {string[]} names */
export function tags(names) {
  return names.map((name) => el('span', 'tag', name));
}

/**
 * @param {Tone} tone
 * @param {...Content} content
 */
export function notice(tone, ...content) {
  return el('div', `notice ${tone}`, icon(ICON_OF_TONE[tone]), el('div', {}, ...content));
}

/**
 * What to tell the user of an error. A fault of the dashboard's own also goes to the console.
 * @param {unknown} error
 */
function messageOf(error) {
  if (error instanceof Problem) return error.message;
  console.error(error);
  return 'Something went wrong in the dashboard. Reload the page, and try again.';
}

/**
 * Too little data (a 422) is a hint at what to do next, and not an error.
 * @param {unknown} error
 * @param {() => unknown} [retry]
 */
export function failure(error, retry) {
  const status = error instanceof Problem ? error.status : 0;
  const mayPass = status === 0 || status === 429 || status >= 500;
  const shown = notice(
    status === 422 ? 'plain' : 'bad',
    el('p', {}, messageOf(error)),
    retry && mayPass && button('Try again', retry, { small: true }),
  );
  shown.role = 'alert';
  return shown;
}

/**
 * Says what is missing, and what to do next.
 * @param {string} title
 * @param {Content} advice
 * @param {...Content} actions
 */
export function empty(title, advice, ...actions) {
  return el(
    'div',
    'empty',
    el('p', 'empty-title', title),
    el('p', {}, advice),
    actions.some(Boolean) && el('div', 'actions', ...actions),
  );
}

/**
 * @param {string} summary
 * @param {...Content} content
 */
export function disclosure(summary, ...content) {
  return el('details', {}, el('summary', {}, summary), el('div', 'stack', ...content));
}

/**
 * An answer's warnings; more than a few are folded.
 * @param {Api.Warning[]} all
 */
export function warnings(all) {
  const messages = [...new Set(all.map((warning) => warning.message))];
  const list = el(
    'ul',
    'notes',
    messages.map((message) => el('li', {}, icon('info'), el('span', {}, message))),
  );
  return messages.length > WARNINGS_IN_SIGHT
    ? disclosure(`${messages.length} things to know about this answer`, list)
    : messages.length > 0 && list;
}

/**
 * Labelled values; those that are unset are left out.
 * @param {[label: string, value: Content][]} entries
 */
export function facts(entries) {
  return el(
    'dl',
    'facts',
    entries
      .filter(([, value]) => value != null && value !== false)
      .map(([label, value]) => el('div', {}, el('dt', {}, label), el('dd', {}, value))),
  );
}

/** A part of a page that loads by itself. Of several loads, the last one that was asked for is shown. */
export function region() {
  const node = el('div', 'region');
  let loads = 0;
  /** @param {() => Promise<Content>} content */
  async function load(content) {
    const mine = ++loads;
    node.ariaBusy = 'true';
    const loaded = await content().catch((error) => failure(error, () => load(content)));
    if (mine !== loads) return;
    fill(node, loaded);
    node.ariaBusy = null;
  }
  return { node, load };
}

/**
 * Content that fills in once it has loaded.
 * @param {() => Promise<Content>} content
 */
export function later(content) {
  const { node, load } = region();
  load(content);
  return node;
}
