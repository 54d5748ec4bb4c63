// @ts-check
/** The id of something new. */
import { Problem } from '../../lib/api.js';
import { textField } from '../../ui/form.js';

/**
 * @param {string} label
 * @param {string} hint
 */
export function idField(label, hint) {
  return textField('id', label, { required: true, maxlength: 128, hint });
}

/**
 * Refuses an id that cannot stand in a path, or that is taken: PUT would replace what has it.
 * @param {string | undefined} id
 * @param {{id: string}[]} existing
 */
export function checkedId(id, existing) {
  if (!id || /[/\\;%]|^\.{1,2}$/.test(id))
    throw new Problem(400, 'An id cannot be empty, be one or two dots, or hold / \\ ; or %. Choose another.');
  if (existing.some((other) => other.id === id))
    throw new Problem(409, `The id “${id}” is taken. Choose another, or edit the one that has it.`);
  return id;
}
