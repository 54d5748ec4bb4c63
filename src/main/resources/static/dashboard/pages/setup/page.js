// @ts-check
/** The fleet's battery types and batteries, to create, change and delete. */
import { allTypes } from '../../lib/catalog.js';
import { el } from '../../lib/dom.js';
import { NONE, day, exact, rating, withUnit } from '../../lib/format.js';
import { batteryLink, link, remember } from '../../lib/links.js';
import { actionButton, button, card, empty, linkButton, page, tags } from '../../ui/blocks.js';
import { paged, table } from '../../ui/table.js';
import { deleteBattery, editBattery } from './battery-form.js';
import { deleteType, editType } from './type-form.js';

/**
 * @param {number | null | undefined} value
 * @param {string} unit
 */
const given = (value, unit) => (value == null ? null : withUnit(exact(value), unit));

/** @param {Api.BatteryType[]} types */
function typeTable(types) {
  return table('Battery types', types, [
    { label: 'Type', cell: (type) => type.id },
    { label: 'When new', kind: 'number', cell: rating },
    { label: 'Voltage', kind: 'number', cell: (type) => given(type.nominalVoltageV, 'V') ?? NONE },
    { label: 'End of life', kind: 'number', cell: (type) => given(type.endOfLifePercent, '%') },
    { label: 'Chemistry', cell: (type) => type.chemistry ?? NONE },
    {
      label: 'Warranty',
      cell: ({ warranty }) =>
        warranty
          ? [given(warranty.sohPercent, '%'), given(warranty.years, 'years'), given(warranty.distanceKm, 'km')]
              .filter(Boolean)
              .join(' · ')
          : NONE,
    },
    {
      label: 'Actions',
      kind: 'buttons',
      cell: (type) => [
        button('Edit', () => editType(type, types), { small: true, name: `Edit the type ${type.id}` }),
        actionButton('Delete', () => deleteType(type), { small: true, name: `Delete the type ${type.id}` }),
      ],
    },
  ]);
}

/**
 * @param {Api.Battery[]} batteries
 * @param {Api.BatteryType[]} types
 */
function batteryTable(batteries, types) {
  if (batteries.length === 0) {
    return empty(
      'No batteries yet',
      'Add one here, or upload a file for many batteries, which creates those that it names.',
      linkButton('Upload for many', link('upload', { scope: 'many' })),
    );
  }
  return table('Batteries', batteries, [
    { label: 'Battery', cell: ({ id }) => el('a', { href: batteryLink(id) }, id) },
    { label: 'Type', cell: (battery) => battery.type },
    { label: 'Tags', cell: (battery) => (battery.tags.length > 0 ? tags(battery.tags) : NONE) },
    { label: 'In service since', cell: (battery) => day(battery.inServiceSince) },
    {
      label: 'Retired',
      cell: ({ retired }) =>
        retired ? `${retired.time ? day(retired.time) : `Cycle ${retired.cycle}`}, ${retired.reason}` : NONE,
    },
    {
      label: 'Actions',
      kind: 'buttons',
      cell: (battery) => [
        button('Edit', () => editBattery(battery, types), { small: true, name: `Edit the battery ${battery.id}` }),
        button('Delete', () => deleteBattery(battery), { small: true, name: `Delete the battery ${battery.id}` }),
      ],
    },
  ]);
}

/** @param {import('../../lib/links.js').Place} place */
export async function setupPage({ query }) {
  const types = await allTypes();
  const hasTypes = types.length > 0;
  const newType = () => editType(null, types);
  const newBattery = () => editBattery(null, types);
  if (query.has('create')) {
    remember('setup', {});
    // Once the page is shown, so that the dialog has the focus and not the heading.
    setTimeout(query.get('create') === 'battery' && hasTypes ? newBattery : newType);
  }
  return page(
    { title: 'Types and batteries', lead: 'A type groups like batteries, and models are trained for each type.' },
    card(
      { title: 'Battery types', actions: button('New type', newType, { icon: 'plus', primary: !hasTypes }) },
      hasTypes
        ? typeTable(types)
        : empty('No types yet', 'Start with a new type. Its rated capacity is all that it needs.'),
    ),
    card(
      { title: 'Batteries', actions: hasTypes && button('New battery', newBattery, { icon: 'plus', primary: true }) },
      hasTypes
        ? paged('batteries', {}, (/** @type {Api.Battery[]} */ batteries) => batteryTable(batteries, types))
        : empty('No batteries yet', 'Every battery has a type, so create that first.'),
    ),
  );
}
