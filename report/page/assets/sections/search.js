// The page of optimize and compare.

/**
 * Logarithmic, since most gains come early.
 * @param {number} min
 * @param {number} max
 */
function evaluationAxis(min, max) {
  const multiples = max / min > 30 ? [1] : [1, 2, 5];
  const round = Array.from({ length: 13 }, (_, power) => multiples.map((multiple) => multiple * 10 ** power)).flat();
  return {
    ...valueAxis('Evaluations'),
    type: /** @type {const} */ ('logarithmic'),
    min,
    max,
    afterBuildTicks(/** @type {ChartScale} */ scale) {
      scale.ticks = round.filter((value) => value >= min && value <= max).map((value) => ({ value }));
    },
  };
}

/** @param {SearchData} search */
function progressSection({ progress, objectives }) {
  if (progress.length < 2) return null;
  /** @type {(title: string, valueOf: (row: Record<string, number>) => number) => Content} */
  const curve = (title, valueOf) =>
    panel(
      title,
      plot(`${title} as the search went on`, 190, {
        type: 'scatter',
        data: {
          datasets: [
            {
              data: progress.map((row) => ({ x: row.evaluations, y: valueOf(row) })),
              showLine: true,
              stepped: 'before',
              borderColor: COLOURS.blue,
              backgroundColor: COLOURS.blue,
              borderWidth: 1.75,
              pointRadius: 1.5,
              pointHitRadius: 8,
              clip: 5,
            },
          ],
        },
        options: {
          scales: {
            x: evaluationAxis(progress[0].evaluations, progress[progress.length - 1].evaluations),
            y: { ticks: { callback: formatTick, maxTicksLimit: 6 } },
          },
          plugins: { legend: { display: false } },
        },
      }),
    );
  return section(
    'progress',
    'Progress of the search',
    '',
    note(
      'The best value of each objective on the front so far. ',
      'Where a curve still falls at its end, more evaluations may pay.',
    ),
    el(
      'div',
      { class: 'grid narrow' },
      objectives.map((name) => curve(titleOf(name), (row) => (row[name] ?? NaN) * unitOf(name).factor)),
      objectives.length > 1 && curve('Points of the front', (row) => row.points),
      progress.some((row) => row.violation > 0) && curve('Violation of the constraints', (row) => row.violation),
    ),
  );
}

/**
 * How the rules differ from the scenario as written, replication by replication.
 * @param {Contest} contest
 */
function differencesSection({ rules, objectives }) {
  const rows = rules.flatMap(({ name, role, same, paired }) =>
    paired
      ? [
          {
            name: same.length > 0 ? `${name} and ${same.length} more` : name,
            role,
            same,
            means: paired.means.figures,
            differences: paired.differences.figures,
          },
        ]
      : [],
  );
  const others = rows.filter(({ role }) => role !== 'written');
  if (others.length === 0) return null;
  const shown = others.slice(0, CHART_ROWS);
  const varying = [
    ...new Set([...objectives, 'cycle_time', 'throughput', 'mean_wip', 'on_time_share', 'timer_violation_share']),
  ]
    .filter((name) => shown.some((row) => Math.abs(row.differences[name].mean) > 0))
    .filter((name) => name !== 'cycle_time' || !objectives.includes('mean_cycle_time'));
  return section(
    'differences',
    'Rules against the scenario as written',
    '',
    note(
      'All met the same releases and breakdowns. ',
      'Where a 95% interval does not reach 0, the difference is significant at 5%, taken alone. ',
      others.length > shown.length && `The charts have the best ${shown.length} of ${others.length} results.`,
    ),
    el(
      'div',
      { class: 'grid' },
      varying.map((name) =>
        panel(
          nameOf(name),
          intervalChart(
            differenceTitle(name),
            shown.map((row) => row.name),
            [{ name: '', values: shown.map((row) => scaled(row.differences[name], unitOf(name).factor)) }],
            { zero: true },
          ),
        ),
      ),
    ),
    folded(
      'Table of means',
      table(rows, [
        { heading: 'Rule', value: ({ name }) => name },
        ...Object.keys(rows[0].means).map((name) =>
          figureColumn(name, (/** @type {typeof rows[0]} */ row) => row.means[name]),
        ),
        { heading: 'The same from', value: ({ same }) => same.join(', ') },
      ]),
    ),
  );
}

/**
 * @param {SearchData} search
 * @param {LayoutData} layout as written
 */
function searchSections(search, layout) {
  const contest = contestOf(search);
  const runs = el('div', { id: 'run' });
  const diagram = el('div');
  /** @param {Candidate} candidate */
  const showRun = ({ name, run, command, settings }) => {
    fill(
      runs,
      run !== null
        ? runSections(pooled(run), name)
        : section(
            'schedule',
            'Schedule',
            name,
            el(
              'p',
              {},
              'To stay small, this page holds the runs of only some points and rules. ',
              'This writes a page with this one:',
            ),
            commandBox(`${command} --out replay`),
          ),
    );
    // Searched settings can change the tools.
    const isOwn = run !== null && settings.length > 0;
    fill(diagram, isOwn ? layoutSection(pooled(pooled(run).layout), name) : layoutSection(layout, ''));
    listSections();
  };
  return [
    frontSection(contest, showRun),
    runs,
    differencesSection(contest),
    search.failures.length > 0 &&
      section(
        'failures',
        'Rules that could not finish',
        '',
        table(search.failures, [
          { heading: 'Rule', value: ({ name }) => name },
          { heading: 'Cause', value: ({ cause }) => cause },
        ]),
      ),
    progressSection(search),
    diagram,
  ];
}
