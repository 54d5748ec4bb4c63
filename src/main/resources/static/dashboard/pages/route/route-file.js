// @ts-check
/** The planner's file. It stays in this tab's memory, so that Back finds it again and no position is stored. */
import { Problem } from '../../lib/api.js';
import { el } from '../../lib/dom.js';
import { textField } from '../../ui/form.js';

/** @type {File | undefined} */
let chosen;

/** @param {string | null} name the file that the address names, which is chosen again if it is still at hand */
export function routeFile(name) {
  const node = textField('file', 'Route file', {
    type: 'file',
    accept: '.gpx,.geojson,.json',
    hint: 'GPX, GeoJSON or a directions answer. No position is stored.',
  });
  const input = node.querySelector('input') ?? el('input');
  if (chosen && chosen.name === name) {
    const transfer = new DataTransfer();
    transfer.items.add(chosen);
    input.files = transfer.files;
  }
  input.addEventListener('change', () => (chosen = input.files?.[0]));

  /** @returns {Promise<Api.RouteFile>} */
  async function read() {
    const file = input.files?.[0];
    if (!file) throw new Problem(400, 'Choose a route file.');
    const text = (await file.text()).trim();
    if (text.startsWith('<')) return { gpx: text };
    try {
      const parsed = JSON.parse(text);
      return 'type' in parsed ? { geojson: parsed } : { osrm: parsed };
    } catch {
      throw new Problem(400, `${file.name} is neither GPX nor JSON.`);
    }
  }
  return { node, read, name: () => input.files?.[0]?.name };
}
