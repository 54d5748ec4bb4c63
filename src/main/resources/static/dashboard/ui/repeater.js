// @ts-check
/** A list of like groups of fields, which the user adds to and takes from. */
import { announce, el } from '../lib/dom.js';
import { button } from './blocks.js';
import { valuesOf } from './form.js';

/**
 * @template Item
 * @param {object} options
 * @param {string} options.noun what one group is called
 * @param {string} options.layout the list's class
 * @param {number} [options.least]
 * @param {number} options.most
 * @param {Item[]} options.initial
 * @param {(item: Item | undefined) => import('../lib/dom.js').Content} options.fieldsOf
 */
export function repeater({ noun, layout, least = 1, most, initial, fieldsOf }) {
  const node = el('div', layout);
  const add = button(`Add a ${noun.toLowerCase()}`, () => append(undefined).querySelector('input')?.focus(), {
    icon: 'plus',
  });

  /** @param {Item | undefined} item */
  function append(item) {
    const remove = button(
      '',
      () => {
        group.remove();
        renumber();
        add.focus();
        announce(`${noun} removed`);
      },
      { icon: 'close', small: true },
    );
    const group = el('fieldset', {}, el('legend'), fieldsOf(item), remove);
    node.append(group);
    renumber();
    return group;
  }

  function renumber() {
    [...node.children].forEach((group, index) => {
      const remove = /** @type {HTMLElement} */ (group.lastElementChild);
      /** @type {HTMLElement} */ (group.firstElementChild).textContent = `${noun} ${index + 1}`;
      remove.ariaLabel = `Remove ${noun.toLowerCase()} ${index + 1}`;
      remove.hidden = node.children.length <= least;
    });
    add.hidden = node.children.length >= most;
  }

  initial.forEach(append);
  return { node, add, values: () => [...node.children].map(valuesOf) };
}
