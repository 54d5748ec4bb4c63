// @ts-check
/** What a fleet must do before a page has anything to show. */
import { el } from '../lib/dom.js';
import { link } from '../lib/links.js';
import { badge, card, empty, linkButton } from './blocks.js';

const STEPS = [
  [
    'Describe a battery type',
    'Its size in kWh or Ah is enough. Like batteries share a type, and its models.',
    'Create a type',
    link('setup', { create: 'type' }),
  ],
  [
    'Add a battery',
    'A vehicle’s pack or a laboratory cell, under your own id. An upload for many batteries can create them for you.',
    'Add a battery',
    link('setup', { create: 'battery' }),
  ],
  [
    'Upload data',
    'Telemetry, charging sessions, cycler files or capacity readings, just as their source wrote them. Health needs nothing more.',
    'Upload files',
    link('upload'),
  ],
  [
    'Train models',
    'They learn from your own fleet, and sharpen range, fade and remaining life.',
    'See the models',
    link('models'),
  ],
];

/** @param {number} done how many of the steps are behind the fleet */
export function firstSteps(done) {
  return card(
    { title: 'Get started', lead: 'Four steps from your own files to a forecast for every pack.' },
    el(
      'ol',
      'steps',
      STEPS.map(([title, text, action, href], index) =>
        el(
          'li',
          { 'aria-current': index === done && 'step' },
          el('div', {}, el('h3', {}, title), el('p', 'muted', text)),
          index < done && badge('good', 'Done'),
          index === done && linkButton(action, href, { primary: true }),
        ),
      ),
    ),
  );
}

/**
 * Sends the user to the first step that is missing.
 * @param {'type' | 'battery'} missing
 * @param {string} purpose what the page would do
 */
export function needs(missing, purpose) {
  const [, , action, href] = STEPS[missing === 'type' ? 0 : 1];
  return el(
    'div',
    'card',
    empty(
      missing === 'type' ? 'This fleet has no battery type yet' : 'This fleet has no battery yet',
      purpose,
      linkButton(action, href, { primary: true }),
    ),
  );
}
