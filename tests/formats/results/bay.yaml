format: 1
machines:
  oven: {dispatch: sequence, batch: {max: 3, compatible: true}, recipes: {short: 2, long: 3}}
  etch: {recipes: {E1: 1, E2: 2}, setup: {default: 30 min}}
routes:
  main: [{name: bake, machine: oven}, {machine: etch, timer: {limit: 2, on_expiry: record}}]
jobs:
  - {id: A, route: main, recipes: {bake: long, etch: E1}, due: 9, weight: 2}
  - {id: B, route: main, recipes: {bake: short, etch: E2}, due: 5}
  - {id: C, route: main, recipes: {bake: short, etch: E1}, due: 12, ready: 1}
  - {id: D, route: main, recipes: {bake: long, etch: E2}, due: 6, weight: 3}
  - {id: E, route: main, recipes: {bake: short, etch: E2}, due: 14}
  - {id: F, route: main, recipes: {bake: long, etch: E1}, due: 8, ready: 2}
  - {id: G, route: main, recipes: {bake: short, etch: E1}, due: 4, weight: 4}
  - {id: H, route: main, recipes: {bake: long, etch: E2}, due: 11, ready: 4}
objectives: [weighted_tardiness, timer_violation]
optimizer: {population: 8, evaluations: 200}
