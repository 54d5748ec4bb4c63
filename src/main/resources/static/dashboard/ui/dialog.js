// @ts-check
/** Modal forms. The browser's own dialog holds the focus, closes on Escape and gives the focus back. */
import { el, newId } from '../lib/dom.js';
import { button } from './blocks.js';
import { form, submitButton } from './form.js';

/**
 * @param {object} options
 * @param {string} options.title
 * @param {string} options.confirm the label of its button
 * @param {boolean} [options.danger] whether it cannot be undone, so that the focus starts on Cancel
 * @param {(values: import('./form.js').Values) => Promise<unknown>} options.submit closes the dialog unless it fails
 * @param {import('../lib/dom.js').Content} content
 */
export function openDialog({ title, confirm, danger = false, submit }, content) {
  const id = newId();
  const cancel = button('Cancel', () => dialog.close());
  cancel.autofocus = danger;
  /** @type {HTMLDialogElement} */
  const dialog = el(
    'dialog',
    { 'aria-labelledby': id, onclose: () => dialog.remove() },
    el('h2', { id }, title),
    form((values) => submit(values).then(() => dialog.close()), content, [
      submitButton(confirm, { primary: !danger, danger }),
      cancel,
    ]),
  );
  document.body.append(dialog);
  dialog.showModal();
}
