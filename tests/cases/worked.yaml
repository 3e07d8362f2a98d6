# Small scenarios with their right objective values, in file order.

- shows: A job whose timer expires leaves the queue, repeats the first step, and queues again
  scenario:
    machines: {a: {}, b: {}}
    jobs:
      - {id: X, route: [{machine: b, time: 5}]}
      - {id: J, route: [{machine: a, time: 1}, {machine: b, time: 1, timer: {limit: 2}}]}
  expect: {timer_violation: 0, makespan: 6, recirculations: 1}

- shows: After three returns the timer only records
  scenario:
    machines: {a: {}, b: {}}
    jobs:
      - {id: X, route: [{machine: b, time: 20}]}
      - {id: J, route: [{machine: a, time: 1}, {machine: b, time: 1, timer: {limit: 2}}]}
  expect: {timer_violation: 8, makespan: 21, recirculations: 3}

- shows: Starting exactly at the limit is on time, with no rounding error
  scenario:
    machines: {a: {}, b: {}}
    jobs:
      - {id: X, route: [{machine: b, time: 0.3}]}
      - {id: J, route: [{machine: a, time: 0.1}, {machine: b, time: 1, timer: {limit: 0.2}}]}
  expect: {timer_violation: 0, makespan: 1.3, recirculations: 0}

- shows: The clock starts at batch_end
  scenario:
    machines: {a: {batch: {max: 2, compatible: true}}, b: {}}
    jobs:
      - {id: L, route: [{machine: a, time: 3}]}
      - {id: S, route: [{machine: a, time: 1}, {machine: b, time: 1, timer: {limit: 1, starts: batch_end, on_expiry: record}}]}
  expect: {timer_violation: 0, makespan: 4, recirculations: 0}

- shows: The clock starts at own_time
  scenario:
    machines: {a: {batch: {max: 2, compatible: true}}, b: {}}
    jobs:
      - {id: L, route: [{machine: a, time: 3}]}
      - {id: S, route: [{machine: a, time: 1}, {machine: b, time: 1, timer: {limit: 1, starts: own_time, on_expiry: record}}]}
  expect: {timer_violation: 1, makespan: 4, recirculations: 0}

- shows: Under sequence, a batch never skips a job of another family
  scenario:
    machines: {m: {recipes: {p: 1, q: 1}, batch: {max: 2}, dispatch: sequence}}
    jobs:
      - {id: A, route: [{machine: m, recipe: p}]}
      - {id: B, route: [{machine: m, recipe: q}]}
      - {id: C, route: [{machine: m, recipe: p}]}
  expect: {makespan: 3, mean_cycle_time: 2}

- shows: Under fifo, a batch collects its whole family
  scenario:
    machines: {m: {recipes: {p: 1, q: 1}, batch: {max: 2}, dispatch: fifo}}
    jobs:
      - {id: A, route: [{machine: m, recipe: p}]}
      - {id: B, route: [{machine: m, recipe: q}]}
      - {id: C, route: [{machine: m, recipe: p}]}
  expect: {makespan: 2, mean_cycle_time: 1.333333}

- shows: greedy with a late job, and a last batch that cannot fill
  scenario:
    machines: {m: {batch: {max: 2, policy: greedy}, dispatch: sequence}}
    routes: {r: [{machine: m, time: 2}]}
    jobs:
      - {id: A, route: r}
      - {id: B, route: r, ready: 1}
      - {id: C, route: r, ready: 1}
  expect: {makespan: 4, mean_cycle_time: 2.666667}

- shows: full with a late job, and a last batch that cannot fill
  scenario:
    machines: {m: {batch: {max: 2, policy: full}, dispatch: sequence}}
    routes: {r: [{machine: m, time: 2}]}
    jobs:
      - {id: A, route: r}
      - {id: B, route: r, ready: 1}
      - {id: C, route: r, ready: 1}
  expect: {makespan: 5, mean_cycle_time: 3}

- shows: sequence idles for a job that is not there yet
  scenario:
    machines: {m: {dispatch: sequence}}
    jobs:
      - {id: A, route: [{machine: m, time: 1}], ready: 1, due: 2, weight: 3}
      - {id: B, route: [{machine: m, time: 4}]}
  expect: {weighted_tardiness: 0, makespan: 6}

- shows: priority does not idle for a job that is not there yet
  scenario:
    machines: {m: {dispatch: priority}}
    jobs:
      - {id: A, route: [{machine: m, time: 1}], ready: 1, due: 2, weight: 3}
      - {id: B, route: [{machine: m, time: 4}]}
  expect: {weighted_tardiness: 9, makespan: 5}

- shows: A job that comes back to a machine queues behind earlier arrivals
  scenario:
    machines: {m: {}}
    jobs:
      - {id: J, route: [{machine: m, time: 2, name: first}, {machine: m, time: 2, name: second}]}
      - {id: K, route: [{machine: m, time: 3}], ready: 1}
  expect: {cycle_time_variance: 4.5, mean_cycle_time: 5.5}

- shows: max_wait releases a held batch
  scenario:
    machines: {m: {batch: {min: 2, max: 2, max_wait: 1}}}
    routes: {r: [{machine: m, time: 2}]}
    jobs:
      - {id: A, route: r}
      - {id: B, route: r, ready: 4}
  expect: {makespan: 6, mean_cycle_time: 2.5}
