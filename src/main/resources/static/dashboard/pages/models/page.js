// @ts-check
/** A type's five models: which are trained, their jobs and their versions. */
import { getAll } from '../../lib/api.js';
import { allTypes, versionsOf } from '../../lib/catalog.js';
import { announce, el, fill, reveal } from '../../lib/dom.js';
import { remember } from '../../lib/links.js';
import { badge, card, empty, page, region } from '../../ui/blocks.js';
import { needs } from '../../ui/first-steps.js';
import { selectField } from '../../ui/form.js';
import { KINDS } from './kinds.js';
import { isUnderWay, jobPanel, trainingForm } from './training.js';
import { versionList } from './versions.js';

/** @typedef {import('./kinds.js').Kind} Kind */

/**
 * @param {Api.Version[]} versions
 * @param {Api.Job | undefined} job
 */
function stateOf(versions, job) {
  const active = versions.find((version) => version.active);
  if (job && isUnderWay(job)) return badge('plain', 'Training', 'layers');
  if (active) return badge('good', `Version ${active.version}`);
  return versions.length > 0 ? badge('warn', 'None active') : badge('plain', 'Not trained', 'question');
}

/**
 * One model: its tile, and the card that the tile opens. Both follow its job, whichever model is in view.
 * @param {string} type
 * @param {Kind} kind
 * @param {Api.Job | undefined} latestJob
 * @param {() => void} choose
 */
async function model(type, kind, latestJob, choose) {
  const [state, progress, list] = [el('span'), el('div', 'fault'), el('div', 'stack')];
  /** @type {Api.Version[]} */
  let versions = [];

  /** @param {Api.Job} [job] */
  async function reload(job) {
    versions = await versionsOf(type, kind.id);
    fill(state, stateOf(versions, job));
    fill(
      list,
      versions.length > 0 ? versionList(type, kind, versions, activated) : empty('Not trained yet', kind.needs),
    );
  }

  /** @param {number} version */
  async function activated(version) {
    await reload();
    fill(progress);
    reveal(list);
    announce(`Version ${version} is now active`);
  }

  /** @param {Api.Job} job */
  function follow(job) {
    fill(state, stateOf(versions, job));
    training.hidden = isUnderWay(job);
    fill(
      progress,
      jobPanel(job, async (ended) => {
        await reload(ended);
        training.hidden = false;
      }),
    );
  }

  const training = trainingForm(type, kind, (job) => {
    follow(job);
    reveal(progress);
  });
  await reload();
  if (latestJob && (isUnderWay(latestJob) || latestJob.state === 'failed')) follow(latestJob);
  return {
    tile: el(
      'button',
      { type: 'button', class: 'tile', onclick: choose },
      el('strong', {}, kind.name),
      el('span', 'muted', kind.question),
      state,
    ),
    panel: el(
      'div',
      'stack',
      card(
        {
          title: `Train the ${kind.id} model`,
          lead: 'Each version is tested on data that it never saw. It becomes active by itself only if it does no worse than the active one.',
        },
        progress,
        training,
      ),
      card({ title: 'Versions' }, list),
    ),
  };
}

/**
 * @param {string} type
 * @param {string | null} kindId
 * @param {(kindId: string) => void} onChoice
 */
async function modelsOf(type, kindId, onChoice) {
  /** @type {Api.Job[]} */
  const jobs = await getAll('jobs');
  const models = await Promise.all(
    KINDS.map((kind, index) =>
      model(
        type,
        kind,
        jobs.findLast((job) => job.type === type && job.kind === kind.id),
        () => choose(index),
      ),
    ),
  );

  /** @param {number} chosen */
  function choose(chosen) {
    models.forEach(({ tile, panel }, index) => {
      tile.ariaPressed = String(index === chosen);
      panel.hidden = index !== chosen;
    });
    onChoice(KINDS[chosen].id);
  }

  choose(
    Math.max(
      0,
      KINDS.findIndex((kind) => kind.id === kindId),
    ),
  );
  return [
    el(
      'div',
      { class: 'tiles', role: 'group', 'aria-label': 'Model' },
      models.map(({ tile }) => tile),
    ),
    ...models.map(({ panel }) => panel),
  ];
}

/** @param {import('../../lib/links.js').Place} place */
export async function modelsPage({ query }) {
  const head = { title: 'Models', lead: 'Trained on your own fleet, and shown beside simpler methods.' };
  const ids = (await allTypes()).map((type) => type.id);
  if (ids.length === 0)
    return page(head, needs('type', 'Models are trained for a type, on the data of its batteries.'));

  const models = region();
  let kind = query.get('kind');
  const open = (/** @type {string} */ type) =>
    models.load(() =>
      modelsOf(type, kind, (chosen) => {
        kind = chosen;
        if (models.node.isConnected) remember('models', { type, kind });
      }),
    );
  const first = ids.find((id) => id === query.get('type')) ?? ids[0];
  await open(first);
  return page(
    {
      ...head,
      actions: selectField('type', 'Battery type', ids, {
        value: first,
        onchange: (event) => open(event.target.value),
      }),
    },
    models.node,
  );
}
