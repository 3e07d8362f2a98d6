# Format 1, with every key. Later versions must read this file as it is, so never edit it: add a sample instead.
format: 1
name: Every key
time_unit: min
date_order: dmy
start: 02/03/2026 06:00

machines:
  oven:
    count: 2
    cost: 1.5e6
    area: Diffusion
    location: north
    tool_order: longest_idle
    recipes: {short: 90, long: {triangular: [2 h, 3 h, 5 h]}}
    batch: {max: 100, min: 50, unit: wafers, compatible: true, policy: full, max_wait: 1h 30m}
    dispatch: [hot_first, {atc: {k: 3}}]
    load: 2
    unload: 30 s
    breakdowns: {between: {exponential: 7 d}, repair: {lognormal: {mean: 4 h, sd: 1 h}}, first: 2 d}
    maintenance:
      - {name: weekly, every: 7 d, first: 1 d, duration: {uniform: [1 h, 2 h]}}
      - {every_wafers: 2000, first_wafers: 500, duration: {gamma: {mean: 45, sd: 5}}}
  implanter:
    dispatch: priority
    setup: {default: 10, times: {boron: {arsenic: 25}}, to: {boron: 15}, min_run: 2, tool_choice: least_setup}
  bench: &manual
    shifts: {work: [[0 h, 8 h], [9 h, 16 h]], period: 1 d, pause: true}
  spare bench:
    <<: *manual
    recipes: {look: {normal: {mean: 12, sd: 2}}}

routes:
  main:
    - {name: bake, machine: oven, per: batch, batch: {min: 25, max: 75}}
    - name: dope
      machine: implanter
      time: 3
      family: boron
      wafer_interval: 30 s
      setup_time: 8
      timer: {limit: 2 h, from: bake, starts: own_time, on_expiry: recirculate, max_repeats: 1}
    - {name: dope again, machine: implanter, time: 20, family: arsenic, lot_interval: 15, same_tool_as: dope}
    - {name: clean, machine: implanter, time: {constant: 1}, any_setup: true}
    - name: inspect
      alternatives: [{machine: bench, time: 10, family: visual}, {machine: spare bench, recipe: look}]
      sample: 50%
      rework: {chance: 0.02, to: dope}
  anneal:
    - {machine: oven, recipe: short}

jobs:
  - {id: "007", route: main, recipes: {bake: long}, ready: 30, due: 03/03/2026 18:00, weight: 2.5, priority: 1, wafers: 24, product: Logic}
  - {id: B, route: main, recipes: {bake: short}, at_step: clean}
  - {id: C, route: [{machine: bench, time: 5}]}

releases:
  - {product: Memory, route: main, recipes: {bake: short}, every: 6 h, first: 1 h, lots: 2, count: 8, due_after: 2 d, weight: 3, priority: -1, wafers: 20}
wip_cap: 40
transport: {default: 5, times: {north: {implanter: 7}}}
simulation: {until: 10 d, warmup: 1 d, replications: 3}

objectives: [weighted_tardiness, tool_cost]
optimizer:
  algorithm: nsga2
  population: 20
  evaluations: 4e3
  keys: sequence
  fresh_replications: 5
  decisions:
    machines.oven.count: {from: 1, to: 5, step: 2}
    machines.oven.batch.policy: [greedy, full]
  constraints:
    mean_cycle_time: {at_least: 1, at_most: 2 d}
