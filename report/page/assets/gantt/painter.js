// Paints the bars between the axes of Chart.js. Its own bars are an object each, and too slow to zoom by the thousand.

/** @typedef {{rows: GanttRows, colouring: Colouring, job: Job | null}} GanttScene */

class GanttPainter {
  /**
   * @param {AnyChart} chart
   * @param {GanttScene} scene
   * @param {ReturnType<typeof statePaints>} paints
   */
  constructor(chart, scene, paints) {
    this.chart = chart;
    this.pen = chart.ctx;
    this.area = chart.chartArea;
    this.scene = scene;
    this.paints = paints;
    this.times = chart.scales.x;
    this.depths = chart.scales.y;
    this.pixelsPerTime = this.times.width / (this.times.max - this.times.min);
    this.pixelsPerDepth = this.depths.height / (this.depths.max - this.depths.min);
  }

  /**
   * Kept near the chart, since a canvas is slow and inexact with what lies far outside it.
   * @param {number} time
   */
  x(time) {
    return clamp(
      this.area.left + (time - this.times.min) * this.pixelsPerTime,
      this.area.left - 20,
      this.area.right + 20,
    );
  }

  /** @param {number} depth */
  y(depth) {
    return this.area.top + (depth - this.depths.min) * this.pixelsPerDepth;
  }

  /**
   * Even what takes no time gets a sliver.
   * @param {number} start
   * @param {number} end
   * @param {{top: number, height: number}} band
   * @returns {[x: number, y: number, width: number, height: number]}
   */
  box(start, end, { top, height }) {
    return [this.x(start), this.y(top), Math.max(this.x(end) - this.x(start), 0.75), height * this.pixelsPerDepth];
  }

  paint() {
    const { pen, area, scene } = this;
    const rows = scene.rows.between(this.depths.min, this.depths.max);
    const batches = rows.flatMap((row) => row.batches.filter((batch) => this.isInView(batch.taken, batch.end)));
    pen.save();
    pen.beginPath();
    pen.rect(area.left, area.top, area.right - area.left, area.bottom - area.top);
    pen.clip();
    pen.font = `10.5px ${Chart.defaults.font.family}`;
    pen.textAlign = 'center';
    pen.textBaseline = 'middle';

    for (const row of rows) this.paintGround(row);
    for (const batch of batches) this.paintBatch(batch);
    // A breakdown may interrupt an operation, so it lies on top.
    for (const row of rows) this.paintStops(row, ['breakdown', 'maintenance'], ROW.margin);
    for (const batch of batches) batch.members.forEach((operation) => this.paintMarks(operation));
    if (scene.job) this.paintPath(scene.job);
    pen.restore();
  }

  /**
   * @param {number} start
   * @param {number} end
   */
  isInView(start, end) {
    return end >= this.times.min && start <= this.times.max;
  }

  /** @param {Row} row */
  paintGround(row) {
    this.paintStops(row, ['off shift'], 0);
    const y = this.y(row.top);
    if (row.tool === 0)
      strokeLine(this.pen, COLOURS.line, [
        [this.area.left, y],
        [this.area.right, y],
      ]);
  }

  /**
   * @param {Row} row
   * @param {Stop['kind'][]} kinds
   * @param {number} margin
   */
  paintStops(row, kinds, margin) {
    for (const { kind, start, end } of row.stops) {
      if (!kinds.includes(kind) || !this.isInView(start, end)) continue;
      this.pen.fillStyle = this.paints[kind];
      this.pen.fillRect(...this.box(start, end, { top: row.top + margin, height: row.height - 2 * margin }));
    }
  }

  /** @param {Batch} batch */
  paintBatch(batch) {
    const { pen } = this;
    const band = this.scene.rows.bandOf(batch);
    if (!band) return;
    if (batch.start > batch.taken) {
      pen.fillStyle = this.paints.setup;
      pen.fillRect(...this.box(batch.taken, batch.start, band));
    }
    for (const operation of batch.members) this.paintOperation(operation);
    const box = this.box(batch.start, batch.end, band);
    if (box[2] < 4 || box[3] < 4) return;
    pen.strokeStyle = COLOURS.muted;
    pen.lineWidth = batch.members.length > 1 ? 1 : 0.5;
    pen.strokeRect(...box);
  }

  /** @param {Operation} operation */
  paintOperation(operation) {
    const { pen, area } = this;
    const slice = this.scene.rows.sliceOf(operation);
    if (!slice) return;
    const [x, y, width, height] = this.box(operation.batch.start, operation.batch.end, slice);
    pen.fillStyle = this.scene.colouring.colourOf(operation);
    pen.fillRect(x, y, width, height);
    if (operation.member > 0 && height >= 4) {
      pen.fillStyle = '#fff';
      pen.fillRect(x, y - 0.4, width, 0.8);
    }
    const left = Math.max(x, area.left) + 10 * marksOf(operation).length;
    const right = Math.min(x + width, area.right);
    if (height < 9.5 || right - left < 10) return;
    const label = shortened(operation.job.id, 30);
    if (pen.measureText(label).width > right - left - 2) return;
    pen.fillStyle = COLOURS.ink;
    pen.fillText(label, (left + right) / 2, y + height / 2 + 0.5);
  }

  /** @param {Operation} operation */
  paintMarks(operation) {
    const slice = this.scene.rows.sliceOf(operation);
    if (!slice) return;
    const [x, y, width, height] = this.box(operation.batch.start, operation.batch.end, slice);
    const radius = clamp(Math.min(height / 2, width), 2.5, 4.2);
    marksOf(operation).forEach((kind, index) => {
      drawMark(this.pen, kind, x + Math.min(radius + 2, width / 2) + 10 * index, y + height / 2, radius);
    });
  }

  /**
   * Fades all else. A wait is a bold line before the bar, and a thin one leads there from the step before.
   * @param {Job} job
   */
  paintPath(job) {
    const { pen, area } = this;
    pen.fillStyle = '#ffffffb8';
    pen.fillRect(area.left, area.top, area.right - area.left, area.bottom - area.top);
    /** @type {[number, number] | null} */
    let last = null;
    for (const operation of job.operations) {
      const { arrival, batch } = operation;
      const slice = this.scene.rows.sliceOf(operation);
      if (!slice) {
        last = null;
        continue;
      }
      const y = this.y(slice.top + slice.height / 2);
      if (last)
        strokeLine(pen, COLOURS.ink, [last, [this.x(arrival), last[1]], [this.x(arrival), y]], { dash: [2, 2] });
      if (last && operation.sentBack && vainWaitOf(operation) > 0) {
        strokeLine(pen, COLOURS.vermilion, [last, [this.x(operation.sentBack.time), last[1]]], {
          width: 3,
          dash: [5, 3],
        });
      }
      strokeLine(
        pen,
        COLOURS.vermilion,
        [
          [this.x(arrival), y],
          [this.x(batch.taken), y],
        ],
        { width: 3 },
      );
      pen.fillStyle = this.paints.setup;
      if (batch.start > batch.taken) pen.fillRect(...this.box(batch.taken, batch.start, slice));
      this.paintOperation(operation);
      pen.strokeStyle = COLOURS.ink;
      pen.lineWidth = 1.5;
      pen.strokeRect(...this.box(batch.start, batch.end, slice));
      this.paintMarks(operation);
      last = [this.x(batch.end), y];
    }
    if (job.due !== null) drawMarker(this.chart, 'x', job.due, 'due');
  }
}
