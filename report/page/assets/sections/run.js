// What one schedule, or one set of replications, shows.

/** Of products, machines and timers, a chart has at most this many. The table below it has all. */
const CHART_ROWS = 15;

/** @param {RunData} run */
function figureTiles(run) {
  const figures = { ...records(run.objectives)[0].figures, ...records(run.fab)[0].figures };
  const always =
    run.until === null ? ['makespan', 'mean_cycle_time'] : ['throughput', 'cycle_time', 'mean_wip', 'on_time_share'];
  const unlessZero =
    run.until === null
      ? ['weighted_tardiness', 'tardy_jobs', 'timer_violation', 'recirculations', 'scrapped', 'setup_time']
      : ['flow_factor', 'timer_violation_share', 'recirculations', 'scrapped'];
  const [busiest] = highestFirst(records(run.machines), 'busy_share');
  return el(
    'div',
    { class: 'tiles' },
    [...always, ...unlessZero.filter((name) => figures[name].mean > 0)].map((name) => {
      const { symbol, factor } =
        run.until !== null && name === 'cycle_time' ? unitForSpan(figures[name].mean) : unitOf(name);
      const [mean, interval] = formatInterval(scaled(figures[name], factor)).split(' ± ');
      return tile(nameOf(name), [mean, el('small', {}, `${interval ? ` ± ${interval}` : ''} ${symbol}`)]);
    }),
    busiest?.figures.busy_share.mean > 0 && tile('Busiest machine', busiest.name),
  );
}

/**
 * @param {RunData} run
 * @param {number} until
 */
function wipChart(run, until) {
  const curve = records(run.wip).map(({ figures }) => figures.mean_wip);
  /** @param {(wip: Estimate) => number} height */
  const line = (height) => curve.map((wip, index) => ({ x: ((index + 0.5) * until) / curve.length, y: height(wip) }));
  const band = { borderWidth: 0, pointRadius: 0, pointHoverRadius: 0, showLine: true, backgroundColor: '#56b4e955' };
  return plot('Work in process over time', 260, {
    type: 'line',
    data: {
      datasets: [
        { data: line(({ mean }) => mean), borderColor: COLOURS.blue, borderWidth: 1.75, pointRadius: 0 },
        { ...band, data: line(({ mean, ci95 }) => Math.max(mean - ci95, 0)) },
        { ...band, data: line(({ mean, ci95 }) => mean + ci95), fill: '-1' },
      ],
    },
    plugins: [
      { id: 'warmup', afterDatasetsDraw: (chart) => drawMarker(chart, 'x', run.warmup || NaN, 'end of warm-up') },
    ],
    options: {
      interaction: { mode: 'index', intersect: false },
      scales: { x: timeAxis(until, unitForSpan(until)), y: { ...valueAxis('Lots'), beginAtZero: true, grace: '8%' } },
      plugins: {
        legend: { display: false },
        tooltip: {
          filter: ({ datasetIndex }) => datasetIndex === 0,
          callbacks: {
            title: (items) => items.map(({ parsed }) => formatInstant(parsed.x)),
            label: ({ dataIndex }) => `${formatInterval(curve[dataIndex])} lots`,
          },
        },
      },
    },
  });
}

/**
 * @param {string} heading
 * @param {number} count of all rows
 * @param {string} chosen which of them a chart shows
 */
function headingOfSome(heading, count, chosen) {
  return count > CHART_ROWS ? `${heading}: the ${CHART_ROWS} ${chosen} of ${formatNumber(count)}` : heading;
}

/**
 * @param {Figures[]} products
 * @param {boolean} isLongRun
 */
function cycleTimePanel(products, isLongRun) {
  const measured = highestFirst(products, 'mean_cycle_time').filter(({ figures }) => figures.mean_cycle_time.mean >= 0);
  if (measured.length === 0) return null;
  const shown = measured.slice(0, CHART_ROWS);
  const { symbol, factor } = isLongRun ? unitForSpan(shown[0].figures.mean_cycle_time.mean) : unitOf('cycle_time');
  const series = [
    ['Mean', 'mean_cycle_time'],
    ['Median', 'median_cycle_time'],
    ['95th percentile', 'p95_cycle_time'],
  ].map(([name, figure]) => ({ name, values: shown.map(({ figures }) => scaled(figures[figure], factor)) }));
  return panel(
    headingOfSome('Cycle time by product', measured.length, 'slowest'),
    intervalChart(
      `Cycle time (${symbol})`,
      shown.map(({ name }) => name),
      series,
      { zero: true },
    ),
  );
}

/**
 * @param {string} heading
 * @param {Figures[]} groups machines or areas
 */
function toolStatePanel(heading, groups) {
  const shown = (groups.length > CHART_ROWS ? highestFirst(groups, 'busy_share') : groups).slice(0, CHART_ROWS);
  const paints = statePaints();
  const states = Object.entries({
    utilization: COLOURS.blue,
    setup: paints.setup,
    down: paints.breakdown,
    maintenance: paints.maintenance,
    off_shift: paints['off shift'],
    idle: '#e1e6eb',
  }).filter(([state]) => shown.some(({ figures }) => figures[state].mean > 0));
  if (states.length === 0) return null;
  return panel(
    headingOfSome(heading, groups.length, 'busiest'),
    legend(states.map(([state, paint]) => swatch(nameOf(state), paint))),
    plot(heading, 60 + 24 * Math.max(shown.length, 2), {
      type: 'bar',
      data: {
        labels: shown.map(({ name }) => shortened(name, 30)),
        datasets: states.map(([state, paint]) => ({
          label: nameOf(state),
          data: shown.map(({ figures }) => 100 * figures[state].mean),
          backgroundColor: paint,
          hoverBackgroundColor: paint,
          categoryPercentage: 0.85,
        })),
      },
      options: {
        indexAxis: 'y',
        interaction: { mode: 'index', axis: 'y' },
        scales: {
          x: { ...valueAxis('Share of all tool time (%)'), stacked: true, min: 0, max: 100 },
          y: { stacked: true, grid: { display: false }, ticks: { autoSkip: false } },
        },
        plugins: {
          legend: { display: false },
          tooltip: { callbacks: { label: ({ dataset, parsed }) => `${dataset.label}: ${formatNumber(parsed.x)}%` } },
        },
      },
    }),
  );
}

/** @param {Figures[]} timers the worst first */
function timerPanel(timers) {
  if (timers.length === 0) return null;
  const violated = timers.filter(({ figures }) => figures.violations.mean > 0);
  if (violated.length === 0) return panel('Timers', note('No timer was violated.'));
  const shown = violated.slice(0, CHART_ROWS);
  const names = shown.map(({ labels }) => `${labels.route && `${labels.route}: `}${labels.from} → ${labels.step}`);
  return panel(
    headingOfSome('Violated timers', violated.length, 'worst'),
    intervalChart(
      'Checks that were too late (%)',
      names,
      [{ name: '', values: shown.map(({ figures }) => scaled(figures.violation_share, 100)) }],
      { zero: true },
    ),
  );
}

/**
 * @param {string} summary
 * @param {Figures[]} list
 * @param {string[]} figures
 */
function recordTable(summary, list, figures) {
  if (list.length === 0) return null;
  const labels = Object.keys(list[0].labels).map((label) => ({
    heading: capitalised(label),
    value: (/** @type {Figures} */ record) => record.labels[label],
  }));
  return folded(summary, table(list, [...labels, ...figureColumns(figures)]));
}

/**
 * @param {RunData} run
 * @param {string} subject
 */
function figuresSection(run, subject) {
  const [products, machines, areas] = [run.products, run.machines, run.areas].map(records);
  const timers = highestFirst(records(run.timers), 'violation_share');
  const objectives = Object.entries(records(run.objectives)[0].figures);
  const toolFigures = [
    'utilization',
    'setup',
    'down',
    'maintenance',
    'off_shift',
    'idle',
    'busy_share',
    'mean_batch_size',
    'mean_wait',
    'mean_queue',
  ];
  return section(
    'figures',
    'Figures',
    subject,
    run.replications > 1 &&
      note(`Means of ${run.replications} replications. ±, lines and bands are their 95% intervals.`),
    run.growing &&
      doubt('work in process keeps growing after the warm-up, so these figures depend on the length of the run'),
    figureTiles(run),
    run.until !== null && el('div', { class: 'grid' }, panel('Work in process', wipChart(run, run.until))),
    el(
      'div',
      { class: 'columns' },
      toolStatePanel('Tool states by machine', machines),
      areas.length > 1 && toolStatePanel('Tool states by area', areas),
      cycleTimePanel(products, run.until !== null),
      timerPanel(timers),
    ),
    el(
      'div',
      { class: 'folds' },
      folded(
        'Table of objectives',
        table(objectives, [
          { heading: 'Objective', value: ([name]) => titleOf(name) },
          { heading: 'Value', value: ([, { mean }]) => mean, show: ([name, figure]) => formatEstimate(name, figure) },
        ]),
      ),
      recordTable('Table of products', products, [
        'completed',
        'scrapped',
        'throughput',
        'mean_wip',
        'mean_cycle_time',
        'p95_cycle_time',
        'flow_factor',
        'on_time_share',
      ]),
      recordTable('Table of machines', machines, toolFigures),
      recordTable('Table of areas', areas, toolFigures),
      recordTable('Table of timers', timers, [
        'limit',
        'checks',
        'violations',
        'violation_share',
        'mean_excess',
        'max_excess',
      ]),
    ),
    run.schedule === null && note(hint('For a Gantt chart of such a run, add --trace to lotflow simulate.')),
  );
}

/**
 * @param {RunData} run
 * @param {string} subject whose run it is
 */
function runSections(run, subject) {
  const figures = figuresSection(run, subject);
  if (run.schedule === null) return [figures];
  const schedule = scheduleSection(
    unpackSchedule(pooled(run.schedule), pooled(run.layout).machines),
    [subject, run.replications > 1 && 'first replication'].filter(Boolean).join(', '),
  );
  return run.until === null ? [schedule, figures] : [figures, schedule];
}
