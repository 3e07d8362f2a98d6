# yaml-language-server: $schema=lotflow.schema.json
#
# A small fab to make your own: lots are baked in batches, etched one by one, and inspected.
# After each change, `lotflow check` on this file says whether it is still right.
format: 1
name: Oven and etcher
time_unit: h    # of bare numbers and results: s, min, h or d. A time may carry its own unit, as in 90 min.

# A machine is a group of identical tools with one queue.
machines:
  oven:
    recipes: {short: 2, long: 3}    # processing times
    batch:
      max: 3
      compatible: true              # recipes may share a batch, which lasts as long as the longest
    dispatch: sequence              # takes the lots in the order that `lotflow optimize` searches for
  etcher:
    count: 1                        # the number of tools
    recipes: {light: 30 min, deep: 2}
    dispatch: fifo                  # or another rule, such as edd, spt or hot_first
    # setup: {default: 15 min}      # to change between recipes
    # breakdowns: {between: {exponential: 2 d}, repair: {uniform: [1, 3]}}
  microscope: {}

# A route is a list of steps. It may visit a machine more than once.
routes:
  main:
    - {name: bake, machine: oven}   # a step with no time or recipe takes its recipe from the job
    - name: etch
      machine: etcher
      timer:
        limit: 2                    # etching must start within 2 h of the bake
        on_expiry: recirculate      # or the lot is baked again; the other choices are record and scrap
    - {name: inspect, machine: microscope, time: 15 min}

# `weight` is the cost of being one hour late. A long list is better kept in a spreadsheet:
#   jobs: lots.csv    with the columns id, route, ready, due, weight, recipe.bake and recipe.etch
jobs:
  - {id: L1, route: main, recipes: {bake: long, etch: deep}, due: 12}
  - {id: L2, route: main, recipes: {bake: short, etch: deep}, due: 6, weight: 2}
  - {id: L3, route: main, recipes: {bake: long, etch: deep}, due: 8}
  - {id: L4, route: main, recipes: {bake: short, etch: light}, due: 10}
  - {id: L5, route: main, recipes: {bake: long, etch: light}, due: 4, weight: 3}
  - {id: L6, route: main, recipes: {bake: short, etch: light}, due: 9}
  - {id: L7, route: main, recipes: {bake: short, etch: light}, ready: 2, due: 7, weight: 2}

# All are minimised. Others are makespan, tardy_jobs, timer_violation and setup_time.
objectives: [weighted_tardiness, mean_cycle_time, recirculations]
