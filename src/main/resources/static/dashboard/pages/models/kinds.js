// @ts-check
/** The five models, as a user meets them. */

/**
 * @typedef {{id: string, name: string, question: string, needs: string, headline: string}} Kind `headline` is the
 *   metric to compare by
 */

/** @type {Kind[]} */
export const KINDS = [
  {
    id: 'range',
    name: 'Range',
    question: 'Will I make it?',
    headline: 'errorPercent',
    needs:
      'It learns from trips with state of charge, and speed or odometer. Until then, physics answers for a type that describes its vehicle.',
  },
  {
    id: 'fade',
    name: 'Fade',
    question: 'When does its life end?',
    headline: 'meanErrorPercent',
    needs:
      'It learns from three check-ups or more, uploaded or measured from charging. Until then, published values answer.',
  },
  {
    id: 'life',
    name: 'Life',
    question: 'How many cycles are left?',
    headline: 'maeCycles',
    needs: 'It learns from batteries that reached their end of life, whose cycles have a rest after the charge.',
  },
  {
    id: 'capacity',
    name: 'Capacity',
    question: 'What does it hold?',
    headline: 'meanAbsoluteErrorPercent',
    needs: 'It learns from charges whose cycles have a measured capacity.',
  },
  {
    id: 'stages',
    name: 'Stages',
    question: 'Is it ageing differently?',
    headline: 'capacityFoundPercent',
    needs: 'It learns from cycles with charge or discharge curves. Until then, limits from theory answer.',
  },
];

/**
 * Names for metrics whose own would read badly.
 * @type {Map<string, string>}
 */
export const METRIC_NAMES = new Map([
  ['rmsePercent', 'RMS error (points)'],
  ['meanErrorPercent', 'Mean error (points)'],
  ['meanAbsoluteErrorPercent', 'Mean error (%)'],
  ['rSquared', 'R²'],
  ['rmsdPercent', 'RMSD (%)'],
  ['maeCycles', 'Mean error (cycles)'],
  ['maeLast100Cycles', 'In the last 100'],
  ['maeLast50Cycles', 'In the last 50'],
  ['biasCycles', 'Bias (cycles)'],
]);
