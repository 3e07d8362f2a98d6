# A made-up gate module of seven machines. Lots return to the wet bench, to lithography and to the etcher,
# and two timers overlap:
#
#     preclean > oxidize > measure > deposit > pattern > etch > strip > mask > implant > ash
#            |-- 2 h --|                       late: back to preclean
#            |-------------- 8 h --|           late: recorded
#
# Try:  lotflow check scenarios/reentrant.yaml
#       lotflow simulate scenarios/reentrant.yaml --rule edd
#       lotflow optimize scenarios/reentrant.yaml
format: 1
name: Re-entrant gate module
time_unit: h

machines:
  wet-bench:
    batch: {max: 2}        # two lots at once, if they are at the same kind of step
    dispatch: priority     # the waiting lot that is earliest in the sequence; never idle for an absent one
  furnace:
    count: 2               # two identical tubes share one queue
    recipes: {thin: 4, thick: 6}
    batch: {max: 4, min: 2, max_wait: 1}    # a lone lot waits up to 1 h for a second of its recipe
  metrology: {}            # one tool, one lot at a time, first in, first out
  cvd:
    batch: {max: 3}
  litho:
    count: 2
    dispatch: priority
  etcher:
    dispatch: edd          # earliest due date first
  implanter:
    recipes: {low-dose: 30 min, high-dose: 70 min}
    dispatch: spt          # shortest processing time first

routes:
  logic:
    # Anchors (&) name steps, so that the second route can repeat them (*).
    - &preclean {name: preclean, machine: wet-bench, time: 40 min, family: preclean}
    - &oxidize
      name: oxidize        # no time or recipe here: each lot names its recipe
      machine: furnace
      timer: {limit: 2, on_expiry: recirculate}
    - {name: measure, machine: metrology, time: 20 min}
    - &deposit
      name: deposit
      machine: cvd
      time: 2
      family: polysilicon  # steps of one family may share a batch, across routes too
      timer: {from: preclean, limit: 8, on_expiry: record}
    - {name: pattern, machine: litho, time: 80 min}
    - {name: etch, machine: etcher, time: 50 min}
    - &strip {name: strip, machine: wet-bench, time: 30 min, family: strip}
    - {name: mask, machine: litho, time: 1}
    - {name: implant, machine: implanter, recipe: high-dose}
    - {name: ash, machine: etcher, time: 15 min}
  analog:
    - *preclean
    - *oxidize
    - {name: measure, machine: metrology, time: 35 min}
    - *deposit
    - {name: pattern, machine: litho, time: 1}
    - {name: etch, machine: etcher, time: 70 min}
    - *strip
    - {name: implant, machine: implanter, recipe: low-dose}

jobs:
  - {id: L01, route: logic, recipes: {oxidize: thin}, ready: 0, due: 16, weight: 3}
  - {id: L02, route: logic, recipes: {oxidize: thin}, ready: 0, due: 22, weight: 1}
  - {id: L03, route: analog, recipes: {oxidize: thick}, ready: 0, due: 15, weight: 2}
  - {id: L04, route: logic, recipes: {oxidize: thick}, ready: 0, due: 25, weight: 1}
  - {id: L05, route: analog, recipes: {oxidize: thin}, ready: 0, due: 12, weight: 5}
  - {id: L06, route: logic, recipes: {oxidize: thin}, ready: 0, due: 19, weight: 2}
  - {id: L07, route: analog, recipes: {oxidize: thick}, ready: 0, due: 27, weight: 1}
  - {id: L08, route: logic, recipes: {oxidize: thick}, ready: 0, due: 18, weight: 4}
  - {id: L09, route: logic, recipes: {oxidize: thin}, ready: 2, due: 15, weight: 5}
  - {id: L10, route: analog, recipes: {oxidize: thin}, ready: 2, due: 24, weight: 1}
  - {id: L11, route: logic, recipes: {oxidize: thick}, ready: 2, due: 28, weight: 2}
  - {id: L12, route: analog, recipes: {oxidize: thick}, ready: 4, due: 18, weight: 3}
  - {id: L13, route: logic, recipes: {oxidize: thin}, ready: 4, due: 21, weight: 2}
  - {id: L14, route: analog, recipes: {oxidize: thin}, ready: 4, due: 16, weight: 4}
  - {id: L15, route: logic, recipes: {oxidize: thick}, ready: 6, due: 22, weight: 3}
  - {id: L16, route: logic, recipes: {oxidize: thin}, ready: 6, due: 30, weight: 1}
  - {id: L17, route: analog, recipes: {oxidize: thick}, ready: 8, due: 21, weight: 2}
  - {id: L18, route: logic, recipes: {oxidize: thin}, ready: 8, due: 19, weight: 5}

objectives: [weighted_tardiness, mean_cycle_time, timer_violation]

optimizer: {evaluations: 20000}
