machines:
  oven: {cost: 5, batch: {max: 2}, breakdowns: {between: {exponential: 50}, repair: 2}}
  etch: {cost: 2, area: Etch}
routes:
  main:
    - {machine: oven, time: {uniform: [1, 2]}}
    - {machine: etch, time: 0.7, rework: {chance: 5%}, timer: {limit: 1, on_expiry: record}}
releases: [{route: main, every: {exponential: 1.5}, due_after: 8}]
simulation: {until: 20 d, warmup: 2 d, replications: 2}
objectives: [tool_cost, mean_cycle_time]
optimizer:
  evaluations: 200
  decisions:
    machines.etch.count: {from: 1, to: 2}
    machines.oven.batch.max: [2, 3]
