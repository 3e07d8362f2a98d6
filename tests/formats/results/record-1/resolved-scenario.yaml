format: 1
time_unit: h
start: 2026-03-02 00:00:00

machines:
  oven: {recipes: {short: 2, long: 3}, batch: {max: 3, compatible: true}, dispatch: edd}
  etch: {count: 2, recipes: {E1: 1, E2: 2}, dispatch: edd, setup: {default: 30 min}}

routes:
  main:
    - {name: bake, machine: oven}
    - {machine: etch, timer: {limit: 2, on_expiry: record}}

jobs:
  - {id: A, route: main, recipes: {bake: long, etch: E1}, due: "2026-03-02 09:00:00", weight: 2}
  - {id: B, route: main, recipes: {bake: short, etch: E2}, due: "2026-03-02 05:00:00"}
  - {id: C, route: main, recipes: {bake: short, etch: E1}, ready: "2026-03-02 01:00:00", due: "2026-03-02 12:00:00"}
  - {id: D, route: main, recipes: {bake: long, etch: E2}, due: "2026-03-02 06:00:00", weight: 3}
  - {id: E, route: main, recipes: {bake: short, etch: E2}, due: "2026-03-02 14:00:00"}
  - {id: F, route: main, recipes: {bake: long, etch: E1}, ready: "2026-03-02 02:00:00", due: "2026-03-02 08:00:00"}
  - {id: G, route: main, recipes: {bake: short, etch: E1}, due: "2026-03-02 04:00:00", weight: 4}
  - {id: H, route: main, recipes: {bake: long, etch: E2}, ready: "2026-03-02 04:00:00", due: "2026-03-02 11:00:00"}

objectives: [weighted_tardiness, timer_violation]
optimizer: {population: 8, evaluations: 200}
