// @ts-check
/** What a chart draws on uPlot's canvas by itself, in the colours of the theme. */

/**
 * @param {string} name a CSS variable that holds `#rrggbb`
 * @param {number} [opacity]
 */
export function colour(name, opacity = 1) {
  const solid = getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
  return (
    solid +
    Math.round(255 * opacity)
      .toString(16)
      .padStart(2, '0')
  );
}

/** @param {number} sizePx */
export function font(sizePx) {
  return `${sizePx}px ${getComputedStyle(document.body).fontFamily}`;
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {number[]} ends x and y of one end, then of the other
 */
function line(context, [fromX, fromY, toX, toY]) {
  context.beginPath();
  context.moveTo(fromX, fromY);
  context.lineTo(toX, toY);
  context.stroke();
}

/**
 * Labelled dashed lines. The labels of upright ones take turns in height, so that neighbours stay apart.
 * @param {Plot} plot
 * @param {import('./chart.js').Rule[]} rules
 */
export function drawRules(plot, rules) {
  const {
    ctx: context,
    bbox: { left, top, width, height },
  } = plot;
  const pixel = devicePixelRatio;
  let upright = 0;
  context.save();
  Object.assign(context, {
    font: `600 ${font(11 * pixel)}`,
    textBaseline: 'bottom',
    textAlign: 'left',
    lineJoin: 'round',
  });
  const placed = rules
    .map((rule) => ({
      rule,
      x: rule.x === undefined ? left : plot.valToPos(rule.x, 'x', true),
      y: rule.y === undefined ? top : plot.valToPos(rule.y, 'y', true),
    }))
    .filter(({ x, y }) => x >= left && x <= left + width && y >= top && y <= top + height);
  context.setLineDash([4 * pixel, 4 * pixel]);
  for (const { rule, x, y } of placed) {
    Object.assign(context, { strokeStyle: colour(rule.colour), lineWidth: pixel });
    line(context, rule.x === undefined ? [left, y, left + width, y] : [x, top, x, top + height]);
  }
  context.setLineDash([]);
  for (const { rule, x, y } of placed) {
    const labelWidth = context.measureText(rule.label).width + 6 * pixel;
    const labelX = x + labelWidth > left + width ? x - labelWidth : x + 6 * pixel;
    const labelY = rule.x === undefined ? y - 3 * pixel : top + 14 * pixel * (1 + (upright++ % 3));
    Object.assign(context, { fillStyle: colour(rule.colour), strokeStyle: colour('surface'), lineWidth: 3 * pixel });
    context.strokeText(rule.label, labelX, labelY);
    context.fillText(rule.label, labelX, labelY);
  }
  context.restore();
}

/**
 * @param {Plot} plot
 * @param {import('./chart.js').Point[]} points
 */
export function drawWhiskers(plot, points) {
  const { ctx: context } = plot;
  const cap = 4 * devicePixelRatio;
  context.save();
  Object.assign(context, { strokeStyle: colour('text'), lineWidth: 1.5 * devicePixelRatio });
  for (const { x: at, low, high } of points) {
    if (low == null || high == null || low === high) continue;
    const x = plot.valToPos(at, 'x', true);
    const [bottom, top] = [low, high].map((value) => plot.valToPos(value, 'y', true));
    [
      [x, bottom, x, top],
      [x - cap, top, x + cap, top],
      [x - cap, bottom, x + cap, bottom],
    ].forEach((ends) => line(context, ends));
  }
  context.restore();
}
