// The Gantt chart with its controls, its legend and its jobs.

/**
 * The id of the selected job, which stays selected from one schedule to the next.
 * @type {string | null}
 */
let followedJob = null;

/**
 * @param {MachineData[]} machines
 * @returns {{name: string, isShown: (machine: MachineData) => boolean}[]}
 */
function machineFilters(machines) {
  const areas = [...new Set(machines.map(({ area }) => area))].filter(Boolean);
  /** @type {ReturnType<typeof machineFilters>} */
  const all = [{ name: 'all machines', isShown: () => true }];
  return all.concat(
    areas.map((area) => ({ name: `area ${area}`, isShown: (machine) => machine.area === area })),
    machines.map((chosen) => ({ name: chosen.name, isShown: (machine) => machine === chosen })),
  );
}

/**
 * @param {Job[]} jobs
 * @param {(job: Job) => void} onFound
 */
function jobFinder(jobs, onFound) {
  const input = el('input', { type: 'search', name: 'Find job', size: 12, placeholder: 'id, then Enter' });
  input.addEventListener('input', () => input.setCustomValidity(''));
  input.addEventListener('change', () => {
    const text = input.value.trim().toLowerCase();
    if (!text) return;
    const found =
      jobs.find(({ id }) => id === input.value) ??
      jobs.find(({ id }) => id.toLowerCase() === text) ??
      jobs.find(({ id }) => id.toLowerCase().includes(text));
    if (found) onFound(found);
    input.setCustomValidity(found ? '' : 'No job has such an id.');
    input.reportValidity();
  });
  return el('label', {}, 'Find job', input);
}

/** @param {Schedule} schedule */
function describeSchedule({ machines, jobs, operations, omitted, end }) {
  const late = jobs.filter((job) => job.tardiness > 0).length;
  const cut =
    `the chart ends at ${formatInstant(end)}, and leaves out the ${counted(omitted, 'operation')} after that. ` +
    'The file operations.csv of a simulation has them all';
  return [
    note(
      `${counted(jobs.length, 'job')}${late ? `, ${formatNumber(late)} of them late` : ''}; `,
      `${counted(operations.length, 'operation')} on ${counted(sum(machines.map(({ tools }) => tools)), 'tool')}. `,
      hint('Click a bar to follow its job. Ctrl + wheel or a double click zooms, and dragging moves.'),
    ),
    omitted > 0 && doubt(cut),
  ];
}

/**
 * @param {Schedule} schedule
 * @param {string} subject
 */
function scheduleSection(schedule, subject) {
  const colourings = colouringsOf(schedule);
  const filters = machineFilters(schedule.machines);
  /** @type {GanttScene} */
  const scene = { rows: new GanttRows(schedule, () => true), colouring: colourings[0], job: null };
  const gantt = new GanttChart(schedule, scene, pick);
  const key = el('div', {}, ganttLegend(schedule, scene.colouring));
  const details = el('div', { 'aria-live': 'polite' });

  /** @param {Job | null} job */
  function pick(job) {
    scene.job = job;
    followedJob = job?.id ?? null;
    fill(
      details,
      job && [
        pathLegend(job),
        jobPanel(job, schedule.machines, [
          button('Zoom to it', () => gantt.frame(job)),
          button('Close', () => pick(null)),
        ]),
      ],
    );
    gantt.redraw();
  }
  /** @param {Job} job */
  function visit(job) {
    pick(job);
    gantt.frame(job);
    gantt.element.scrollIntoView({ block: 'nearest' });
  }
  pick(schedule.jobs.find(({ id }) => id === followedJob) ?? null);

  const scrolls = gantt.shownDepth < scene.rows.height - 1;
  return section(
    'schedule',
    'Schedule',
    subject,
    describeSchedule(schedule),
    controls(
      el(
        'span',
        { class: 'buttons' },
        button('+', () => gantt.zoom(2), 'Zoom in'),
        button('−', () => gantt.zoom(0.5), 'Zoom out'),
        button('Whole run', () => gantt.showAll()),
      ),
      colourings.length > 1 &&
        chooser(
          'Colour by',
          colourings.map(({ name }) => name),
          0,
          (index) => {
            scene.colouring = colourings[index];
            fill(key, ganttLegend(schedule, scene.colouring));
            gantt.redraw();
          },
        ),
      schedule.machines.length > 1 &&
        chooser(
          'Show',
          filters.map(({ name }) => name),
          0,
          (index) => {
            scene.rows = new GanttRows(schedule, filters[index].isShown);
            gantt.arrange();
          },
        ),
      scrolls &&
        chooser('Rows', ['scroll', 'fit in the window'], 0, (index) => {
          gantt.fitsAll = index === 1;
          gantt.arrange();
        }),
      jobFinder(schedule.jobs, visit),
    ),
    el('div', { class: 'together' }, key, gantt.element),
    details,
    schedule.jobs.length > 0 && folded('Jobs, the most overdue first', jobTable(schedule.jobs, visit)),
  );
}
