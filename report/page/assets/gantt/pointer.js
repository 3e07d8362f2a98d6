// The mouse and the keys of a Gantt chart.

/**
 * @param {Operation} operation
 * @param {MachineData[]} machines
 */
function describeOperation(operation, machines) {
  const { job, step, batch } = operation;
  return [
    `${job.id} · ${step} on ${toolName(machines[batch.machine], batch.tool)}`,
    `${formatInstant(batch.start)} to ${batch.isCut ? 'beyond the end' : formatInstant(batch.end)}`,
    waitOf(operation) > 0 && `Waited ${formatDuration(waitOf(operation))}`,
    batch.setup > 0 && `Setup of ${formatDuration(batch.setup)}`,
    batch.members.length > 1 && `In a batch of ${batch.members.length}`,
    ...remarksOn(operation),
    describeFate(job),
  ]
    .filter(Boolean)
    .join('\n');
}

/** @param {Stop} stop */
function describeStop({ kind, start, end }) {
  return `${capitalised(kind)} from ${formatInstant(start)} to ${formatInstant(end)}`;
}

/**
 * @param {GanttChart} gantt
 * @param {AnyChart} chart
 * @param {(job: Job | null) => void} onPick
 */
function followPointer(gantt, chart, onPick) {
  const { canvas } = chart;
  /** @type {{x: number, hasMoved: boolean} | null} */
  let drag = null;
  /** @param {MouseEvent} event */
  const placeOf = (event) => {
    const { left, top } = canvas.getBoundingClientRect();
    const [x, y] = [event.clientX - left, event.clientY - top];
    const isInside = x >= chart.chartArea.left && x <= chart.chartArea.right && y >= chart.chartArea.top;
    return {
      time: chart.scales.x.getValueForPixel(x) ?? 0,
      depth: isInside ? (chart.scales.y.getValueForPixel(y) ?? -1) : -1,
    };
  };
  /** @param {MouseEvent} event */
  const under = (event) => {
    const { time, depth } = placeOf(event);
    return gantt.scene.rows.find(time, depth, (2 * (gantt.view.max - gantt.view.min)) / chart.scales.x.width);
  };

  canvas.addEventListener('pointerdown', (event) => {
    if (event.button !== 0) return;
    drag = { x: event.clientX, hasMoved: false };
    canvas.setPointerCapture(event.pointerId);
  });
  canvas.addEventListener('pointermove', (event) => {
    if (drag && (drag.hasMoved || Math.abs(event.clientX - drag.x) > 4)) {
      gantt.pan((drag.x - event.clientX) / chart.scales.x.width);
      drag = { x: event.clientX, hasMoved: true };
      showTip('', event);
      return;
    }
    const { operation, stops } = under(event);
    canvas.style.cursor = operation ? 'pointer' : '';
    const lines = [
      ...(operation ? [describeOperation(operation, gantt.schedule.machines)] : []),
      ...stops.map(describeStop),
    ];
    showTip(lines.join('\n'), event);
  });
  canvas.addEventListener('pointerup', (event) => {
    if (drag && !drag.hasMoved) onPick(under(event).operation?.job ?? null);
    drag = null;
  });
  canvas.addEventListener('pointercancel', () => {
    drag = null;
  });
  canvas.addEventListener('pointerleave', (event) => showTip('', event));
  canvas.addEventListener('dblclick', (event) => gantt.zoom(2, placeOf(event).time));

  // The wheel alone goes on scrolling the page. A pinch on a touchpad comes as the wheel with Ctrl.
  canvas.addEventListener(
    'wheel',
    (event) => {
      if (event.ctrlKey || event.metaKey)
        gantt.zoom(Math.exp(-clamp(event.deltaY, -40, 40) / 100), placeOf(event).time);
      else if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) gantt.pan(event.deltaX / chart.scales.x.width);
      else return;
      event.preventDefault();
    },
    { passive: false },
  );

  /** @type {Record<string, () => void>} */
  const keys = {
    '+': () => gantt.zoom(2),
    '=': () => gantt.zoom(2),
    '-': () => gantt.zoom(0.5),
    0: () => gantt.showAll(),
    ArrowLeft: () => gantt.pan(-0.2),
    ArrowRight: () => gantt.pan(0.2),
    Escape: () => onPick(null),
  };
  canvas.tabIndex = 0;
  canvas.addEventListener('keydown', (event) => {
    if (!(event.key in keys) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    keys[event.key]();
  });
}
