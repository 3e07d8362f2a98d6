name: Furnace area
start: 2026-03-02 06:00
machines:
  clean: {count: 2, dispatch: sequence}
  furnace:
    dispatch: sequence
    recipes: {thin: 2, thick: 3.5}
    batch: {max: 3}
    setup: {default: 20 min}
  fast: {dispatch: sequence, maintenance: {every: 12, duration: 1}}
  slow: {dispatch: sequence, shifts: {work: [[6 h, 22 h]]}}
transport: {default: 5 min}
routes:
  main:
    - {machine: clean, time: 45 min}
    - {name: oxide, machine: furnace, timer: {limit: 2, on_expiry: record}}
    - {name: measure, alternatives: [{machine: fast, time: 1}, {machine: slow, time: 1.5}]}
jobs: lots.csv
objectives: [weighted_tardiness, timer_violation]
optimizer: {population: 8, evaluations: 400}
