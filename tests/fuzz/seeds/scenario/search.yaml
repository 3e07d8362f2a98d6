start: 2026-03-02 06:00+01:00
date_order: dmy
machines: {m: {batch: {max: 2, policy: full}, dispatch: priority}}
jobs:
  - id: "A 1"
    route: [{machine: m, time: "1:30"}]
    ready: 03/03/2026 07:30
    due: 2026-03-04T00:00Z
optimizer:
  algorithm: nsga2
  population: 4
  evaluations: 1e2
  keys: sequence
  decisions:
    machines.m.count: {from: 1, to: 3}
    machines.m.load: {from: 0, to: 1 h, step: 30 min}
    machines.m.dispatch: [fifo, [edd, spt]]
  constraints: {makespan: {at_most: 36 h}, timer_violation_share: {at_least: 5%}}
#--set machines.*.count=2
#--set jobs.1.weight=2
