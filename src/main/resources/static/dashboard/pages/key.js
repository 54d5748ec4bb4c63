// @ts-check
/** Asks for an API key. */
import { Problem, send } from '../lib/api.js';
import { el } from '../lib/dom.js';
import { signIn } from '../lib/session.js';
import { disclosure, notice } from '../ui/blocks.js';
import { checkbox, form, submitButton, textField } from '../ui/form.js';
import { brand } from '../ui/shell.js';

const UNKNOWN = 'This key is not known, or has been revoked. Check that you copied all of it.';

/**
 * Whether a key may read the whole fleet; a valid one that may not is refused with a 403.
 * @param {string} key
 */
async function opensWholeFleet(key) {
  if (!/^[ -~]+$/.test(key)) throw new Problem(401, UNKNOWN);
  try {
    await send('GET', 'battery-types', { key, query: { limit: 1 } });
    return true;
  } catch (error) {
    if (error instanceof Problem && error.status === 403) return false;
    throw error instanceof Problem && error.status === 401 ? new Problem(401, UNKNOWN) : error;
  }
}

/** @param {string} [reason] why the last key was dropped */
export function keyPage(reason) {
  /** @param {import('../ui/form.js').Values} values */
  async function submit(values) {
    const key = (values.text('key') ?? '').replace(/^Bearer\s+/i, '');
    signIn({ key, wholeFleet: await opensWholeFleet(key) }, values.checked('remember'));
  }

  return el(
    'main',
    'gate',
    el(
      'div',
      'card',
      brand(),
      el(
        'div',
        {},
        el('h1', {}, 'Sign in'),
        el('p', 'lead', 'See which packs need attention, what to budget, and who can take which route.'),
      ),
      !!reason && el('div', { role: 'alert' }, notice('warn', reason)),
      form(
        submit,
        [
          textField('key', 'API key', { type: 'password', required: true, autocomplete: 'current-password' }),
          checkbox('remember', 'Remember the key on this device'),
        ],
        submitButton('Sign in'),
      ),
      disclosure(
        'Where do I find a key?',
        el(
          'p',
          'muted',
          'The service prints the owner’s key at its first start, and the demo fleet’s key whenever the demo is on. Otherwise, ask your fleet’s admin for a key with the role “operator”.',
        ),
      ),
    ),
  );
}
