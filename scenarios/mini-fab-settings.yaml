# Which tools are worth buying for the fab of mini-fab.yaml, and how should each choice be run?
# The search sets tool counts, the smallest batch and a rule. The costs, in millions, are this example's own.
#
# Try:  lotflow optimize scenarios/mini-fab-settings.yaml
#       lotflow optimize scenarios/mini-fab-settings.yaml --set optimizer.constraints.tool_cost.at_most=25
format: 1
name: Mini-Fab, with tools and settings to choose
time_unit: h
simulation: {until: 182 d, warmup: 28 d, replications: 3}

# 51, 30 and 3 lots a week. T stands for test wafers.
releases:
  - {product: A, route: main, every: 197.647 min, due_after: 36, recipes: {pattern1: A1, pattern2: A2}}
  - {product: B, route: main, every: 336 min, due_after: 36, recipes: {pattern1: B1, pattern2: B2}}
  - {product: T, route: main, every: 56 h, due_after: 36, recipes: {pattern1: T1, pattern2: T2}}

machines:
  diffusion:
    count: 2
    cost: 1.5
    batch: {min: 3, max: 3}   # lots at one step, of any products
    load: 20 min
    unload: 40 min
  implant:
    count: 2
    cost: 4
    load: 15 min
    unload: 15 min
    breakdowns: {between: {uniform: [24 h, 76 h]}, repair: {uniform: [360 min, 480 min]}}
  lithography:
    cost: 10
    recipes: {A1: 55 min, B1: 55 min, T1: 55 min, A2: 10 min, B2: 10 min, T2: 10 min}
    dispatch: [least_setup, fifo]
    load: 10 min
    unload: 10 min
    setup:
      # 5 min for another product, 10 min for the other step, 12 min for both.
      default: 12 min
      times:
        A1: {B1: 5 min, T1: 5 min, A2: 10 min}
        B1: {A1: 5 min, T1: 5 min, B2: 10 min}
        T1: {A1: 5 min, B1: 5 min, T2: 10 min}
        A2: {B2: 5 min, T2: 5 min, A1: 10 min}
        B2: {A2: 5 min, T2: 5 min, B1: 10 min}
        T2: {A2: 5 min, B2: 5 min, T1: 10 min}

routes:
  main:
    - {name: diffuse1, machine: diffusion, time: 225 min}
    - {name: implant1, machine: implant, time: 30 min}
    - {name: pattern1, machine: lithography}
    - {name: implant2, machine: implant, time: 50 min}
    - {name: diffuse2, machine: diffusion, time: 255 min}
    - {name: pattern2, machine: lithography}

objectives: [tool_cost, mean_cycle_time]
optimizer:
  decisions:
    machines.diffusion.count: {from: 2, to: 4}
    machines.diffusion.batch.min: {from: 1, to: 3}
    machines.implant.count: {from: 1, to: 3}
    machines.lithography.count: [1, 2]
    machines.lithography.dispatch: [fifo, edd, [least_setup, fifo], [least_setup, edd]]
  constraints:
    mean_cycle_time: {at_most: 36 h}
