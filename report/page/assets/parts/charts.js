// What all charts share.

// The palette of Okabe and Ito, whose colours stay apart under the common kinds of colour blindness.
const COLOURS = {
  blue: '#0072b2',
  orange: '#e69f00',
  green: '#009e73',
  purple: '#cc79a7',
  sky: '#56b4e9',
  vermilion: '#d55e00',
  yellow: '#f0e442',
  ink: '#1c2733',
  muted: '#566372',
  grey: '#8593a3',
  line: '#e4e9ee',
};

/** Each has a shape as well as a colour, for print without colour. */
const SERIES = /** @type {const} */ ([
  { colour: COLOURS.blue, shape: 'circle' },
  { colour: COLOURS.vermilion, shape: 'rectRot' },
  { colour: COLOURS.green, shape: 'triangle' },
  { colour: COLOURS.purple, shape: 'rect' },
  { colour: COLOURS.orange, shape: 'crossRot' },
  { colour: COLOURS.ink, shape: 'cross' },
  { colour: COLOURS.sky, shape: 'star' },
]);

function styleCharts() {
  const { defaults } = Chart;
  defaults.animation = false;
  defaults.maintainAspectRatio = false;
  // A canvas is printed as it was drawn, and paper is finer than most screens.
  defaults.devicePixelRatio = Math.max(devicePixelRatio, 2);
  defaults.locale = 'en';
  defaults.color = COLOURS.muted;
  defaults.borderColor = COLOURS.line;
  defaults.font.family = getComputedStyle(document.body).fontFamily;
  Object.assign(defaults.plugins.legend.labels, { usePointStyle: true, boxWidth: 8, boxHeight: 8 });
  Object.assign(defaults.plugins.tooltip, { backgroundColor: COLOURS.ink, displayColors: false });
}

/**
 * A box with a chart. It is drawn once the caller has put the box in the page, where it has a width.
 * @param {string} label for those who cannot see it
 * @param {number} height
 * @param {ChartConfig} config
 * @param {(chart: AnyChart) => void} [onDrawn]
 */
function plot(label, height, config, onDrawn) {
  const canvas = el('canvas', { role: 'img', 'aria-label': label });
  const box = el('div', { class: 'plot' }, canvas);
  box.style.setProperty('--height', `${height}px`);
  queueMicrotask(() => {
    if (!canvas.isConnected) return;
    const chart = new Chart(canvas, config);
    onDrawn?.(chart);
  });
  return box;
}

/** @param {string} title */
function valueAxis(title) {
  return {
    type: /** @type {const} */ ('linear'),
    title: { display: true, text: title },
    ticks: { callback: formatTick, maxRotation: 0, includeBounds: false, autoSkipPadding: 16 },
  };
}

/**
 * A linear axis whose ticks and their labels are given.
 * @template {object} T
 * @param {T} options
 * @param {(scale: ChartScale) => {value: number, label: string[]}[]} ticksOf
 */
function labelledAxis(options, ticksOf) {
  /** @type {Map<number | string, string[]>} */
  let labels = new Map();
  return {
    type: /** @type {const} */ ('linear'),
    afterBuildTicks(/** @type {ChartScale} */ scale) {
      const ticks = ticksOf(scale);
      labels = new Map(ticks.map(({ value, label }) => [value, label]));
      scale.ticks = ticks.map(({ value }) => ({ value }));
    },
    ticks: {
      autoSkip: false,
      maxRotation: 0,
      callback: (/** @type {number | string} */ value) => labels.get(value) ?? '',
    },
    ...options,
  };
}

/**
 * An axis with a name at each of 0, 1, 2 and so on, from the top.
 * @param {string[]} names
 */
function rowAxis(names) {
  return labelledAxis({ min: -0.5, max: names.length - 0.5, reverse: true }, () =>
    names.map((name, value) => ({ value, label: [shortened(name, 40)] })),
  );
}

/**
 * @param {Pen} pen
 * @param {string} colour
 * @param {[x: number, y: number][]} corners
 */
function strokeLine(pen, colour, corners, { width = 1, dash = /** @type {number[]} */ ([]) } = {}) {
  pen.save();
  pen.strokeStyle = colour;
  pen.lineWidth = width;
  pen.setLineDash(dash);
  pen.beginPath();
  for (const [x, y] of corners) pen.lineTo(x, y);
  pen.stroke();
  pen.restore();
}

/**
 * A dashed line across the chart, where that value is in view.
 * @param {AnyChart} chart
 * @param {'x' | 'y'} axis
 * @param {number} value
 * @param {string} label
 */
function drawMarker(chart, axis, value, label) {
  const {
    ctx: pen,
    chartArea: { left, right, top, bottom },
  } = chart;
  const scale = chart.scales[axis];
  if (!(value >= scale.min && value <= scale.max)) return;
  const at = scale.getPixelForValue(value);
  strokeLine(
    pen,
    COLOURS.ink,
    axis === 'x'
      ? [
          [at, top],
          [at, bottom],
        ]
      : [
          [left, at],
          [right, at],
        ],
    { dash: [5, 4] },
  );
  pen.save();
  pen.font = `11px ${Chart.defaults.font.family}`;
  pen.textBaseline = 'top';
  pen.textAlign = 'left';
  const width = pen.measureText(label).width;
  const x = axis === 'x' && at + width + 8 < right ? at + 4 : (axis === 'x' ? at : right) - width - 4;
  const y = axis === 'x' ? top + 2 : at + 4;
  pen.fillStyle = '#ffffffdd';
  pen.fillRect(x - 2, y - 1, width + 4, 13);
  pen.fillStyle = COLOURS.ink;
  pen.fillText(label, x, y);
  pen.restore();
}

/**
 * Stripes, which tell things apart without colour.
 * @param {string} ground
 * @param {string} stripe
 * @param {1 | -1} slope
 */
function hatched(ground, stripe, slope) {
  const pen = /** @type {Pen} */ (el('canvas', { width: 6, height: 6 }).getContext('2d'));
  pen.fillStyle = ground;
  pen.fillRect(0, 0, 6, 6);
  for (const x of [-3, 3, 9])
    strokeLine(
      pen,
      stripe,
      [
        [x - 6 * slope, 9],
        [x + 6 * slope, -3],
      ],
      { width: 1.4 },
    );
  return /** @type {CanvasPattern} */ (pen.createPattern(pen.canvas, 'repeat'));
}

/**
 * @typedef {[label: string, paint: (pen: Pen) => void]} LegendEntry It paints in a box of 22 by 14.
 * @param {(LegendEntry | false)[]} entries
 */
function legend(entries) {
  return el(
    'div',
    { class: 'legend' },
    entries.map((entry) => {
      if (!entry) return null;
      const canvas = el('canvas', { width: 44, height: 28, 'aria-hidden': 'true' });
      const pen = /** @type {Pen} */ (canvas.getContext('2d'));
      pen.scale(2, 2);
      entry[1](pen);
      return el('span', {}, canvas, entry[0]);
    }),
  );
}

/**
 * @param {string} label
 * @param {string | CanvasPattern} paint
 * @returns {LegendEntry}
 */
function swatch(label, paint) {
  return [
    label,
    (pen) => {
      pen.fillStyle = paint;
      pen.fillRect(0, 0, 22, 14);
    },
  ];
}

/**
 * @param {string} label
 * @param {string} colour
 * @param {{width?: number, dash?: number[]}} style
 * @returns {LegendEntry}
 */
function lineSample(label, colour, style) {
  return [
    label,
    (pen) =>
      strokeLine(
        pen,
        colour,
        [
          [0, 7],
          [22, 7],
        ],
        style,
      ),
  ];
}
