# The fab of Mason, Kurz, Pfund, Fowler and Pohl, "Multi-Objective Semiconductor Manufacturing Scheduling:
# A Random Keys Implementation of NSGA-II" (2007).
#
#          +--> B      Every job visits A, and then one of B, C and D.
#     A ---+--> C      That second step should start within 2 h of the first one's end.
#          +--> D
#
# Try:  lotflow optimize scenarios/two-stage.yaml
#       lotflow optimize scenarios/two-stage.yaml --set machines.A.batch.policy=full
format: 1
name: Two batch stages linked by a timer
time_unit: h

machines:
  A:
    recipes: {A1: 2, A2: 2.5, A3: 3}
    batch:
      max: 6
      compatible: true    # any jobs may share a batch, which lasts as long as its longest recipe
      policy: greedy      # start with the jobs that are there; `full` waits for all six
    dispatch: sequence    # A follows the order that the optimiser searches for

  # These three work first in, first out, and batch only jobs of one recipe.
  B:
    recipes: {B1: 6, B2: 8, B3: 10}
    batch: {max: 6}
  C:
    recipes: {C1: 1, C2: 2, C3: 3}
    batch: {max: 2}
  D:
    recipes: {D1: 0.5, D2: 0.75, D3: 1}

# The steps name no recipe, so each job does, in the columns recipe.upstream and recipe.downstream.
routes:
  via-B:
    - {name: upstream, machine: A}
    - name: downstream
      machine: B
      timer: &two-hours     # the anchor lets the other routes share this timer
        limit: 2
        starts: own_time    # the clock starts when the job's own recipe is over, even if its batch runs on
        on_expiry: record   # a late job stays in the queue, and its delay adds to timer_violation
  via-C:
    - {name: upstream, machine: A}
    - {name: downstream, machine: C, timer: *two-hours}
  via-D:
    - {name: upstream, machine: A}
    - {name: downstream, machine: D, timer: *two-hours}

# The jobs of: lotflow generate two-stage --jobs 60 --ready spread --tightness 0.45 --range 2.5 --seed 1
jobs: two-stage-jobs.csv

objectives: [weighted_tardiness, cycle_time_variance, timer_violation]

optimizer: {algorithm: nsga2, population: 100, evaluations: 40000}    # as published
