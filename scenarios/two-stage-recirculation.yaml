# The fab and jobs of two-stage.yaml, but a job whose timer runs out really goes back through A.
# Rework takes places in A's batches, so one late job now delays others.
#
# Try:  lotflow simulate scenarios/two-stage-recirculation.yaml
#       lotflow optimize scenarios/two-stage-recirculation.yaml --set 'objectives=[makespan, recirculations]'
format: 1
name: Two batch stages with recirculation
time_unit: h

machines:
  A:
    recipes: {A1: 2, A2: 2.5, A3: 3}
    batch: {max: 6, compatible: true, policy: greedy}
    dispatch: sequence    # jobs that were sent back go ahead of those on their first visit
  B: {recipes: {B1: 6, B2: 8, B3: 10}, batch: {max: 6}}
  C: {recipes: {C1: 1, C2: 2, C3: 3}, batch: {max: 2}}
  D: {recipes: {D1: 0.5, D2: 0.75, D3: 1}}

routes:
  via-B:
    - {name: upstream, machine: A}
    - name: downstream
      machine: B
      timer: &send-back
        limit: 2
        starts: own_time
        on_expiry: recirculate   # after 2 h the job leaves the queue and repeats the step before
        max_repeats: 3           # after three returns it stays, and its delay adds to timer_violation
  via-C:
    - {name: upstream, machine: A}
    - {name: downstream, machine: C, timer: *send-back}
  via-D:
    - {name: upstream, machine: A}
    - {name: downstream, machine: D, timer: *send-back}

jobs: two-stage-jobs.csv

objectives: [weighted_tardiness, cycle_time_variance, timer_violation]

optimizer: {algorithm: nsga2, population: 100, evaluations: 40000}
