// @ts-check
/** Starts a training job, and follows it to its end. */
import { Problem, get, path, post, send } from '../../lib/api.js';
import { announce, el, fill, reveal } from '../../lib/dom.js';
import { moment, quantity } from '../../lib/format.js';
import { actionButton, disclosure, failure, notice } from '../../ui/blocks.js';
import { fields, form, numberField, selectField, submitButton, textField } from '../../ui/form.js';

const POLL_MS = 700;
/** A panel is made before its page is shown, so being off the page ends its work only after a while. */
const MOST_POLLS_OFF_THE_PAGE = 200;

/** @param {Api.Job} job */
export const isUnderWay = (job) => job.state === 'queued' || job.state === 'running';

/**
 * @param {string} type
 * @param {import('./kinds.js').Kind} kind
 * @param {(job: Api.Job) => void} onStart
 */
export function trainingForm(type, kind, onStart) {
  /** @param {import('../../ui/form.js').Values} values */
  async function submit(values) {
    /** @type {Api.Page<Api.Battery>} */
    const some = await get('batteries', { type, limit: 1 });
    if (some.items.length === 0)
      throw new Problem(422, 'This type has no battery to learn from. Add one, and upload its data.');
    const batteries = values
      .text('batteries')
      ?.split(';')
      .map((id) => id.trim())
      .filter(Boolean);
    onStart(
      await post(path`battery-types/${type}/models/${kind.id}`, {
        batteries,
        seed: values.number('seed'),
        options: { method: values.text('method') },
      }),
    );
  }
  return form(
    submit,
    disclosure(
      'Training options',
      fields(
        selectField('method', 'Method', [
          ['default', 'Default'],
          ['paper', 'As in the paper'],
        ]),
        numberField('seed', 'Seed', {
          step: 1,
          placeholder: '0',
          hint: 'The same data and seed give the same version',
        }),
        textField('batteries', 'Batteries', {
          placeholder: 'All of the type',
          hint: 'Ids, with semicolons between them',
        }),
      ),
    ),
    submitButton('Train a new version'),
  );
}

/** @param {Api.Job} job */
function outcome(job) {
  if (job.state === 'succeeded') return notice('good', `Training made version ${job.version}.`);
  if (job.state === 'cancelled') return notice('plain', 'Training was cancelled, and made no version.');
  return notice('warn', `Training failed on ${moment(job.finishedAt)}. `, job.problem?.detail);
}

/**
 * A job's progress and then its outcome. It stops asking once it has left the page.
 * @param {Api.Job} started
 * @param {(job: Api.Job) => Promise<void>} onEnd
 */
export function jobPanel(started, onEnd) {
  if (!isUnderWay(started)) return outcome(started);
  const route = path`jobs/${started.id}`;
  let pollsOffThePage = 0;
  const label = el('span');
  const meter = el('progress', { max: 1, 'aria-label': 'Training' });
  const fault = el('div', 'fault');
  const panel = el(
    'div',
    'stack',
    el(
      'div',
      'progress',
      label,
      meter,
      actionButton('Cancel training', () => send('DELETE', route), { small: true }),
    ),
    fault,
  );

  /** @param {Api.Job} job */
  async function show(job) {
    if (isUnderWay(job)) {
      label.textContent =
        job.state === 'queued' ? 'Waiting for its turn…' : `Training, ${quantity(100 * job.progress, '%')}`;
      meter.value = job.progress;
      setTimeout(poll, POLL_MS);
      return;
    }
    await onEnd(job);
    const hadFocus = panel.contains(document.activeElement);
    announce(fill(panel, outcome(job)).textContent ?? '');
    if (hadFocus) reveal(panel);
  }

  async function poll() {
    if (!panel.isConnected) {
      if (++pollsOffThePage < MOST_POLLS_OFF_THE_PAGE) setTimeout(poll, POLL_MS);
      return;
    }
    try {
      await show(await get(route));
      fill(fault);
    } catch (error) {
      fill(fault, failure(error));
      if (error instanceof Problem && error.status !== 404) setTimeout(poll, 5 * POLL_MS);
    }
  }

  show(started);
  return panel;
}
