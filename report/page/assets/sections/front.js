// The front and the rules, of which the reader chooses one to see its run.

/**
 * The rules to show at first. Others are often so far off that they would squeeze the front into a corner.
 * @param {Contest} contest
 * @param {number[]} axes the objectives that are shown
 */
function nearRules({ objectives, points, rules }, axes) {
  const [fewest, most] = [3, 14];
  const isTradeOff = objectives.length > 1 && points.length > 1;
  const ranges = axes.map((at) =>
    extent((isTradeOff ? points : [...points, ...rules]).map(({ values }) => values[at])),
  );
  /** From the best values, in lengths of the front. */
  const distance = (/** @type {Candidate} */ { values }) =>
    Math.hypot(...ranges.map(({ min, max }, axis) => (max > min ? (values[axes[axis]] - min) / (max - min) : 0)));
  const isNear = (/** @type {Candidate} */ rule) => distance(rule) <= (rule.role === 'written' ? 8 : 4);
  return sortedBy(rules, (rule) => (rule.role === 'written' && isNear(rule) ? -1 : distance(rule))).filter(
    (rule, rank) => rank < fewest || (rank < most && isNear(rule)),
  );
}

/** @param {ConstraintData[]} constraints */
function describeConstraints(constraints) {
  const bounds = constraints.flatMap(({ objective, at_most, at_least }) =>
    Object.entries({ 'at least': at_least, 'at most': at_most })
      .filter(([, bound]) => bound !== null)
      .map(([word, bound]) =>
        [nameOf(objective).toLowerCase(), word, formatEstimate(objective, estimate(bound)), unitOf(objective).symbol]
          .join(' ')
          .trim(),
      ),
  );
  return bounds.length > 0 ? `Constraints: ${bounds.join('; ')}. ` : '';
}

/**
 * @param {number} value
 * @param {number} base
 */
function formatChange(value, base) {
  if (value === base) return 'same';
  const sign = value < base ? '−' : '+';
  const size = Math.abs(value - base);
  if (Number.isNaN(size)) return '–';
  return base > 0 && value >= 0
    ? `${sign}${formatNumber(Number(((100 * size) / base).toPrecision(3)))}%`
    : sign + formatNumber(size);
}

/**
 * @param {Candidate} candidate
 * @param {Contest} contest
 */
function describeCandidate(candidate, { objectives, points, rules }) {
  const { role, name, values, fresh, settings, same } = candidate;
  const written = role === 'written' ? undefined : rules.find((rule) => rule.role === 'written');
  const indices = objectives.map((_, at) => at);
  return [
    el(
      'h3',
      {},
      name,
      points.length > 1 && points.includes(candidate) && ` of ${formatNumber(points.length)}`,
      role === 'suggested' && points.length > 1 && el('span', { class: 'badge' }, 'suggested'),
    ),
    !candidate.isFeasible && doubt('it breaks a constraint, or loses lots'),
    table(indices, [
      { heading: 'Objective', value: (at) => titleOf(objectives[at]) },
      {
        heading: 'Value',
        value: (at) => values[at],
        show: (at) => formatEstimate(objectives[at], estimate(values[at])),
      },
      fresh.length > 0 && {
        heading: 'On fresh draws',
        value: (at) => fresh[at].mean,
        show: (at) => formatEstimate(objectives[at], fresh[at]),
      },
      written !== undefined && {
        heading: 'Against as written',
        value: (at) => values[at] - written.values[at],
        show: (at) => formatChange(values[at], written.values[at]),
      },
    ]),
    settings.length > 0 &&
      table(settings, [
        { heading: 'Setting', value: ([path]) => path },
        { heading: 'Value', value: ([, value]) => value },
      ]),
    same.length > 0 &&
      note(
        `The same result comes from ${same.slice(0, 6).join(', ')}`,
        same.length > 6 ? ` and ${same.length - 6} more.` : '.',
      ),
    note('To replay it, from the folder where this was run:'),
    commandBox(candidate.command),
    el('a', { class: 'hint', href: '#run' }, 'Its run is shown below ↓'),
  ];
}

/**
 * @param {string} heading
 * @param {Candidate[]} candidates
 * @param {string[]} objectives
 * @param {(candidate: Candidate) => void} choose
 */
function candidateTable(heading, candidates, objectives, choose) {
  const paths = [...new Set(candidates.flatMap(({ settings }) => settings.map(([path]) => path)))];
  /** @type {Column<Candidate>[]} */
  const settingColumns = paths.map((path) => ({
    heading: path,
    value: ({ settings }) => new Map(settings).get(path) ?? '',
  }));
  return table(candidates, [
    { heading, value: ({ name }) => name, show: (candidate) => button(candidate.name, () => choose(candidate)) },
    ...objectives.map((name, at) => figureColumn(name, (/** @type {Candidate} */ { values }) => estimate(values[at]))),
    ...settingColumns,
    {
      heading: 'Remarks',
      value: ({ role, isFeasible, run }) =>
        [role === 'suggested' && 'suggested', !isFeasible && 'not feasible', run === null && 'replay to see its run']
          .filter(Boolean)
          .join('; '),
    },
  ]);
}

/**
 * @param {Contest} contest
 * @param {FrontView} view
 * @param {() => void} redraw
 */
function frontControls({ objectives, points, rules }, view, redraw) {
  const names = objectives.map(nameOf);
  /** @type {FrontView['ruleSet'][]} */
  const ruleSets = points.length > 0 ? ['nearest', 'all', 'none'] : ['nearest', 'all'];
  /** @type {(label: string, key: 'x' | 'y' | 'shade') => Content} */
  const axisChooser = (label, key) =>
    view[key] !== null &&
    chooser(label, names, view[key] ?? 0, (index) => {
      view[key] = index;
      redraw();
    });
  return [
    objectives.length > 2 && [axisChooser('Across', 'x'), axisChooser('Up', 'y'), axisChooser('Colour', 'shade')],
    rules.length > 0 &&
      chooser('Rules', ruleSets, 0, (index) => {
        view.ruleSet = ruleSets[index];
        redraw();
      }),
  ];
}

/**
 * @param {Contest} contest
 * @param {(candidate: Candidate) => void} onChoice is also called with the first choice
 */
function frontSection(contest, onChoice) {
  const { objectives, points, rules } = contest;
  const all = [...points, ...rules];
  // An objective in which all points agree would waste an axis.
  const varies = (/** @type {number} */ at) => points.some(({ values }) => values[at] !== points[0].values[at]);
  const [x, y, shade] = sortedBy(
    objectives.map((_, at) => at),
    (at) => (varies(at) ? 0 : 1),
  );
  /** @type {FrontView} */
  const view = { x, y, shade: points.length > 1 ? (shade ?? null) : null, ruleSet: 'nearest' };
  const first = all.find(({ role }) => role === 'suggested') ?? all.find(({ role }) => role === 'written') ?? all[0];
  const choice = { current: first, choose };
  const picture = el('div');
  const description = el('div', { id: 'chosen', 'aria-live': 'polite' });
  const redraw = () => {
    /** @type {Candidate[]} */
    const shown = { nearest: nearRules(contest, objectives.length > 1 ? [view.x, view.y] : [0]), all: rules, none: [] }[
      view.ruleSet
    ];
    const hidden = rules.filter((rule) => !shown.includes(rule));
    const offAxis = objectives.filter((_, at) => at !== view.x && at !== view.y);
    fill(
      picture,
      frontChart({ ...contest, rules: shown }, view, choice),
      points.length > 0 &&
        shown.length > 0 &&
        offAxis.length > 0 &&
        note(
          'A rule that beats the front on these axes may be worse in ',
          `${offAxis.map(nameOf).join(' or ').toLowerCase()}.`,
        ),
      shown.length > 0 &&
        hidden.length > 0 &&
        note(
          `${formatNumber(hidden.length)} more of the rules lie${hidden.length === 1 ? 's' : ''} further off`,
          hidden.some(({ role }) => role === 'written') ? ', the scenario as written among them.' : '.',
        ),
    );
  };

  /** @param {Candidate} candidate */
  function choose(candidate) {
    choice.current = candidate;
    fill(description, describeCandidate(candidate, contest));
    for (const canvas of picture.querySelectorAll('canvas')) Chart.getChart(canvas)?.draw();
    onChoice(candidate);
  }
  /** @param {number} step */
  const move = (step) => choose(all[(all.indexOf(choice.current) + step + all.length) % all.length]);
  redraw();
  choose(first);

  return section(
    'front',
    points.length === 0 ? 'Rules' : objectives.length > 1 ? 'Pareto front' : 'Best found',
    '',
    note(
      `Lower is better. ${describeConstraints(contest.constraints)}`,
      rules.some(({ paired }) => (paired?.means.figures.unfinished.mean ?? 0) > 0) &&
        'Lots that are unfinished at the end count in no cycle time or tardiness, so look at the work in process too. ',
      hint('Click a point to see its run. '),
      points.some(({ run }) => run === null) && hint('Of a hollow one, the page has only the values and the command.'),
    ),
    controls(
      frontControls(contest, view, redraw),
      el(
        'span',
        { class: 'buttons last' },
        button('‹ Previous', () => move(-1)),
        button('Next ›', () => move(1)),
      ),
    ),
    el('div', { class: 'split' }, picture, description),
    el(
      'div',
      { class: 'folds' },
      points.length > 1 &&
        folded(`Table of the ${counted(points.length, 'point')}`, candidateTable('Point', points, objectives, choose)),
      rules.length > 0 && folded('Table of the rules', candidateTable('Rule', rules, objectives, choose)),
    ),
  );
}
