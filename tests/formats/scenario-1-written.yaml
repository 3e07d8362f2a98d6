# scenario-1.yaml as lotflow wrote it. Later versions must read this file as it is.
format: 1
name: Every key
time_unit: min
start: 2026-03-02 06:00:00
simulation: {until: 10 d, warmup: 1 d, replications: 3}
wip_cap: 40
transport: {default: 5 min, times: {north: {implanter: 7 min}}}

releases:
  - {product: Memory, route: main, recipes: {bake: short}, every: 6 h, first: 1 h, lots: 2, count: 8, due_after: 2 d, weight: 3, priority: -1, wafers: 20}

machines:
  oven:
    count: 2
    cost: 1500000
    area: Diffusion
    location: north
    tool_order: longest_idle
    recipes: {short: 90, long: {triangular: [2 h, 3 h, 5 h]}}
    batch: {max: 100, min: 50, unit: wafers, compatible: true, policy: full, max_wait: 90}
    dispatch: [hot_first, {atc: {k: 3}}]
    load: 2 min
    unload: 0.5 min
    breakdowns: {between: {exponential: 7 d}, repair: {lognormal: {mean: 4 h, sd: 1 h}}, first: 2 d}
    maintenance:
      - {name: weekly, every: 7 d, first: 1 d, duration: {uniform: [1 h, 2 h]}}
      - {every_wafers: 2000, first_wafers: 500, duration: {gamma: {mean: 45 min, sd: 5 min}}}
  implanter:
    dispatch: priority
    setup: {default: 10 min, times: {boron: {arsenic: 25 min}}, to: {boron: 15 min}, min_run: 2, tool_choice: least_setup}
  bench: {shifts: {period: 1 d, work: [[0 h, 8 h], [9 h, 16 h]], pause: true}}
  spare bench:
    recipes: {look: {normal: {mean: 12 min, sd: 2 min}}}
    shifts: {period: 1 d, work: [[0 h, 8 h], [9 h, 16 h]], pause: true}

routes:
  main:
    - {name: bake, machine: oven, per: batch, batch: {min: 25, max: 75}}
    - {name: dope, machine: implanter, time: 3, family: boron, wafer_interval: 0.5 min, setup_time: 8 min, timer: {limit: 120, from: bake, starts: own_time, on_expiry: recirculate, max_repeats: 1}}
    - {name: dope again, machine: implanter, time: 20, family: arsenic, lot_interval: 15 min, same_tool_as: dope}
    - {name: clean, machine: implanter, time: 1, any_setup: true}
    - {name: inspect, alternatives: [{machine: bench, time: 10, family: visual}, {machine: spare bench, recipe: look}], sample: 50%, rework: {to: dope, chance: 2%}}
  anneal:
    - {machine: oven, recipe: short}

jobs:
  - {id: "007", route: main, product: Logic, recipes: {bake: long}, ready: "2026-03-02 06:30:00", due: "2026-03-03 18:00:00", weight: 2.5, priority: 1, wafers: 24}
  - {id: B, route: main, at_step: clean, recipes: {bake: short}}
  - {id: C, route: [{machine: bench, time: 5}]}

objectives: [weighted_tardiness, tool_cost]
optimizer:
  algorithm: nsga2
  population: 20
  evaluations: 4000
  keys: sequence
  fresh_replications: 5
  constraints: {mean_cycle_time: {at_least: 1, at_most: 2880}}
  decisions:
    machines.oven.count: {from: 1, to: 5, step: 2}
    machines.oven.batch.policy: [greedy, full]
