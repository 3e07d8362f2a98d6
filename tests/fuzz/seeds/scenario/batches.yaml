format: 1
name: Batches
time_unit: h
machines:
  oven: {recipes: {a: 2, b: 3}, batch: {max: 3, min: 2, compatible: true, policy: greedy, max_wait: 1}, dispatch: sequence}
  etch: {count: 2, batch: {max: 2}, dispatch: [hot_first, {atc: {k: 2}}]}
routes:
  r:
    - {name: bake, machine: oven}
    - {machine: etch, time: 90 min, timer: {limit: 0.5, starts: own_time, on_expiry: recirculate, max_repeats: 2}}
jobs:
  - &A {id: A, route: r, recipes: {bake: a}, ready: 0, due: 4, weight: 3}
  - {<<: *A, id: B, recipes: {bake: b}, priority: 1}
  - {id: C, route: r, recipes: {bake: a}, at_step: etch, product: P, wafers: 5}
  - {id: D, route: [{machine: etch, time: 1h 30m}], ready: 1}
objectives: [makespan, scrapped]
