// @ts-check
/** Collects files, by drag and drop or from the file dialog, which the keyboard opens. */
import { announce, el, fill } from '../../lib/dom.js';
import { bytes, count } from '../../lib/format.js';
import { button } from '../../ui/blocks.js';
import { icon } from '../../ui/icons.js';

export function dropZone() {
  /** @type {File[]} */
  let files = [];
  const list = el('ul', { class: 'files', 'aria-label': 'Chosen files' });
  const input = el('input', { type: 'file', multiple: true, class: 'unseen' });
  const zone = el(
    'label',
    'drop-zone',
    input,
    icon('upload'),
    el('strong', {}, 'Drop files here, or ', el('span', 'link', 'choose files')),
    el('span', 'muted', 'CSV, text, JSON, xlsx or MAT, also in gzip or zip'),
  );

  /** @param {File[]} chosen */
  function show(chosen) {
    files = chosen;
    fill(
      list,
      files.map((file) =>
        el(
          'li',
          {},
          el('span', {}, file.name),
          el('span', 'muted', bytes(file.size)),
          button(
            '',
            () => {
              show(files.filter((other) => other !== file));
              input.focus();
            },
            { icon: 'close', small: true, name: `Remove ${file.name}` },
          ),
        ),
      ),
    );
  }

  /**
   * A file that is chosen again takes the place of its earlier self.
   * @param {FileList | null | undefined} more
   */
  function add(more) {
    const added = [...(more ?? [])];
    show([
      ...files.filter((file) => !added.some((other) => other.name === file.name && other.size === file.size)),
      ...added,
    ]);
    input.value = '';
    announce(`${count(files.length, 'file')} chosen`);
  }

  input.addEventListener('change', () => add(input.files));
  zone.addEventListener('dragover', () => zone.classList.add('over'));
  zone.addEventListener('dragleave', () => zone.classList.remove('over'));
  zone.addEventListener('drop', (event) => {
    event.preventDefault();
    zone.classList.remove('over');
    add(event.dataTransfer?.files);
  });
  return { node: el('div', {}, zone, list), files: () => files, clear: () => show([]) };
}
