// A Gantt chart that zooms and scrolls. Its canvas is never taller than the window, however many tools there are.

const GANTT_AXIS_HEIGHT = 44;
const GANTT_NAME_LENGTH = 26;

/** @param {Row[]} rows */
function widthOfNames(rows) {
  const pen = /** @type {Pen} */ (el('canvas').getContext('2d'));
  pen.font = `12px ${Chart.defaults.font.family}`;
  return (
    16 + Math.max(30, extent(rows.map((row) => pen.measureText(shortened(row.name, GANTT_NAME_LENGTH)).width)).max)
  );
}

class GanttChart {
  /**
   * @param {Schedule} schedule
   * @param {GanttScene} scene
   * @param {(job: Job | null) => void} onPick
   */
  constructor(schedule, scene, onPick) {
    this.schedule = schedule;
    this.scene = scene;
    this.end = schedule.end || 1;
    this.view = { min: 0, max: this.end };
    this.fitsAll = false;
    /** Pixels for each unit of the rows' depth. */
    this.scale = 1;
    this.shownDepth = 0;
    this.labelWidth = 0;
    /** @type {AnyChart | null} */
    this.chart = null;

    this.plot = plot('Gantt chart of the schedule', this.measure(), this.config(), (chart) => {
      this.chart = chart;
      followPointer(this, chart, onPick);
    });
    this.track = el('div', {}, this.plot);
    this.element = el('div', { class: 'gantt' }, this.track);
    this.element.addEventListener('scroll', () => this.redraw());
    this.arrange();
  }

  /** Sets the scale, and gives the height of the canvas. Rows shrink a little before the chart begins to scroll. */
  measure() {
    const room = Math.max(380, innerHeight - 190) - GANTT_AXIS_HEIGHT;
    const fitting = room / this.scene.rows.height;
    this.scale = this.fitsAll || fitting >= 0.75 ? Math.min(fitting, 1.25) : 0.85;
    this.shownDepth = Math.min(this.scene.rows.height, room / this.scale);
    return Math.floor(this.shownDepth * this.scale) + GANTT_AXIS_HEIGHT;
  }

  /** To be called when the rows have changed. */
  arrange() {
    this.labelWidth = widthOfNames(this.scene.rows.rows);
    const height = `${this.measure()}px`;
    this.plot.style.setProperty('--height', height);
    this.element.style.setProperty('--height', height);
    this.track.style.height = `${Math.floor(this.scene.rows.height * this.scale) + GANTT_AXIS_HEIGHT}px`;
    this.chart?.resize();
    this.redraw();
  }

  /** @returns {ChartConfig} */
  config() {
    const paints = statePaints();
    const x = timeAxis(this.end, { symbol: report.unit, factor: 1 });
    const y = labelledAxis({ min: 0, max: this.shownDepth, reverse: true, grid: { display: false } }, ({ min, max }) =>
      this.rowTicks(min, max),
    );
    return {
      type: 'scatter',
      data: { datasets: [] },
      plugins: [{ id: 'bars', afterDraw: (chart) => new GanttPainter(chart, this.scene, paints).paint() }],
      options: {
        events: [],
        // Fixed margins keep the bars still while ticks come and go.
        layout: { autoPadding: false, padding: { right: 30 } },
        plugins: { legend: { display: false } },
        scales: {
          x: { ...x, position: 'top', afterFit: (scale) => Object.assign(scale, { paddingLeft: 0, paddingRight: 0 }) },
          y: {
            ...y,
            afterFit: (scale) => Object.assign(scale, { width: this.labelWidth, paddingTop: 0, paddingBottom: 0 }),
          },
        },
      },
    };
  }

  /**
   * As many names as fit.
   * @param {number} top
   * @param {number} bottom
   */
  rowTicks(top, bottom) {
    const ticks = [];
    let free = top + 5 / this.scale;
    for (const row of this.scene.rows.between(top, bottom)) {
      const value = row.top + row.height / 2;
      if (value < free || value > bottom - 5 / this.scale) continue;
      ticks.push({ value, label: [shortened(row.name, GANTT_NAME_LENGTH)] });
      free = value + 13 / this.scale;
    }
    return ticks;
  }

  redraw() {
    const scales = this.chart?.options.scales;
    if (!scales) return;
    const top = clamp(this.element.scrollTop / this.scale, 0, this.scene.rows.height - this.shownDepth);
    Object.assign(scales.x ?? {}, this.view);
    Object.assign(scales.y ?? {}, { min: top, max: top + this.shownDepth });
    this.chart?.update('none');
  }

  /**
   * @param {number} from
   * @param {number} span
   */
  show(from, span) {
    const min = clamp(from, 0, this.end - span);
    this.view = { min, max: min + span };
    this.redraw();
  }

  showAll() {
    this.show(0, this.end);
  }

  /**
   * @param {number} factor above 1 to zoom in
   * @param {number} about the time that stays in its place
   */
  zoom(factor, about = (this.view.min + this.view.max) / 2) {
    const { min, max } = this.view;
    const span = clamp((max - min) / factor, this.end * 1e-7, this.end);
    this.show(about - ((about - min) * span) / (max - min), span);
  }

  /** @param {number} share of the view, to the right */
  pan(share) {
    const span = this.view.max - this.view.min;
    this.show(this.view.min + share * span, span);
  }

  /**
   * Zooms to the time that the job spent in the fab, and scrolls to its first tool.
   * @param {Job} job
   */
  frame(job) {
    const last = job.operations[job.operations.length - 1];
    if (!last) return;
    const stay = last.batch.end - job.ready || this.end;
    this.element.scrollTop = (this.scene.rows.bandOf(job.operations[0].batch)?.top ?? 0) * this.scale - 60;
    this.show(job.ready - 0.05 * stay, Math.min(1.1 * stay, this.end));
  }
}
