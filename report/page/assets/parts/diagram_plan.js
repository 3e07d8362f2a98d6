// Where the boxes and links of a diagram go. Boxes stand in stages across the page, or if those are too many, in one
// line down it. Places are given along the flow and away from it, so that one set of formulas serves both.

/** @typedef {{stage: number, along: number, away: number}} Spot */

const MOST_STAGES = 8;

/** On which side of the boxes an arc runs, and how far from their middle it meets them. */
const ARCS = { forward: { side: -1, offset: 0.08 }, back: { side: 1, offset: 0.16 }, timer: { side: -1, offset: 0.3 } };

/**
 * Each box stands in the stage after all that feed it, so that branches lie side by side. Null if that takes too many
 * stages, or if an arc would have to pass through a neighbour.
 * @param {number} count
 * @param {DiagramLink[]} links
 */
function branchingStages(count, links) {
  const stages = Array.from({ length: count }, () => 0);
  for (const { from, to } of sortedBy(
    links.filter(({ kind }) => kind === 'forward'),
    (link) => link.to,
  )) {
    stages[to] = Math.max(stages[to], stages[from] + 1);
  }
  /** @type {(box: number, side: number) => boolean} */
  const isOutermost = (box, side) => box === (side < 0 ? stages.indexOf(stages[box]) : stages.lastIndexOf(stages[box]));
  const isClear = links.every(
    ({ from, to, kind }) =>
      (kind !== 'back' && stages[to] === stages[from] + 1) ||
      [from, to].every((box) => isOutermost(box, ARCS[kind].side)),
  );
  return isClear && extent(stages).max < MOST_STAGES && count <= 2 * MOST_STAGES ? stages : null;
}

class DiagramPlan {
  /**
   * @param {number} count of boxes, which are in the order of the flow
   * @param {DiagramLink[]} links
   */
  constructor(count, links) {
    const stages = branchingStages(count, links) ?? Array.from({ length: count }, (_, box) => box);
    const members = groupBy(stages.keys(), (box) => stages[box]);
    this.stageCount = members.size;
    this.hasBranches = members.size < count;
    this.isAcross = members.size <= MOST_STAGES;
    this.length = this.isAcross ? 128 : 26;
    this.thickness = this.isAcross ? 48 : 330;
    const pitch = !this.isAcross ? 42 : this.hasBranches ? 330 : 164;
    this.spots = stages.map((stage, box) => {
      const neighbours = members.get(stage) ?? [];
      return { stage, along: stage * pitch, away: (neighbours.indexOf(box) - (neighbours.length - 1) / 2) * 72 };
    });
  }

  /**
   * @param {number} along
   * @param {number} away
   */
  point(along, away) {
    return this.isAcross ? [along, away] : [away, along];
  }

  /**
   * The path of a link, the place of its label, and how far away it reaches.
   * @param {DiagramLink} link
   * @param {number} rank among the links of one kind between the same boxes
   */
  route({ from, to, kind }, rank) {
    const [start, end] = [this.spots[from], this.spots[to]];
    const isDirect = end.stage === start.stage + 1 && (kind === 'forward' || (kind === 'timer' && this.hasBranches));
    return isDirect ? this.direct(start, end, kind === 'timer' ? -9 - 7 * rank : 0) : this.arc(start, end, kind, rank);
  }

  /**
   * @param {Spot} start
   * @param {Spot} end
   * @param {number} shift away from the middle of the boxes
   */
  direct(start, end, shift) {
    const [leaves, enters] = [start.along + this.length / 2, end.along - this.length / 2];
    const [first, last] = [start.away + shift, end.away + shift];
    const bend = leaves + 0.25 * (enters - leaves);
    const straight = leaves + 0.5 * (enters - leaves);
    return {
      path:
        `M${this.point(leaves, first)} C${this.point(bend, first)} ` +
        `${this.point(bend, last)} ${this.point(straight, last)} ` +
        `L${this.point(enters, last)}`,
      labelAt: this.isAcross ? [enters - 8, shift < 0 ? last + shift : last + 12] : [12, (leaves + enters) / 2],
      anchor: this.isAcross ? 'end' : 'start',
      reach: last,
    };
  }

  /**
   * @param {Spot} start
   * @param {Spot} end
   * @param {DiagramLink['kind']} kind
   * @param {number} rank
   */
  arc(start, end, kind, rank) {
    const { side, offset } = ARCS[kind];
    const inward = (end.stage >= start.stage ? 1 : -1) * offset * this.length;
    const [leaves, enters] = [start.along + inward, end.along - inward];
    const [first, last] = [start, end].map(({ away }) => away + (side * this.thickness) / 2);

    const span = Math.abs(end.stage - start.stage);
    const passed = this.spots.filter(({ stage }) => (stage - start.stage) * (stage - end.stage) <= 0);
    const bulge = this.isAcross ? Math.max(24, 76 * Math.sqrt(span) - 46) : 24 + 380 * (span / this.stageCount) ** 0.7;
    const reach = side * (extent(passed.map(({ away }) => side * away)).max + this.thickness / 2 + bulge + 18 * rank);
    // The middle of a cubic curve is three quarters of the way to its handles.
    const handles = (4 * reach - (first + last) / 2) / 3;
    return {
      path:
        `M${this.point(leaves, first)} C${this.point(leaves, handles)} ` +
        `${this.point(enters, handles)} ${this.point(enters, last)}`,
      labelAt: this.point((leaves + enters) / 2, reach + side * (!this.isAcross ? 6 : span < 2 ? 8 : 0)),
      anchor: this.isAcross ? 'middle' : side < 0 ? 'end' : 'start',
      reach,
    };
  }

  /**
   * The corner and size of all, with room for labels.
   * @param {number[]} reaches of the links
   */
  frame(reaches) {
    const { min, max } = extent([
      ...reaches,
      ...this.spots.flatMap(({ away }) => [away - this.thickness / 2, away + this.thickness / 2]),
    ]);
    const margin = this.isAcross ? 18 : 150;
    const last = extent(this.spots.map(({ along }) => along)).max;
    return [
      ...this.point(-this.length / 2 - 8, min - margin),
      ...this.point(last + this.length + 16, max - min + 2 * margin),
    ];
  }
}
