// @ts-check
/** Charts of estimates, drawn by uPlot: lines with bands, dots, bars with whiskers, and labelled rules. */
import uPlot from '../../webjars/uplot/dist/uPlot.esm.js';
import { el, fill, styled } from '../lib/dom.js';
import { exact, withUnit } from '../lib/format.js';
import { colour, drawRules, drawWhiskers, font } from './chart-marks.js';

/** @typedef {{x: number, value: number, low?: number | null, high?: number | null}} Point */

/**
 * @typedef {object} Layer
 * @property {string} name
 * @property {'line' | 'dashes' | 'dots' | 'rings' | 'bars'} shape
 * @property {string} colour the name of a CSS variable
 * @property {Point[]} points a line's intervals become a band, and a bar's whiskers
 */

/** @typedef {{x?: number, y?: number, label: string, colour: string}} Rule */
/**
 * @typedef {{label: string, write: (x: number) => string, time?: boolean, range?: [number, number], steps?: number[],
 *   tick?: (x: number) => string}} XAxis
 */
/**
 * @typedef {{label: string, unit: string, write: (y: number) => string, range?: [number, number], steps?: number[]}}
 *   YAxis
 */
/** @typedef {{description: string, x: XAxis, y: YAxis, layers: Layer[], rules?: Rule[], height?: number}} Chart */

const TIP_GAP_PX = 12;
const DARK = matchMedia('(prefers-color-scheme: dark)');

/** @param {Layer} layer */
const hasIntervals = (layer) => layer.points.some((point) => point.low != null);

/** @param {Layer} layer */
function seriesOf({ shape, colour: name }) {
  const stroke = () => colour(name);
  const none = () => null;
  switch (shape) {
    case 'dots':
      return { stroke, paths: none, points: { show: true, size: 5, width: 0, fill: stroke } };
    case 'rings':
      return { stroke, paths: none, points: { show: true, size: 7, width: 1.5, fill: () => colour('surface') } };

    case 'bars':
      return {
        width: 0,
        fill: () => colour(name, 0.75),
        paths: uPlot.paths.bars({ size: [0.8, 56] }),
        points: { show: false },
      };
    default:
      return {
        stroke,
        width: 2,
        dash: shape === 'dashes' ? [5 * devicePixelRatio, 4 * devicePixelRatio] : [],
        spanGaps: true,
        points: { show: false },
      };
  }
}

/**
 * Lays all layers on one row of x, as uPlot wants them.
 * @param {Layer[]} layers
 */
function aligned(layers) {
  const xs = [...new Set(layers.flatMap((layer) => layer.points.map((point) => point.x)))].sort((a, b) => a - b);
  const lookups = layers.map((layer) => new Map(layer.points.map((point) => [point.x, point])));
  /** @type {(number | null)[][]} */
  const data = [xs];
  /** @type {object[]} */
  const series = [{}];
  /** @type {object[]} */
  const bands = [];
  layers.forEach((layer, index) => {
    const add = (/** @type {'value' | 'low' | 'high'} */ part, /** @type {object} */ look) => {
      data.push(xs.map((x) => lookups[index].get(x)?.[part] ?? null));
      return series.push(look) - 1;
    };
    if (hasIntervals(layer) && layer.shape === 'line') {
      const edge = { stroke: 'transparent', spanGaps: true, points: { show: false } };
      bands.push({ series: [add('high', edge), add('low', { ...edge })], fill: () => colour(layer.colour, 0.17) });
    }
    add('value', seriesOf(layer));
  });
  return { xs, lookups, data, series, bands };
}

/** @param {Chart} chart */
function axesOf({ x, y }) {
  const common = { stroke: () => colour('muted'), font: font(12), ticks: { show: false } };
  const dates = (
    /** @type {unknown} */ _,
    /** @type {number[]} */ ticks,
    /** @type {number} */ __,
    /** @type {number} */ ___,
    /** @type {number} */ stepS,
  ) => {
    const days = stepS / 86_400;
    /** @type {Intl.DateTimeFormatOptions} */
    const style =
      days > 360
        ? { year: 'numeric' }
        : days > 27
          ? { month: 'short', year: 'numeric' }
          : days >= 1
            ? { day: 'numeric', month: 'short' }
            : { hour: '2-digit', minute: '2-digit' };
    return ticks.map((tick) => new Date(1000 * tick).toLocaleString('en-GB', style));
  };
  const written =
    (/** @type {(tick: number) => string} */ write) => (/** @type {unknown} */ _, /** @type {number[]} */ ticks) =>
      ticks.map(write);
  return [
    {
      ...common,
      grid: { show: false },
      size: 28,
      space: x.time ? 84 : 64,
      ...(x.steps && { incrs: x.steps }),
      values: x.time ? dates : written(x.tick ?? exact),
    },
    {
      ...common,
      grid: { stroke: () => colour('line'), width: 1 },
      size: 48,
      gap: 8,
      space: 36,
      ...(y.steps && { incrs: y.steps }),
      values: written((tick) => exact(tick) + (y.unit === '%' ? '%' : '')),
    },
  ];
}

/** @param {Layer[]} layers */
function legend(layers) {
  const entry = (/** @type {string} */ shape, /** @type {string} */ name, /** @type {string} */ label) =>
    el('li', {}, styled(el('span', `swatch ${shape}`), { colour: `var(--${name})` }), label);
  const ranged = layers.find((layer) => hasIntervals(layer) && ['line', 'bars'].includes(layer.shape));
  return el(
    'ul',
    'legend',
    layers.map((layer) => entry(layer.shape, layer.colour, layer.name)),
    ranged && entry(ranged.shape === 'bars' ? 'whisker' : 'band', ranged.colour, '90% interval'),
  );
}

/**
 * @param {Chart} chart
 * @param {Point | undefined} point
 * @param {Layer} layer
 */
function reading({ y }, point, layer) {
  if (!point) return null;

  const interval = point.low != null && point.high != null && ` (${y.write(point.low)} to ${y.write(point.high)})`;
  return el('p', {}, `${layer.name}: `, el('strong', {}, withUnit(y.write(point.value), y.unit)), interval);
}

/**
 * A chart is an image to a screen reader, so its description must give what it shows.
 * @param {Chart} spec
 */
export function chart(spec) {
  const { x, y, rules = [], height = 280 } = spec;
  const layers = spec.layers.filter((layer) => layer.points.length > 0);
  const { xs, lookups, data, series, bands } = aligned(layers);
  const tip = el('div', { class: 'chart-tip', hidden: true });
  const canvas = el('div', { class: 'chart-canvas', role: 'img', 'aria-label': spec.description });

  /** @param {Plot} plot */
  function showTip({ cursor, over }) {
    tip.hidden = cursor.idx == null;
    if (cursor.idx == null) return;
    const at = xs[cursor.idx];
    fill(
      tip,
      el('p', 'muted', x.write(at)),
      layers.map((layer, index) => reading(spec, lookups[index].get(at), layer)),
    );
    const left =
      cursor.left > over.clientWidth / 2 ? cursor.left - tip.offsetWidth - TIP_GAP_PX : cursor.left + TIP_GAP_PX;
    styled(tip, { left: `${Math.max(0, Math.min(left, over.clientWidth - tip.offsetWidth))}px` });
  }

  const options = {
    height,
    series,
    bands,
    padding: [12, 24, 0, 0],
    legend: { show: false },
    cursor: { y: false, points: { show: false }, drag: { x: false, y: false } },
    scales: { x: { time: x.time ?? false, ...(x.range && { range: x.range }) }, y: y.range ? { range: y.range } : {} },
    axes: axesOf(spec),
    hooks: {
      draw: [
        (/** @type {Plot} */ plot) => {
          drawRules(plot, rules);
          layers.filter((layer) => layer.shape === 'bars').forEach((layer) => drawWhiskers(plot, layer.points));
        },
      ],
      setCursor: [showTip],
    },
  };
  keepDrawn(styled(canvas, { height: `${height}px` }), (width) => {
    const plot = new uPlot({ ...options, width }, data, canvas);
    plot.over.append(tip);
    return plot;
  });
  return el(
    'figure',
    'chart',
    el('div', 'chart-head', el('span', 'axis-label', y.label), legend(layers)),
    canvas,
    !x.time && el('p', 'axis-label x', x.label),
  );
}

/**
 * Draws once the element has a width, follows that width and the colour scheme, and lets go when it leaves the page.
 * @param {HTMLElement} canvas
 * @param {(width: number) => Plot} draw
 */
function keepDrawn(canvas, draw) {
  /** @type {Plot | null} */
  let plot = null;
  const recolour = () => plot?.redraw(true, true);
  const observer = new ResizeObserver(() => {
    const width = canvas.clientWidth;
    if (plot && !canvas.isConnected) {
      observer.disconnect();
      DARK.removeEventListener('change', recolour);
      plot.destroy();
    } else if (plot && width > 0) {
      plot.setSize({ width, height: plot.height });
    } else if (width > 0) {
      plot = draw(width);
      DARK.addEventListener('change', recolour);
    }
  });
  observer.observe(canvas);
}
