// @ts-check
/** Starts the dashboard: asks for a key, then shows the page that the address names. */
import { announce, el } from './lib/dom.js';
import { currentPlace } from './lib/links.js';
import { onSessionChange, session } from './lib/session.js';
import { batteryPage } from './pages/battery/page.js';
import { fleetPage } from './pages/fleet/page.js';
import { keyPage } from './pages/key.js';
import { limitedPage } from './pages/limited.js';
import { modelsPage } from './pages/models/page.js';
import { planPage } from './pages/plan.js';
import { routePage } from './pages/route/page.js';
import { scenariosPage } from './pages/scenarios/page.js';
import { setupPage } from './pages/setup/page.js';
import { uploadPage } from './pages/upload/page.js';
import { empty, failure, linkButton, page } from './ui/blocks.js';
import { shell } from './ui/shell.js';

/** @typedef {(place: import('./lib/links.js').Place) => Promise<HTMLElement>} Page */

/** @type {Map<string, Page>} */
const PAGES = new Map([
  ['', fleetPage],
  ['batteries', batteryPage],
  ['plan', planPage],
  ['route', routePage],
  ['scenarios', scenariosPage],
  ['upload', uploadPage],
  ['models', modelsPage],
  ['setup', setupPage],
]);

/** @type {Map<string, Page>} */
const PAGES_OF_A_LIMITED_KEY = new Map([
  ['', limitedPage],
  ['batteries', batteryPage],
  ['route', routePage],
  ['upload', uploadPage],
]);

const root = /** @type {HTMLElement} */ (document.getElementById('app'));
/** @type {ReturnType<typeof shell> | null} */
let frame = null;
let visits = 0;

/** @type {Page} */
async function noSuchPage() {
  return page(
    { title: 'No such page' },
    empty(
      'There is nothing at this address',
      'The link may be old, or need a key with more rights.',
      linkButton('Go to the start', '#/'),
    ),
  );
}

/** @param {string | undefined} [reason] why the last key was dropped */
function start(reason) {
  document.querySelectorAll('dialog').forEach((dialog) => dialog.close());
  const signedIn = session();
  frame = signedIn && shell(signedIn.wholeFleet);
  root.replaceChildren(frame ? frame.node : keyPage(reason));
  if (frame) {
    show();
  } else {
    document.title = 'Sign in · Packsight';
    root.querySelector('input')?.focus();
  }
}

async function show() {
  if (!frame) return;
  const { main, mark } = frame;
  const visit = ++visits;
  const place = currentPlace();
  const render = (session()?.wholeFleet ? PAGES : PAGES_OF_A_LIMITED_KEY).get(place.section) ?? noSuchPage;
  document.querySelectorAll('dialog').forEach((dialog) => dialog.close());
  mark(place.section);
  main.setAttribute('aria-busy', 'true');
  const content = await render(place).catch((error) =>
    page({ title: 'This page could not be shown' }, failure(error, show)),
  );
  if (visit !== visits) return;
  main.replaceChildren(content);
  main.removeAttribute('aria-busy');
  const heading = main.querySelector('h1') ?? el('h1');
  document.title = `${heading.textContent} · Packsight`;
  announce('');
  window.scrollTo(0, 0);
  heading.focus({ preventScroll: true });
}

// A file dropped beside the drop zone would otherwise replace the dashboard.
for (const type of ['dragover', 'drop']) {
  window.addEventListener(type, (event) => {
    if (/** @type {DragEvent} */ (event).dataTransfer?.types.includes('Files')) event.preventDefault();
  });
}
window.addEventListener('hashchange', show);
onSessionChange(start);
start();
