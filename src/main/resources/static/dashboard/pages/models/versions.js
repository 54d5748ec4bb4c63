// @ts-check
/** A model's versions beside their baselines, to promote or roll back to. */
import { download, path, send } from '../../lib/api.js';
import { el } from '../../lib/dom.js';
import { count, duration, moment, rounded, words } from '../../lib/format.js';
import { actionButton, badge, disclosure, notice } from '../../ui/blocks.js';
import { bar } from '../../ui/figures.js';
import { table } from '../../ui/table.js';
import { METRIC_NAMES } from './kinds.js';

/** @typedef {import('./kinds.js').Kind} Kind */

/** @param {string} metric */
const nameOf = (metric) => METRIC_NAMES.get(metric) ?? words(metric).replace(/ percent$/, ' (%)');

/**
 * @param {Kind} kind
 * @param {Api.Version} version
 */
function comparison({ headline }, { version, evaluation: { model, baselines } }) {
  const scores = [model, ...baselines];
  const metrics = [...new Set(scores.flatMap((score) => Object.keys(score.metrics)))].sort(
    (a, b) => Number(b === headline) - Number(a === headline),
  );
  if (metrics.length === 0)
    return el('p', 'muted', 'There was too little data to hold any out, so this version has no results.');
  const longest = Math.max(...scores.map((score) => score.metrics[headline] ?? 0)) || 1;
  /** @type {import('../../ui/table.js').Column<Api.Score>[]} */
  const columns = metrics.map((metric) => ({
    label: nameOf(metric),
    kind: 'number',
    cell: (score) =>
      metric === headline
        ? el(
            'span',
            'with-bar',
            bar((score.metrics[metric] ?? 0) / longest, score === model ? '' : 'faint'),
            rounded(score.metrics[metric]),
          )
        : rounded(score.metrics[metric]),
  }));
  return table(
    `Version ${version} beside its baselines`,
    scores,
    [
      {
        label: 'Method',
        cell: (score) => (score === model ? ['This version', el('span', 'subtitle', score.method)] : score.method),
      },
      ...columns,
    ],
    { across: true, emphasised: (score) => score === model },
  );
}

/**
 * @param {string} type
 * @param {Kind} kind
 * @param {Api.Version[]} versions
 * @param {(version: number) => Promise<void>} onActivated
 */
export function versionList(type, kind, versions, onActivated) {
  const route = path`battery-types/${type}/models/${kind.id}`;
  const active = versions.find((version) => version.active)?.version ?? 0;

  /**
   * @param {Api.Version} shown
   * @param {number} index
   */
  function entry(shown, index) {
    const { version, provenance, promotion, evaluation } = shown;
    const headline = evaluation.model.metrics[kind.headline];
    const activate = () => send('PUT', `${route}/active`, { body: { version } }).then(() => onActivated(version));
    const results = disclosure('Beside its baselines', comparison(kind, shown), el('p', 'hint', evaluation.protocol));
    results.open = shown.active || index === 0;
    return el(
      'article',
      { class: 'version', 'aria-label': `Version ${version}` },
      el(
        'div',
        'card-head',
        el(
          'div',
          {},
          el('div', 'page-title', el('h3', {}, `Version ${version}`), shown.active && badge('good', 'Active')),
          el(
            'p',
            'lead',
            [
              moment(provenance.trainedAt),
              count(provenance.batteries.length, 'battery', 'batteries'),
              `${shown.options.method ?? 'default'} method`,
              `seed ${provenance.seed}`,
              `took ${duration(provenance.trainingS)}`,
              headline != null && `${nameOf(kind.headline).toLowerCase()}: ${rounded(headline)}`,
            ]
              .filter(Boolean)
              .join(' · '),
          ),
        ),
        el(
          'div',
          'actions',
          !shown.active &&
            actionButton(`${version < active ? 'Roll back to' : 'Promote'} version ${version}`, activate, {
              small: true,
              primary: version > active,
            }),
          actionButton(
            'Artifact',
            () => download(`${type}-${kind.id}-${version}.json`, `${route}/${version}/artifact`),
            { small: true, icon: 'download', name: `Download the artifact of version ${version}` },
          ),
        ),
      ),
      el(
        'p',
        'muted',
        promotion.automatic ? 'It became active by itself. ' : 'It did not become active by itself. ',
        promotion.reason,
      ),
      shown.warnings.map((warning) => notice('warn', warning.message)),
      results,
    );
  }

  return versions.toSorted((a, b) => b.version - a.version).map(entry);
}
