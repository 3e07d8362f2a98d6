// The jobs of a schedule, as a list and one by one.

/** @param {Job} job */
function describeFate(job) {
  if (job.fate === 'scrapped') return `Scrapped at ${formatInstant(job.left)}`;
  const lateness = job.tardiness > 0 ? `, ${formatDuration(job.tardiness)} late` : '';
  if (job.fate === 'unfinished') return `Unfinished at the end${lateness}`;
  return `Completed at ${formatInstant(job.left)}${lateness || (job.due === null ? '' : ', on time')}`;
}

/** @param {Operation} operation */
function remarksOn(operation) {
  const { violation, sentBack } = operation;
  const vain = vainWaitOf(operation) > 0 ? `, after waiting ${formatDuration(vainWaitOf(operation))} in vain` : '';
  return [
    ...(sentBack ? [`${MARK_SHAPES[sentBack.cause].label} at ${formatInstant(sentBack.time)}${vain}`] : []),
    ...(violation > 0 ? [`Timer violated by ${formatDuration(violation)}`] : []),
  ];
}

/**
 * @template T
 * @param {string} heading
 * @param {(row: T) => number} value NaN for none
 * @returns {Column<T>}
 */
function instantColumn(heading, value) {
  if (report.start === null) return { heading: `${heading} (${report.unit})`, value };
  return { heading, value, show: (row) => (Number.isNaN(value(row)) ? '–' : formatDate(value(row))) };
}

/**
 * @param {Job[]} jobs
 * @param {(job: Job) => void} onPick
 */
function jobTable(jobs, onPick) {
  const completion = (/** @type {Job} */ job) => (job.fate === 'completed' ? job.left : NaN);
  return table(
    sortedBy(jobs, (job) => -job.tardiness),
    [
      { heading: 'Job', value: (job) => job.id, show: (job) => button(job.id, () => onPick(job)) },
      { heading: 'Product', value: (job) => job.product },
      { heading: 'State', value: (job) => (job.due === null && job.fate === 'completed' ? 'Completed' : fateOf(job)) },
      { heading: 'Weight', value: (job) => job.weight },
      instantColumn('Ready', (job) => job.ready),
      instantColumn('Due', (job) => job.due ?? NaN),
      instantColumn('Completed', completion),
      { heading: `Late by (${report.unit})`, value: (job) => job.tardiness || NaN },
      { heading: titleOf('cycle_time'), value: (job) => completion(job) - job.ready },
      {
        heading: `Waited (${report.unit})`,
        value: ({ operations }) => sum(operations.map(waitOf)) + sum(operations.map(vainWaitOf)),
      },
    ],
  );
}

/**
 * @param {Job} job
 * @param {MachineData[]} machines
 */
function pathTable({ operations }, machines) {
  const longest = extent(operations.map(waitOf)).max;
  /** @param {Operation} operation */
  const waitWithMeter = (operation) => {
    const meter = el('span', { class: 'meter' });
    meter.style.width = `${longest > 0 ? (70 * waitOf(operation)) / longest : 0}px`;
    return [formatNumber(waitOf(operation)), el('span', { class: 'gauge' }, meter)];
  };
  return table(operations, [
    { heading: 'Step', value: ({ step }) => step },
    { heading: 'Tool', value: ({ batch }) => toolName(machines[batch.machine], batch.tool) },
    instantColumn('Arrived', ({ arrival }) => arrival),
    { heading: `Waited (${report.unit})`, value: waitOf, show: waitWithMeter },
    { heading: `Setup (${report.unit})`, value: ({ batch }) => batch.setup || NaN },
    instantColumn('Start', ({ batch }) => batch.start),
    instantColumn('End', ({ batch }) => (batch.isCut ? NaN : batch.end)),
    {
      heading: 'In a batch with',
      value: ({ batch, job }) =>
        batch.members
          .filter((other) => other.job !== job)
          .map((other) => other.job.id)
          .join(', '),
    },
    { heading: 'Remarks', value: (operation) => remarksOn(operation).join('. ') },
  ]);
}

/**
 * @param {Job} job
 * @param {MachineData[]} machines
 * @param {Content} buttons
 */
function jobPanel(job, machines, buttons) {
  const byMachine = [...groupBy(job.operations, ({ batch }) => batch.machine)].map(([machine, operations]) => ({
    name: machines[machine].name,
    wait: sum(operations.map(waitOf)),
  }));
  const [worst] = sortedBy(byMachine, ({ wait }) => -wait);
  const total = sum(byMachine.map(({ wait }) => wait));
  const due = job.due === null ? '' : `, due at ${formatInstant(job.due)}`;
  const vain = sum(job.operations.map(vainWaitOf));
  return el(
    'div',
    { class: 'job' },
    el('div', { class: 'heading' }, el('h3', {}, job.id), controls(buttons)),
    el(
      'p',
      {},
      `Ready at ${formatInstant(job.ready)}${due}. ${describeFate(job)}. `,
      total > 0 &&
        `It waited ${formatDuration(total)} for these steps, ` +
          `most of all at ${worst.name} (${formatDuration(worst.wait)}). `,
      vain > 0 && `It waited ${formatDuration(vain)} in vain before timers sent it back.`,
    ),
    job.operations.length > 0 && pathTable(job, machines),
  );
}
