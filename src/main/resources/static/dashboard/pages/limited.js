// @ts-check
/** The start for a key that cannot list the fleet: an app's, a device's, or one for named batteries. */
import { batteryLink, link } from '../lib/links.js';
import { card, notice, page } from '../ui/blocks.js';
import { fields, form, submitButton, textField } from '../ui/form.js';

export async function limitedPage() {
  /**
   * @param {import('../ui/form.js').Values} values
   * @param {string} section
   */
  async function open(values, section) {
    const battery = values.text('battery') ?? '';
    location.hash = section ? link(section, { battery }) : batteryLink(battery);
  }

  return page(
    { title: 'Open a battery' },
    notice(
      'plain',
      'This key is valid, but works on one battery at a time. An app’s key sees health and plans routes; a device’s key uploads. For the whole fleet, sign in with an operator’s or admin’s key that is not limited to named batteries.',
    ),
    card(
      { title: 'Which battery?' },
      form(open, fields(textField('battery', 'Battery id', { required: true })), [
        submitButton('See its health'),
        submitButton('Plan a route', {}, 'route'),
        submitButton('Upload its data', {}, 'upload'),
      ]),
    ),
  );
}
