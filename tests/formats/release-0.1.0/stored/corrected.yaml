machines: {clean: {}, furnace: {dispatch: sequence}}
routes:
  r: [{machine: clean, time: 1}, {machine: furnace, time: 3, timer: {limit: 2, on_expiry: record}}]
jobs:
  - {id: A, route: r, at_step: furnace, due: 20}
  - {id: B, route: r, at_step: furnace, due: 3}
  - {id: C, route: r, at_step: furnace, due: 9}
  - {id: D, route: r, due: 6}
  - {id: E, route: r, due: 7}
objectives: [weighted_tardiness, timer_violation]
optimizer: {algorithm: nsga2, population: 4, evaluations: 20000}
