format: 1
name: Furnace area
time_unit: h
start: 2026-03-02 06:00:00
transport: {default: 5 min}

machines:
  clean: {count: 2, dispatch: sequence}
  furnace: {recipes: {thin: 2, thick: 3.5}, batch: {max: 3}, dispatch: sequence, setup: {default: 20 min}}
  fast: {dispatch: sequence, maintenance: {every: 12 h, duration: 1 h}}
  slow: {dispatch: sequence, shifts: {period: 1 d, work: [[6 h, 22 h]]}}

routes:
  main:
    - {machine: clean, time: 0.75}
    - {name: oxide, machine: furnace, timer: {limit: 2, on_expiry: record}}
    - {name: measure, alternatives: [{machine: fast, time: 1}, {machine: slow, time: 1.5}]}

jobs:
  - {id: "007", route: main, recipes: {oxide: thin}, due: "2026-03-02 15:00:00", weight: 2.5}
  - {id: B, route: main, recipes: {oxide: thick}, due: "2026-03-02 12:00:00"}
  - {id: C, route: main, recipes: {oxide: thin}, ready: "2026-03-02 07:00:00", due: "2026-03-02 18:00:00"}
  - {id: D, route: main, recipes: {oxide: thick}, due: "2026-03-02 13:00:00", weight: 3}
  - {id: E, route: main, recipes: {oxide: thin}, due: "2026-03-02 20:00:00"}
  - {id: F, route: main, recipes: {oxide: thick}, ready: "2026-03-02 08:00:00", due: "2026-03-02 14:00:00"}
  - {id: G, route: main, recipes: {oxide: thin}, due: "2026-03-02 10:00:00", weight: 4}
  - {id: H, route: main, recipes: {oxide: thick}, ready: "2026-03-02 10:00:00", due: "2026-03-02 17:00:00"}

objectives: [weighted_tardiness, timer_violation]
optimizer: {algorithm: nsga2, population: 8, evaluations: 400}
