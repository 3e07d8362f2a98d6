// Draws boxes in a line, with arcs between them: across the page if they fit, and otherwise down it.

/**
 * @typedef {{name: string, detail: string, isLooped: boolean}} DiagramBox
 * @typedef {{from: number, to: number, kind: 'forward' | 'back' | 'timer', label: string}} DiagramLink
 */

const LINK_STYLES = {
  forward: { colour: COLOURS.muted, dash: [], side: -1, offset: 0.08 },
  back: { colour: COLOURS.blue, dash: [], side: 1, offset: 0.16 },
  timer: { colour: COLOURS.vermilion, dash: [5, 3], side: -1, offset: 0.3 },
};

/** Places are given along the line and away from it, so that one set of formulas serves both directions. */
class DiagramLine {
  /** @param {number} count of boxes */
  constructor(count) {
    this.count = count;
    this.isAcross = count <= 8;
    this.length = this.isAcross ? 128 : 26;
    this.thickness = this.isAcross ? 48 : 330;
    this.pitch = this.isAcross ? 164 : 42;
  }

  /**
   * @param {number} along
   * @param {number} away
   */
  point(along, away) {
    return this.isAcross ? [along, away] : [away, along];
  }

  /**
   * How far an arc over so many boxes bulges.
   * @param {number} span
   */
  bulge(span) {
    return this.isAcross ? 20 + 16 * span : 24 + 380 * (span / this.count) ** 0.7;
  }

  /**
   * The path of a link, the place of its label, and how far it reaches from the line.
   * @param {DiagramLink} link
   * @param {number} rank among the links of one kind between the same boxes
   */
  route({ from, to, kind }, rank) {
    const [start, end] = [from * this.pitch, to * this.pitch];
    if (kind === 'forward' && to === from + 1) {
      const path = `M${this.point(start + this.length / 2, 0)} L${this.point(end - this.length / 2, 0)}`;
      return { path, label: this.point((start + end) / 2, -this.thickness / 2 - 8), reach: 0 };
    }
    const { side, offset } = LINK_STYLES[kind];
    const inward = (to >= from ? 1 : -1) * offset * this.length;
    const [leaves, enters] = [start + inward, end - inward];
    const edge = side * this.thickness / 2;
    const bulge = side * (this.bulge(Math.abs(to - from)) + (kind === 'timer' ? 8 + 18 * rank : 0));
    // A cubic curve reaches three quarters of the way to its handles.
    const handles = edge + bulge * 4 / 3;
    return {
      path: `M${this.point(leaves, edge)} C${this.point(leaves, handles)} ${this.point(enters, handles)} ${this.point(enters, edge)}`,
      label: this.point((leaves + enters) / 2, edge + bulge + (this.isAcross ? side * 8 : side * 6)),
      reach: edge + bulge,
    };
  }

  /**
   * @param {DiagramBox} box
   * @param {number} place
   */
  draw({ name, detail, isLooped }, place) {
    const [x, y] = this.point(place * this.pitch, 0);
    const [width, height] = this.point(this.length, this.thickness);
    const texts = this.isAcross
      ? [{ x, y: y - 8 }, { x, y: y + 10 }]
      : [{ x: x - width / 2 + 10, y, 'text-anchor': 'start' }, { x: x + width / 2 - 10, y, 'text-anchor': 'end' }];
    return svg('g', { class: isLooped ? 'box looped' : 'box' },
      svg('title', {}, `${name}\n${detail}`),
      svg('rect', { x: x - width / 2, y: y - height / 2, width, height, rx: 6 }),
      svg('text', { class: 'name', 'text-anchor': 'middle', ...texts[0] }, shortened(name, this.isAcross ? 15 : 21)),
      svg('text', { class: 'detail', 'text-anchor': 'middle', ...texts[1] }, detail));
  }
}

/**
 * Pointing at a box fades the links of the others.
 * @param {DiagramBox[]} boxes
 * @param {DiagramLink[]} links
 */
function diagram(boxes, links) {
  const line = new DiagramLine(boxes.length);
  const isCrowded = links.length > 40;
  const routed = [...groupBy(links, ({ from, to, kind }) => `${from} ${to} ${kind}`).values()]
    .flatMap((parallel) => parallel.map((link, rank) => ({ ...link, ...line.route(link, rank), text: link.label })));
  const arcs = routed.map(({ kind, path, label: [x, y], text }) => {
    const { colour, dash, side } = LINK_STYLES[kind];
    const anchor = line.isAcross ? 'middle' : side < 0 ? 'end' : 'start';
    return svg('g', { class: `link ${kind}` },
      svg('path', { d: path, stroke: colour, 'stroke-dasharray': dash.join(' '), 'marker-end': `url(#arrow-${kind})` }),
      text !== '' && svg('text', { x, y, 'text-anchor': anchor }, text));
  });
  const drawn = boxes.map((box, place) => {
    const group = line.draw(box, place);
    group.addEventListener('pointerenter', () => routed.forEach(({ from, to }, at) => {
      arcs[at].classList.add(from === place || to === place ? 'near' : 'faint');
    }));
    group.addEventListener('pointerleave', () => arcs.forEach((arc) => arc.classList.remove('near', 'faint')));
    return group;
  });
  const arrows = Object.entries(LINK_STYLES).map(([kind, { colour }]) => svg('marker',
    { id: `arrow-${kind}`, viewBox: '0 0 8 8', refX: 8, refY: 4, markerWidth: 8, markerHeight: 8, markerUnits: 'userSpaceOnUse', orient: 'auto' },
    svg('path', { d: 'M0,0 L8,4 L0,8 z', fill: colour })));

  const { min, max } = extent([-line.thickness / 2, line.thickness / 2, ...routed.map(({ reach }) => reach)]);
  const margin = line.isAcross ? 20 : 150;
  const corner = line.point(-line.length / 2 - 8, min - margin);
  const [width, height] = line.point((boxes.length - 1) * line.pitch + line.length + 16, max - min + 2 * margin);
  return svg('svg',
    { class: isCrowded ? 'diagram crowded' : 'diagram', viewBox: [...corner, width, height].join(' '), width, height, role: 'img', 'aria-label': 'The layout' },
    svg('defs', {}, arrows), arcs, drawn);
}
