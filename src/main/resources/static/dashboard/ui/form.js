// @ts-check
/** Labelled fields, and forms that say what went wrong. */
import { el, fill, newId } from '../lib/dom.js';
import { buttonClass, failure } from './blocks.js';

/** @typedef {import('../lib/dom.js').Content} Content */
/**
 * @typedef {import('../lib/dom.js').Attributes & {hint?: string, unit?: string}} FieldOptions the rest are attributes
 *   of the control
 */
/** @typedef {string | [value: string, label: string]} Choice */
/** @typedef {ReturnType<typeof valuesOf>} Values */

/**
 * @param {string} label
 * @param {HTMLElement} control
 * @param {{hint?: string, unit?: string}} options
 */
function field(label, control, { hint, unit }) {
  control.id = newId();
  if (hint) control.setAttribute('aria-describedby', `${control.id}-hint`);
  return el(
    'div',
    'field',
    el('label', { for: control.id }, label, !!unit && el('span', 'label-unit', ` (${unit})`)),
    control,
    !!hint && el('p', { class: 'hint', id: `${control.id}-hint` }, hint),
  );
}

/**
 * @param {string} name
 * @param {string} label
 * @param {FieldOptions} [options]
 */
export function textField(name, label, { hint, unit, ...attributes } = {}) {
  return field(
    label,
    el('input', { name, type: 'text', autocomplete: 'off', autocapitalize: 'off', spellcheck: 'false', ...attributes }),
    { hint, unit },
  );
}

/**
 * @param {string} name
 * @param {string} label
 * @param {FieldOptions} [options]
 */
export function numberField(name, label, options = {}) {
  return textField(name, label, { type: 'number', step: 'any', ...options });
}

/**
 * A text field that offers values, and takes others too.
 * @param {string} name
 * @param {string} label
 * @param {string[]} values
 * @param {FieldOptions} [options]
 */
export function suggestingField(name, label, values, options = {}) {
  const list = el(
    'datalist',
    { id: newId() },
    values.map((value) => el('option', { value })),
  );
  const built = textField(name, label, { list: list.id, ...options });
  built.append(list);
  return built;
}

/**
 * @param {string} name
 * @param {string} label
 * @param {Choice[]} choices
 * @param {FieldOptions} [options]
 */
export function selectField(name, label, choices, { hint, unit, value: chosen, ...attributes } = {}) {
  const options = choices
    .map((choice) => (typeof choice === 'string' ? [choice, choice] : choice))
    .map(([value, text]) => el('option', { value, selected: value === chosen }, text));
  return field(label, el('select', { name, ...attributes }, options), { hint, unit });
}

/**
 * A choice among the items of a list where all are known, and a text field where they are not.
 * @param {string} name
 * @param {string} label
 * @param {{values: string[], complete: boolean, any?: string}} known `any` labels the choice of none
 * @param {FieldOptions} [options]
 */
export function pickerField(name, label, { values, complete, any }, options = {}) {
  if (!complete) return suggestingField(name, label, values, { placeholder: any, ...options });
  /** @type {Choice[]} */
  const none = any ? [['', any]] : [];
  const asked = typeof options.value === 'string' && options.value !== '' ? [options.value] : [];
  return selectField(name, label, [...none, ...new Set([...values, ...asked])], options);
}

/**
 * @param {string} name
 * @param {string} label
 * @param {import('../lib/dom.js').Attributes} [attributes]
 */
export function checkbox(name, label, attributes = {}) {
  return el('label', 'checkbox', el('input', { type: 'checkbox', name, ...attributes }), el('span', {}, label));
}

/**
 * Radio buttons that look like one switch.
 * @param {string} name
 * @param {string} legend
 * @param {[value: string, label: string][]} choices
 * @param {string} chosen
 */
export function switcher(name, legend, choices, chosen) {
  return el(
    'fieldset',
    'switcher',
    el('legend', {}, legend),
    el(
      'div',
      {},
      choices.map(([value, label]) =>
        el('label', {}, el('input', { type: 'radio', name, value, checked: value === chosen }), el('span', {}, label)),
      ),
    ),
  );
}

/**
 * Fields side by side, as many as fit.
 * @param {...Content} content
 */
export function fields(...content) {
  return el('div', 'fields', ...content);
}

/**
 * @param {string} legend
 * @param {...Content} content
 */
export function fieldGroup(legend, ...content) {
  return el('fieldset', 'group', el('legend', {}, legend), fields(...content));
}

/**
 * Reads the fields within an element. An empty one is `undefined`, which JSON leaves out.
 * @param {Element} container
 */
export function valuesOf(container) {
  /**
   * @param {string} name
   * @returns {HTMLInputElement | null}
   */
  const control = (name) => container.querySelector(`[name="${name}"]:is(:not([type=radio]), :checked)`);
  const text = (/** @type {string} */ name) => control(name)?.value.trim() || undefined;
  return {
    text,
    number: (/** @type {string} */ name) => (text(name) === undefined ? undefined : Number(text(name))),
    checked: (/** @type {string} */ name) => control(name)?.checked ?? false,
  };
}

/**
 * @param {string} label
 * @param {import('./blocks.js').Look} [look]
 * @param {string} [value] tells several such buttons apart
 */
export function submitButton(label, look = { primary: true }, value) {
  return el('button', { type: 'submit', class: buttonClass(look), value }, label);
}

/**
 * A form that is sent once at a time, and shows a refusal above its buttons.
 * @param {(values: Values, pressed: string) => Promise<unknown>} submit
 * @param {Content} content
 * @param {Content} buttons
 */
export function form(submit, content, buttons) {
  const fault = el('div', 'fault');
  const node = el('form', 'stack', content, fault, el('div', 'actions', buttons));
  // A browser cannot point at a wrong value in a part that is folded away.
  node.addEventListener(
    'invalid',
    (event) => /** @type {Element} */ (event.target).closest('details')?.setAttribute('open', ''),
    true,
  );
  node.addEventListener('submit', async (event) => {
    event.preventDefault();
    if (node.classList.contains('sending')) return;
    node.classList.add('sending');
    fill(fault);
    await submit(valuesOf(node), event.submitter?.getAttribute('value') ?? '').catch((error) =>
      fill(fault, failure(error)),
    );
    node.classList.remove('sending');
  });
  return node;
}
