# An instance of the two-stage problem: 60 jobs, spread ready times, T = 0.45, R = 2.5.
# Right values of weighted_tardiness, cycle_time_variance, timer_violation, makespan and recirculations,
# by A's policy, on_expiry and sequence (equal ready times stay in file order):
#   greedy record      file order    12843.5  1200.349929  245.5  122  0
#   greedy record      by ready time 2189.25  142.408104  225.25  92.5  0
#   greedy recirculate file order    15763  1814.798923  169  150  62
#   greedy recirculate by ready time 3654.25  363.366455  150  103  57
#   full   record      file order    13810.5  1120.645109  223.75  123  0
#   full   record      by ready time 3196  108.975  226.25  99  0
#   full   recirculate file order    16714.25  1663.127895  133.5  150  66
#   full   recirculate by ready time 4356  362.002737  139  109  59
name: Two batch steps linked by a timer
time_unit: h

machines:
  A:
    recipes: {A1: 2, A2: 2.5, A3: 3}
    batch: {max: 6, compatible: true, policy: greedy}
    dispatch: sequence
  B: {recipes: {B1: 6, B2: 8, B3: 10}, batch: {max: 6}}
  C: {recipes: {C1: 1, C2: 2, C3: 3}, batch: {max: 2}}
  D: {recipes: {D1: 0.5, D2: 0.75, D3: 1}}

routes:
  via-B:
    - {name: upstream, machine: A}
    - {name: downstream, machine: B, timer: &timer {limit: 2, starts: own_time, on_expiry: record}}
  via-C:
    - {name: upstream, machine: A}
    - {name: downstream, machine: C, timer: *timer}
  via-D:
    - {name: upstream, machine: A}
    - {name: downstream, machine: D, timer: *timer}

jobs: two-stage-60.csv

optimizer: {algorithm: nsga2, population: 100, evaluations: 40000}
