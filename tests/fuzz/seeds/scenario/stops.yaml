machines:
  m:
    count: 2
    cost: 1.5
    load: 1 min
    unload: 2 min
    tool_order: longest_idle
    breakdowns: {between: {exponential: 9}, repair: {uniform: [1, 2]}, first: 3}
    maintenance: [{every: 20, duration: 1, first: 5}, {every_wafers: 100, first_wafers: 50, duration: 1}]
    shifts: {work: [[0, 6], [8, 20]], period: 24, pause: true}
routes: {r: [{machine: m, time: {triangular: [1, 2, 3]}}]}
releases: [{route: r, every: {gamma: {mean: 3, sd: 1}}, first: 1, lots: 2, due_after: 9}]
wip_cap: 5
simulation: {until: 60, warmup: 5, replications: 2}
