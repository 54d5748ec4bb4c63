// @ts-check
/** Uploads files for one battery or many, and shows the receipt. */
import { Problem, path, upload } from '../../lib/api.js';
import { allTypes, someBatteries } from '../../lib/catalog.js';
import { el, fill, reveal } from '../../lib/dom.js';
import { quantity } from '../../lib/format.js';
import { session } from '../../lib/session.js';
import { button, card, page } from '../../ui/blocks.js';
import { needs } from '../../ui/first-steps.js';
import { fields, form, pickerField, submitButton, switcher, valuesOf } from '../../ui/form.js';
import { dropZone } from './drop-zone.js';
import { parameterFields } from './parameters.js';
import { receiptCard } from './receipt.js';

/** @type {Record<string, string>} */
const CONTENT_OF_KIND = {
  samples:
    'A time series from a vehicle or a cycler: a time, with current, voltage, state of charge, speed or whatever was logged.',
  sessions:
    'One row for each charge, as a charge point, evcc or a spreadsheet has it: its start and end, its kWh, and the state of charge before and after.',
  cycles: 'One row for each cycle, or cycles with their curves as JSON.',
  checkups: 'Capacity readings: a capacity or state of health, with a date, age, cycle or odometer.',
};

/**
 * Shows an upload's progress in an element. Once all is sent, it is too late to cancel.
 * @param {HTMLElement} place
 */
function watchIn(place) {
  const cancelling = new AbortController();
  const meter = el('progress', { max: 1, value: 0, 'aria-label': 'Upload' });
  const label = el('span', {}, 'Sending…');
  const cancel = button('Cancel', () => cancelling.abort(), { small: true });
  fill(place, el('div', 'progress', label, meter, cancel));
  /** @param {number} share */
  function onProgress(share) {
    meter.value = share;
    label.textContent = share < 1 ? `Sending, ${quantity(100 * share, '%')}` : 'Reading the data…';
    cancel.hidden = share >= 1;
    if (share >= 1) meter.removeAttribute('value');
  }
  return { onProgress, signal: cancelling.signal };
}

/** @param {import('../../lib/links.js').Place} place */
export async function uploadPage({ query }) {
  const head = {
    title: 'Upload',
    lead: 'Send files just as their source wrote them. The receipt names every change that was made.',
  };
  const [types, batteries] = session()?.wholeFleet ? await Promise.all([allTypes(), someBatteries()]) : [];
  if (types?.length === 0) return page(head, needs('type', 'Data belongs to a battery, and every battery has a type.'));

  const ids = batteries?.items.map((battery) => battery.id) ?? [];
  const many = query.get('scope') === 'many' || batteries?.items.length === 0;
  const forOne = pickerField(
    'battery',
    'Battery',
    { values: ids, complete: batteries?.next === null, any: batteries && 'Choose…' },
    { value: query.get('battery') ?? (ids.length === 1 ? ids[0] : null) },
  );
  const forMany = pickerField(
    'type',
    'Create unknown batteries as',
    { values: types?.map((type) => type.id) ?? [], complete: true, any: 'Do not create any' },
    {
      value: ids.length === 0 ? types?.[0].id : '',
      hint: 'It needs a column such as vehicle or vin',
    },
  );
  const explanation = el('p', 'muted');
  const zone = dropZone();
  const parameters = parameterFields();
  const progress = el('div', 'fault');
  const result = el('div', 'region');

  /**
   * @param {import('../../ui/form.js').Values} values
   * @param {string} pressed
   */
  async function submit(values, pressed) {
    const [kind, battery, isMany] = [
      values.text('kind') ?? 'samples',
      values.text('battery'),
      values.text('scope') === 'many',
    ];
    if (!isMany && !battery) throw new Problem(400, 'Choose the battery that the data belongs to.');
    if (zone.files().length === 0) throw new Problem(400, 'Choose a file first, or drop one above.');
    const options = { ...parameters.read(kind), type: isMany && values.text('type'), dryRun: pressed === 'dryRun' };
    fill(result);
    const receipt = await upload(
      isMany ? kind : path`batteries/${battery ?? ''}/${kind}`,
      options,
      zone.files(),
      watchIn(progress),
    ).finally(() => fill(progress));
    if (!receipt.dryRun) zone.clear();
    reveal(
      fill(
        result,
        receiptCard(receipt, () => uploadForm.requestSubmit()),
      ),
    );
  }

  const uploadForm = form(
    submit,
    [
      el(
        'div',
        'choices',
        switcher(
          'kind',
          'What the files hold',
          [
            ['samples', 'Samples'],
            ['sessions', 'Charging sessions'],
            ['cycles', 'Cycles'],
            ['checkups', 'Check-ups'],
          ],
          Object.keys(CONTENT_OF_KIND).find((kind) => kind === query.get('kind')) ?? 'samples',
        ),
        types &&
          switcher(
            'scope',
            'Whose they are',
            [
              ['one', 'One battery'],
              ['many', 'Many batteries'],
            ],
            many ? 'many' : 'one',
          ),
        fields(forOne, forMany),
      ),
      explanation,
      zone.node,
      parameters.node,
      progress,
    ],
    [
      submitButton('Upload'),
      submitButton('Dry run', {}, 'dryRun'),
      el('span', 'muted', 'A dry run gives the receipt and stores nothing.'),
    ],
  );

  function adapt() {
    const values = valuesOf(uploadForm);
    const kind = values.text('kind') ?? 'samples';
    forOne.hidden = values.text('scope') === 'many';
    forMany.hidden = !forOne.hidden;
    explanation.textContent = CONTENT_OF_KIND[kind];
    parameters.showFor(kind);
  }
  uploadForm.addEventListener('change', adapt);
  // "Upload for real" must send what the dry run tried, so it goes when the form changes.
  for (const change of ['input', 'drop'])
    uploadForm.addEventListener(change, () => result.querySelector('button.primary')?.remove());
  adapt();
  return page(head, card({ title: 'Files' }, uploadForm), result);
}
