// The front and the rules, in two objectives at a time.

/**
 * @typedef {object} FrontView
 * @property {number} x the objectives on the axes
 * @property {number} y
 * @property {number | null} shade the objective that colours the front
 * @property {'nearest' | 'all' | 'none'} ruleSet
 */

/** From best to worst, and from dark to light, so that it reads without colour too. */
const SHADES = [
  [0, 34, 78],
  [0, 114, 178],
  [86, 180, 233],
  [240, 228, 66],
];

/** @param {number} share from 0 to 1 */
function shadeAt(share) {
  const place = clamp(share || 0, 0, 1) * (SHADES.length - 1);
  const low = Math.min(Math.floor(place), SHADES.length - 2);
  const mixed = SHADES[low].map((from, channel) => from + (SHADES[low + 1][channel] - from) * (place - low));
  return `rgb(${mixed.map(Math.round)})`;
}

/**
 * @param {string} objective
 * @param {{min: number, max: number}} range
 */
function shadeLegend(objective, { min, max }) {
  if (min === max)
    return note(`${titleOf(objective)}: ${formatEstimate(objective, estimate(min))} all over the front.`);
  const ramp = el('span', { class: 'ramp' });
  ramp.style.background = `linear-gradient(to right, ${SHADES.map((shade) => `rgb(${shade})`)})`;
  const [low, high] = [min, max].map((value) => formatEstimate(objective, estimate(value)));
  return el('div', { class: 'legend' }, el('span', {}, `${titleOf(objective)} on the front: ${low}`, ramp, high));
}

/**
 * The candidates by the way they are drawn, from the top layer down.
 * @param {Contest} contest
 * @param {FrontView} view
 * @param {(point: Candidate) => string} colourOf
 * @returns {{members: Candidate[], style: Omit<Dots, 'data'>}[]}
 */
function frontLayers({ points, rules, objectives }, view, colourOf) {
  const others = rules.filter(({ role }) => role === 'rule');
  const radius = points.length > 400 ? 2.5 : points.length > 80 ? 3.5 : 5;
  const isCurve = objectives.length === 2 && points.length > 1;
  const front = isCurve ? sortedBy(points, ({ values }) => values[view.x]) : points;
  /** @type {ReturnType<typeof frontLayers>} */
  const layers = [
    {
      members: front,
      style: {
        label: points.length === 1 ? 'Best found' : 'Front',
        pointRadius: radius,
        showLine: isCurve,
        stepped: 'before',
        borderColor: '#0072b288',
        borderWidth: 1,
        pointBorderWidth: 0.8,
        pointBorderColor: front.map((point) => (point.run === null ? colourOf(point) : '#1c273388')),
        pointBackgroundColor: front.map((point) => (point.run === null ? 'transparent' : colourOf(point))),
      },
    },
    {
      members: rules.filter(({ role }) => role === 'written'),
      style: {
        label: 'As written',
        pointStyle: 'rectRot',
        pointRadius: 9,
        backgroundColor: COLOURS.vermilion,
        borderColor: '#fff',
      },
    },
    {
      members: others.filter(({ isFeasible }) => isFeasible),
      style: {
        label: 'Rules',
        pointStyle: 'triangle',
        pointRadius: 5.5,
        backgroundColor: '#e69f00bb',
        borderColor: '#8a5f00',
      },
    },
    {
      members: others.filter(({ isFeasible }) => !isFeasible),
      style: {
        label: 'Rules that break a constraint or lose lots',
        pointStyle: 'crossRot',
        pointRadius: 5,
        borderColor: COLOURS.muted,
        borderWidth: 1.5,
      },
    },
  ];
  return layers.filter(({ members }) => members.length > 0);
}

/**
 * With one objective there is no trade-off, so the other axis ranks the candidates.
 * @param {Contest} contest
 * @param {FrontView} view
 */
function frontAxes({ objectives, points, rules }, view) {
  /** @type {(candidate: Candidate, objective: number) => number} */
  const shown = ({ values }, objective) => values[objective] * unitOf(objectives[objective]).factor;
  const axis = (/** @type {number} */ objective) => valueAxis(titleOf(objectives[objective]));
  if (objectives.length > 1) {
    return {
      height: 340,
      scales: { x: axis(view.x), y: axis(view.y) },
      placeOf: (/** @type {Candidate} */ candidate) => ({ x: shown(candidate, view.x), y: shown(candidate, view.y) }),
    };
  }
  const ranked = sortedBy([...points, ...rules], ({ values }) => values[0]);
  return {
    height: 90 + 22 * Math.max(ranked.length, 3),
    scales: { x: axis(0), y: rowAxis(ranked.map(({ name }) => name)) },
    placeOf: (/** @type {Candidate} */ candidate) => ({ x: shown(candidate, 0), y: ranked.indexOf(candidate) }),
  };
}

/**
 * @param {AnyChart} chart
 * @param {Contest} contest
 * @param {FrontView} view
 */
function drawConstraints(chart, { constraints, objectives }, view) {
  for (const { objective, at_most, at_least } of constraints) {
    const axis = objective === objectives[view.x] ? 'x' : objective === objectives[view.y] ? 'y' : null;
    if (!axis) continue;
    drawMarker(chart, axis, (at_most ?? NaN) * unitOf(objective).factor, 'at most');
    drawMarker(chart, axis, (at_least ?? NaN) * unitOf(objective).factor, 'at least');
  }
}

/**
 * @param {Contest} contest with only the rules that are shown
 * @param {FrontView} view
 * @param {{current: Candidate, choose: (candidate: Candidate) => void}} choice
 */
function frontChart(contest, view, choice) {
  const { shade } = view;
  const range = extent(contest.points.map(({ values }) => values[shade ?? 0]));
  const layers = frontLayers(contest, view, ({ values }) =>
    shade === null || range.min === range.max
      ? COLOURS.blue
      : shadeAt((values[shade] - range.min) / (range.max - range.min)),
  );
  const { height, scales, placeOf } = frontAxes(contest, view);
  /** @param {{datasetIndex: number, index: number}} dot */
  const candidateOf = ({ datasetIndex, index }) => layers[datasetIndex].members[index];

  /** @type {ChartPlugin} */
  const marks = {
    id: 'marks',
    beforeDatasetsDraw: (chart) => drawConstraints(chart, contest, view),
    afterDatasetsDraw({ ctx: pen, scales: { x, y } }) {
      if (!layers.some(({ members }) => members.includes(choice.current))) return;
      const place = placeOf(choice.current);
      pen.save();
      pen.beginPath();
      pen.arc(x.getPixelForValue(place.x), y.getPixelForValue(place.y), 10, 0, 2 * Math.PI);
      for (const [colour, width] of /** @type {const} */ ([
        ['#fff', 5],
        [COLOURS.ink, 2],
      ])) {
        Object.assign(pen, { strokeStyle: colour, lineWidth: width }).stroke();
      }
      pen.restore();
    },
  };
  return [
    plot('The front and the rules', height, {
      type: 'scatter',
      data: {
        datasets: layers.map(({ members, style }) => ({
          ...style,
          data: members.map(placeOf),
          pointHitRadius: 6,
          pointHoverRadius: 7,
          clip: 12,
        })),
      },
      plugins: [marks],
      options: {
        scales,
        layout: { padding: { right: 12 } },
        interaction: { mode: 'nearest', intersect: true },
        onHover(_event, dots, chart) {
          chart.canvas.style.cursor = dots.length > 0 ? 'pointer' : '';
        },
        onClick(_event, dots) {
          // Where dots coincide, each click goes on to the next.
          const under = dots.map(candidateOf);
          if (under.length > 0) choice.choose(under[(under.indexOf(choice.current) + 1) % under.length]);
        },
        plugins: {
          tooltip: {
            filter: (_item, index) => index < 3,
            callbacks: {
              title: () => '',
              label({ datasetIndex, dataIndex }) {
                const { name, values } = candidateOf({ datasetIndex, index: dataIndex });
                return [
                  name,
                  ...contest.objectives.map(
                    (objective, at) => `   ${titleOf(objective)}: ${formatEstimate(objective, estimate(values[at]))}`,
                  ),
                ];
              },
            },
          },
        },
      },
    }),
    shade !== null && shadeLegend(contest.objectives[shade], range),
  ];
}
