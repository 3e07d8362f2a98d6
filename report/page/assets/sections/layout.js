// The machines in the order of the flow, with the moves, loops and timers between them.

/** In the order of OnExpiry. */
const CONSEQUENCES = ['recirculate', 'record', 'scrap'];

/**
 * @param {number} shortest
 * @param {number} longest
 */
function formatLimits(shortest, longest) {
  return `${longest > shortest ? `${formatNumber(shortest)} to ` : ''}${formatDuration(longest)}`;
}

/**
 * @param {LayoutData} layout
 * @param {boolean} byArea whether the machines of an area share a box
 */
function layoutDiagram({ machines, flow }, byArea) {
  const { moves, timers, loops } = pooled(flow);
  const looped = new Set(loops.flat().map((machine) => machines[machine]));
  const groups = sortedBy(
    [...groupBy(machines, (machine) => (byArea && machine.area) || machine).values()],
    (members) => sum(members.map(({ place }) => place)) / members.length,
  );
  const places = new Map(groups.flatMap((members, place) => members.map((machine) => [machine, place])));
  const placeOf = (/** @type {number} */ machine) => places.get(machines[machine]) ?? 0;

  const boxes = groups.map((members) => {
    const [{ name, area, batch, in_wafers }] = members;
    const tools = counted(sum(members.map((machine) => machine.tools)), 'tool');
    const isLooped = members.some((machine) => looped.has(machine));
    if (byArea && area) return { name: area, detail: `${counted(members.length, 'machine')}, ${tools}`, isLooped };
    return {
      name,
      detail: batch > 1 ? `${tools}, ${in_wafers ? `${batch} wafers` : `batch of ${batch}`}` : tools,
      isLooped,
    };
  });
  /** @type {DiagramLink[]} */
  const links = [];
  for (const same of groupBy(moves, ([from, to]) => `${placeOf(from)} ${placeOf(to)}`).values()) {
    const [from, to] = same[0].slice(0, 2).map(placeOf);
    links.push({
      from,
      to,
      kind: to > from ? 'forward' : 'back',
      label: same.some((move) => move[3] > 0) ? 'rework' : '',
    });
  }
  for (const same of groupBy(
    timers,
    ([from, to, , , onExpiry]) => `${placeOf(from)} ${placeOf(to)} ${onExpiry}`,
  ).values()) {
    const [[from, to, , , onExpiry]] = same;
    const { min, max } = extent(same.flatMap((timer) => timer.slice(2, 4)));
    links.push({
      from: placeOf(from),
      to: placeOf(to),
      kind: 'timer',
      label: `${formatLimits(min, max)}, ${CONSEQUENCES[onExpiry]}`,
    });
  }
  /** @type {(kind: DiagramLink['kind'], label: string) => LegendEntry | false} */
  const entry = (kind, label) =>
    links.some((link) => link.kind === kind) &&
    lineSample(label, LINK_STYLES[kind].colour, { width: 2, dash: LINK_STYLES[kind].dash });
  return [
    legend([
      entry('forward', 'Move'),
      entry('back', 'Move against the flow'),
      entry('timer', 'Timer, with its limit'),
      looped.size > 0 && [
        'In a loop',
        (pen) => Object.assign(pen, { strokeStyle: COLOURS.blue, lineWidth: 2 }).strokeRect(1, 1, 20, 12),
      ],
    ]),
    diagram(boxes, links),
  ];
}

/**
 * @param {LayoutData} layout
 * @param {string} subject
 */
function layoutSection(layout, subject) {
  const { machines } = layout;
  const { timers, loops } = pooled(layout.flow);
  const hasAreas = machines.some(({ area }) => area);
  const byArea = hasAreas && machines.length > 20;
  const picture = el('div', { class: 'together' }, layoutDiagram(layout, byArea));
  const loopNames = loops.map((loop) =>
    loop.length > 8 ? counted(loop.length, 'machine') : loop.map((at) => machines[at].name).join(', '),
  );
  return section(
    'layout',
    'Layout',
    subject,
    note(
      `${counted(machines.length, 'machine')} with ${counted(sum(machines.map(({ tools }) => tools)), 'tool')}. `,
      loops.length > 0 && `Lots can go round in a loop through ${loopNames.join('; and through ')}. `,
      machines.length > 2 && hint('Point at a box to see only its links.'),
    ),
    hasAreas &&
      controls(
        chooser('A box for each', ['machine', 'area'], Number(byArea), (index) =>
          fill(picture, layoutDiagram(layout, index === 1)),
        ),
      ),
    picture,
    timers.length > 0 &&
      folded(
        'Table of timer limits',
        table(timers, [
          { heading: 'From', value: ([from]) => machines[from].name },
          { heading: 'To', value: ([, to]) => machines[to].name },
          { heading: 'Limit', value: (timer) => timer[2], show: (timer) => formatLimits(timer[2], timer[3]) },
          { heading: 'On expiry', value: (timer) => CONSEQUENCES[timer[4]] },
        ]),
      ),
  );
}
