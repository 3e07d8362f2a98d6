# All times are whole quarters of an hour, so that the page shows them without rounding.
machines:
  oven: {batch: {max: 2, compatible: true}, dispatch: priority}
  etch: {count: 2, dispatch: priority, recipes: {short: 1, long: 3.5}, setup: {default: 0.5}}
routes:
  main:
    - {machine: oven, time: 1.5}
    - {machine: etch, timer: {limit: 0.5, on_expiry: record}}
jobs:
  - {id: A, route: main, recipes: {etch: long}, due: 5, weight: 5}
  - {id: B, route: main, recipes: {etch: long}, due: 6, weight: 4}
  - {id: C, route: main, recipes: {etch: long}, due: 8, weight: 3}
  - {id: D, route: main, recipes: {etch: short}, due: 12}
  - {id: E, route: main, recipes: {etch: short}, due: 11}
  - {id: F, route: main, recipes: {etch: short}, due: 4, ready: 1}
  - {id: G, route: main, recipes: {etch: short}, due: 9}
  - {id: H, route: main, recipes: {etch: long}, due: 7, weight: 2, ready: 2}
objectives: [weighted_tardiness, mean_cycle_time]
optimizer: {evaluations: 2000}
