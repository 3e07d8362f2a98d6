machines:
  etcher: {dispatch: sequence}
jobs:
  - {id: a, route: [{machine: etcher, time: 3}], due: 3, weight: 5}
  - {id: b, route: [{machine: etcher, time: 1}], due: 2}
  - {id: c, route: [{machine: etcher, time: 2}], due: 9}
objectives: [weighted_tardiness, mean_cycle_time]
