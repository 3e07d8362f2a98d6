// Where things lie in a Gantt chart, from top to bottom. The unit is a pixel of a chart that has room.

/**
 * @typedef {object} Row
 * @property {string} name
 * @property {number} machine
 * @property {number} tool
 * @property {number} top
 * @property {number} height
 * @property {number} lanes more than one where a cascading tool holds several batches at once
 * @property {Batch[]} batches
 * @property {Stop[]} stops
 */

const ROW = { least: 24, member: 13, mostMembers: 6, margin: 3 };

class GanttRows {
  /**
   * @param {Schedule} schedule
   * @param {(machine: MachineData) => boolean} isShown
   */
  constructor({ machines, batches, stops }, isShown) {
    /** @type {Row[]} */
    this.rows = [];
    /** @type {Map<Batch, {row: Row, lane: number}>} */
    this.places = new Map();
    this.height = 0;

    const key = (/** @type {{machine: number, tool: number}} */ { machine, tool }) => tool * machines.length + machine;
    const batchesOf = groupBy(batches, key);
    const stopsOf = groupBy(stops, key);
    machines.forEach((data, machine) => {
      for (let tool = 0; isShown(data) && tool < data.tools; ++tool) {
        const id = key({ machine, tool });
        this.add({
          name: toolName(data, tool),
          machine,
          tool,
          top: this.height,
          height: 0,
          lanes: 1,
          batches: batchesOf.get(id) ?? [],
          stops: stopsOf.get(id) ?? [],
        });
      }
    });
  }

  /** @param {Row} row */
  add(row) {
    /** @type {number[]} */
    const laneEnds = [];
    let members = 1;
    for (const batch of row.batches) {
      const free = laneEnds.findIndex((end) => end <= batch.taken);
      const lane = free < 0 ? laneEnds.length : free;
      laneEnds[lane] = batch.end;
      this.places.set(batch, { row, lane });
      members = Math.max(members, batch.members.length);
    }
    row.lanes = Math.max(laneEnds.length, 1);
    row.height = Math.max(ROW.least, Math.min(members * row.lanes, ROW.mostMembers) * ROW.member + 2 * ROW.margin);
    this.height += row.height;
    this.rows.push(row);
  }

  /**
   * @param {number} top
   * @param {number} bottom
   */
  between(top, bottom) {
    return this.rows.filter((row) => row.top + row.height > top && row.top < bottom);
  }

  /**
   * Null if its row is not shown.
   * @param {Batch} batch
   */
  bandOf(batch) {
    const place = this.places.get(batch);
    if (!place) return null;
    const height = (place.row.height - 2 * ROW.margin) / place.row.lanes;
    return { top: place.row.top + ROW.margin + place.lane * height, height };
  }

  /**
   * The members of a batch lie one below the other.
   * @param {Operation} operation
   */
  sliceOf({ batch, member }) {
    const band = this.bandOf(batch);
    if (!band) return null;
    const height = band.height / batch.members.length;
    return { top: band.top + member * height, height };
  }

  /**
   * What lies at a place, or failing that within `reach` of its time.
   * @param {number} time
   * @param {number} depth
   * @param {number} reach
   */
  find(time, depth, reach) {
    const [row] = this.between(depth, depth + 1e-9);
    const miss = (/** @type {Batch} */ batch) => Math.max(batch.taken - time, time - batch.end, 0);
    const isAtDepth = (/** @type {Operation} */ operation) => {
      const slice = this.sliceOf(operation);
      return slice !== null && depth >= slice.top && depth <= slice.top + slice.height;
    };
    const near = sortedBy(row?.batches.filter((batch) => miss(batch) <= reach) ?? [], miss);
    return {
      operation: near.flatMap((batch) => batch.members).find(isAtDepth),
      stops: row?.stops.filter((stop) => time >= stop.start - reach && time <= stop.end + reach) ?? [],
    };
  }
}
