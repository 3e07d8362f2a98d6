// The colours and marks of a Gantt chart, and their legend.

/** @typedef {{name: string, colourOf: (operation: Operation) => string, entries: LegendEntry[]}} Colouring */

/** The palette, lightened to carry dark text. */
const BAR_COLOURS = ['#9fd0f0', '#f0b53f', '#5cc4a7', '#e0a9c8', '#f4ec7f', '#ea9560', '#5fa3cf', '#c3cad2'];
const FATE_COLOURS = { 'On time': '#b5dbf3', Late: '#f2ae3d', Scrapped: '#cc79a7', Unfinished: '#d5dae0' };

/** @param {Job} job */
function fateOf(job) {
  if (job.fate === 'scrapped') return 'Scrapped';
  if (job.tardiness > 0) return 'Late';
  return job.fate === 'completed' ? 'On time' : 'Unfinished';
}

/**
 * The ways to colour this schedule that tell something apart; the first is the default.
 * @param {Schedule} schedule
 * @returns {Colouring[]}
 */
function colouringsOf({ jobs, operations }) {
  /** @type {Set<string>} */
  const fates = new Set(jobs.map(fateOf));
  /** @type {Colouring} */
  const byFate = {
    name: 'lateness',
    colourOf: ({ job }) => FATE_COLOURS[fateOf(job)],
    entries: Object.entries(FATE_COLOURS)
      .filter(([fate]) => fates.has(fate))
      .map(([fate, colour]) => swatch(fate, colour)),
  };
  /** @type {(name: string, keyOf: (operation: Operation) => string) => Colouring[]} */
  const byKey = (name, keyOf) => {
    const keys = [...new Set(operations.map(keyOf))].sort();
    const colours = new Map(keys.map((key, index) => [key, BAR_COLOURS[index % BAR_COLOURS.length]]));
    // Where colours repeat, they only tell neighbours apart.
    const entries = keys.length > BAR_COLOURS.length ? [] : [...colours].map(([key, colour]) => swatch(key, colour));
    return keys.length < 2 ? [] : [{ name, colourOf: (operation) => colours.get(keyOf(operation)) ?? '', entries }];
  };
  const others = [
    ...byKey('job', ({ job }) => job.id),
    ...byKey('product', ({ job }) => job.product),
    ...byKey('step', ({ step }) => step),
  ];
  const knowsLateness = jobs.some((job) => job.due !== null || job.fate === 'scrapped');
  return knowsLateness || others.length === 0 ? [byFate, ...others] : others;
}

/** What a tool does besides work. The chart of tool states uses the same. */
function statePaints() {
  return {
    setup: hatched('#ffffff', COLOURS.green, 1),
    breakdown: hatched(COLOURS.ink, COLOURS.vermilion, -1),
    maintenance: hatched('#f3dcea', '#a2477a', -1),
    'off shift': hatched('#f3f5f8', '#aab5c1', 1),
  };
}

const MARK_SHAPES = {
  violation: {
    label: 'Timer violated',
    colour: '#b3200a',
    corners: [
      [-1, -0.9],
      [1, -0.9],
      [0, 1],
    ],
  },
  timer: {
    label: 'Recirculated by a timer',
    colour: COLOURS.ink,
    corners: [
      [-1.1, 0],
      [0, -1.1],
      [1.1, 0],
      [0, 1.1],
    ],
  },
  rework: {
    label: 'Rework',
    colour: COLOURS.blue,
    corners: [
      [-0.8, -0.8],
      [0.8, -0.8],
      [0.8, 0.8],
      [-0.8, 0.8],
    ],
  },
};

/**
 * @param {Pen} pen
 * @param {keyof MARK_SHAPES} kind
 * @param {number} x
 * @param {number} y
 * @param {number} radius
 */
function drawMark(pen, kind, x, y, radius) {
  pen.beginPath();
  for (const [right, down] of MARK_SHAPES[kind].corners) pen.lineTo(x + right * radius, y + down * radius);
  pen.closePath();
  pen.strokeStyle = '#fff';
  pen.lineWidth = radius / 3;
  pen.stroke();
  pen.fillStyle = MARK_SHAPES[kind].colour;
  pen.fill();
}

/**
 * @param {Operation} operation
 * @returns {(keyof MARK_SHAPES)[]}
 */
function marksOf({ violation, sentBack }) {
  return [...(sentBack ? [sentBack.cause] : []), ...(violation > 0 ? [/** @type {const} */ ('violation')] : [])];
}

/**
 * Only of what this schedule has.
 * @param {Schedule} schedule
 * @param {Colouring} colouring
 */
function ganttLegend({ operations, batches, stops }, colouring) {
  const paints = statePaints();
  return legend([
    ...colouring.entries,
    batches.some((batch) => batch.members.length > 1) && [
      'Batch',
      (pen) => {
        pen.strokeStyle = COLOURS.muted;
        pen.strokeRect(1, 1, 20, 12);
        strokeLine(
          pen,
          COLOURS.grey,
          [
            [1, 7],
            [21, 7],
          ],
          { width: 0.5 },
        );
      },
    ],
    batches.some((batch) => batch.start > batch.taken) && swatch('Setup', paints.setup),
    ...[...new Set(stops.map((stop) => stop.kind))].sort().map((kind) => swatch(capitalised(kind), paints[kind])),
    ...[...new Set(operations.flatMap(marksOf))]
      .sort()
      .map((kind) => /** @type {LegendEntry} */ ([MARK_SHAPES[kind].label, (pen) => drawMark(pen, kind, 13, 7, 5)])),
  ]);
}

/** @param {Job} job */
function pathLegend(job) {
  return legend([
    lineSample('Waiting for this tool', COLOURS.vermilion, { width: 3 }),
    job.operations.some(vainWaitOf) &&
      lineSample('Waiting until sent back', COLOURS.vermilion, { width: 3, dash: [5, 3] }),
    lineSample('Between steps', COLOURS.ink, { dash: [2, 2] }),
  ]);
}
