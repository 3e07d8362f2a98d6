// Draws boxes and the links between them, where diagram_plan.js puts them.

/**
 * @typedef {{name: string, detail: string, isLooped: boolean}} DiagramBox
 * @typedef {{from: number, to: number, kind: 'forward' | 'back' | 'timer', label: string}} DiagramLink
 */

const LINK_STYLES = {
  forward: { colour: COLOURS.muted, dash: [] },
  back: { colour: COLOURS.blue, dash: [] },
  timer: { colour: COLOURS.vermilion, dash: [5, 3] },
};

/**
 * @param {DiagramPlan} plan
 * @param {DiagramBox} box
 * @param {number} place
 */
function drawBox(plan, { name, detail, isLooped }, place) {
  const [x, y] = plan.point(plan.spots[place].along, plan.spots[place].away);
  const [width, height] = plan.point(plan.length, plan.thickness);
  const texts = plan.isAcross
    ? [
        { x, y: y - 8 },
        { x, y: y + 10 },
      ]
    : [
        { x: x - width / 2 + 10, y, 'text-anchor': 'start' },
        { x: x + width / 2 - 10, y, 'text-anchor': 'end' },
      ];
  return svg(
    'g',
    { class: isLooped ? 'box looped' : 'box' },
    svg('title', {}, `${name}\n${detail}`),
    svg('rect', { x: x - width / 2, y: y - height / 2, width, height, rx: 6 }),
    svg('text', { class: 'name', 'text-anchor': 'middle', ...texts[0] }, shortened(name, plan.isAcross ? 15 : 21)),
    svg('text', { class: 'detail', 'text-anchor': 'middle', ...texts[1] }, detail),
  );
}

/**
 * Pointing at a box fades the links of the others.
 * @param {DiagramBox[]} boxes
 * @param {DiagramLink[]} links
 */
function diagram(boxes, links) {
  const plan = new DiagramPlan(boxes.length, links);
  const routes = [...groupBy(links, ({ from, to, kind }) => `${from} ${to} ${kind}`).values()].flatMap((parallel) =>
    parallel.map((link, rank) => {
      const {
        path,
        labelAt: [x, y],
        anchor,
        reach,
      } = plan.route(link, rank);
      const { colour, dash } = LINK_STYLES[link.kind];
      return {
        link,
        reach,
        line: svg('path', {
          class: 'link',
          d: path,
          stroke: colour,
          'stroke-dasharray': dash.join(' '),
          'marker-end': `url(#arrow-${link.kind})`,
        }),
        label: link.label
          ? svg('text', { class: `label ${link.kind}`, x, y, 'text-anchor': anchor }, link.label)
          : null,
      };
    }),
  );
  /** @param {number | null} place */
  const highlight = (place) => {
    for (const { link, line, label } of routes) {
      const isNear = link.from === place || link.to === place;
      for (const element of [line, label]) {
        element?.classList.toggle('near', isNear);
        element?.classList.toggle('faint', place !== null && !isNear);
      }
    }
  };
  const drawn = boxes.map((box, place) => {
    const group = drawBox(plan, box, place);
    group.addEventListener('pointerenter', () => highlight(place));
    group.addEventListener('pointerleave', () => highlight(null));
    return group;
  });
  const arrows = Object.entries(LINK_STYLES).map(([kind, { colour }]) =>
    svg(
      'marker',
      {
        id: `arrow-${kind}`,
        viewBox: '0 0 8 8',
        refX: 8,
        refY: 4,
        markerWidth: 8,
        markerHeight: 8,
        markerUnits: 'userSpaceOnUse',
        orient: 'auto',
      },
      svg('path', { d: 'M0,0 L8,4 L0,8 z', fill: colour }),
    ),
  );

  const [x, y, width, height] = plan.frame(routes.map(({ reach }) => reach));
  return svg(
    'svg',
    {
      class: links.length > 40 ? 'diagram crowded' : 'diagram',
      viewBox: `${x} ${y} ${width} ${height}`,
      width,
      height,
      role: 'img',
      'aria-label': 'The layout',
    },
    svg('defs', {}, arrows),
    routes.map(({ line }) => line),
    drawn,
    routes.map(({ label }) => label),
  );
}
