// The page of an experiment: for each measure, the means of the levels and the effects of the factors.

/** @param {StudyData} study */
function describeStudy({ runs, instances, seed, unit }) {
  return (
    `${counted(runs, 'run')} on ${counted(instances, 'instance')}, seed ${seed}. ` +
    `Lines are 95% intervals, with each ${unit} ` +
    'as one unit. An effect whose interval does not reach 0 is significant at 5%, taken alone.'
  );
}

/** @param {StudyRow} row */
function levelName({ factor, level }) {
  return factor === null ? 'All runs' : `${factor} = ${level}`;
}

/**
 * @param {string} measure
 * @param {StudyRow[]} rows
 */
function measurePanels(measure, rows) {
  const { factor } = unitOf(measure);
  const mean = (/** @type {StudyRow | undefined} */ row) => scaled(estimate(row?.mean, row?.ci95), factor);
  const effect = (/** @type {StudyRow | undefined} */ row) =>
    scaled(estimate(row?.difference, row?.difference_ci95), factor);

  const levels = rows.filter((row) => row.split_by === null);
  const firsts = groupBy(levels, (row) => row.factor);
  const changes = levels.filter((row) => row.difference !== null);
  const changeName = (/** @type {StudyRow} */ row) =>
    `${row.factor}: ${firsts.get(row.factor)?.[0].level} → ${row.level}`;

  const splitRows = rows.filter((row) => row.split_by !== null);
  const splitNames = [...new Set(splitRows.map(levelName))];
  const splits = [...groupBy(splitRows, (row) => row.split_level)];
  /** @type {(from: number, valueOf: typeof mean) => {name: string, values: Estimate[]}[]} */
  const bySplit = (from, valueOf) =>
    splits.slice(from).map(([level, members]) => ({
      name: level ?? '',
      values: splitNames.map((name) => valueOf(members.find((row) => levelName(row) === name))),
    }));
  const splitBy = splitRows[0]?.split_by;
  return [
    changes.length > 0 &&
      panel(
        'Effect of each factor',
        intervalChart(differenceTitle(measure), changes.map(changeName), [{ name: '', values: changes.map(effect) }], {
          zero: true,
        }),
      ),
    panel(
      'Mean at each level',
      intervalChart(titleOf(measure), levels.map(levelName), [{ name: '', values: levels.map(mean) }]),
    ),
    splits.length > 1 && [
      panel(
        `Effect of ${splitBy}: ${splits[0][0]} → ` +
          `${splits.length > 2 ? 'each other level' : splits[1][0]}, at the levels of the others`,
        intervalChart(differenceTitle(measure), splitNames, bySplit(1, effect), { zero: true }),
      ),
      panel(`Mean by ${splitBy}`, intervalChart(titleOf(measure), splitNames, bySplit(0, mean))),
    ],
  ];
}

/**
 * @param {string} measure
 * @param {StudyRow[]} rows
 */
function measureSection(measure, rows) {
  return section(
    `measure-${measure}`,
    nameOf(measure),
    measure === 'hypervolume' ? 'higher is better' : '',
    el('div', { class: 'grid' }, measurePanels(measure, rows)),
    folded(
      'Table',
      table(rows, [
        { heading: 'Level', value: levelName },
        { heading: 'Split', value: (row) => (row.split_by === null ? '' : `${row.split_by} = ${row.split_level}`) },
        { heading: 'Runs', value: (row) => row.runs },
        figureColumn(measure, (row) => estimate(row.mean, row.ci95)),
        figureColumn(measure, (row) => estimate(row.sd), 'Standard deviation'),
        figureColumn(measure, (row) => estimate(row.difference, row.difference_ci95), 'Difference'),
        { heading: 'Pairing', value: (row) => row.pairing ?? '' },
      ]),
    ),
  );
}

/** @param {ContestRow[]} rows */
function contestSection(rows) {
  const pooledRules = rows.filter((row) => row.rule === '(all)' && row.measure === 'hypervolume');
  const name = (/** @type {ContestRow} */ row) =>
    (row.policy === '(all)' ? 'All policies' : row.policy) +
    (row.split_level === null ? '' : `, searches at ${row.split_level}`);
  return section(
    'rules',
    'Rules against the searches',
    '',
    note('The schedules of all rules under one batch policy are taken as a front. Below 0, the searches did better.'),
    pooledRules.length > 0 &&
      intervalChart(
        'Hypervolume of the rules less that of the searches',
        pooledRules.map(name),
        [{ name: '', values: pooledRules.map((row) => estimate(row.difference, row.difference_ci95)) }],
        { zero: true },
      ),
    folded(
      'Table',
      table(rows, [
        { heading: 'Measure', value: (row) => nameOf(row.measure) },
        { heading: 'Rule', value: (row) => row.rule },
        { heading: 'Batch policy', value: (row) => row.policy },
        { heading: 'Searches at', value: (row) => row.split_level ?? '' },
        figureColumn('', (row) => estimate(row.rules), 'Rules'),
        figureColumn('', (row) => estimate(row.searches), 'Searches'),
        figureColumn('', (row) => estimate(row.difference, row.difference_ci95), 'Difference'),
      ]),
    ),
  );
}

/** @param {StudyData} study */
function studySections(study) {
  const measures = [...groupBy(study.summary, (row) => row.measure)].filter(([, [all]]) => all.mean !== null);
  const isZero = (/** @type {StudyRow[]} */ [all]) => all.mean === 0 && !all.sd;
  const zeros = measures.filter(([, rows]) => isZero(rows)).map(([measure]) => nameOf(measure).toLowerCase());
  return [
    measures.filter(([, rows]) => !isZero(rows)).map(([measure, rows]) => measureSection(measure, rows)),
    zeros.length > 0 && note(`These are 0 in every run: ${zeros.join(', ')}.`),
    study.rules.length > 0 && contestSection(study.rules),
  ];
}
