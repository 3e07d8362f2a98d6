# paper-study.yaml with one instance and two runs for each cell and policy: 64 searches, done in seconds.
#
#   lotflow experiment scenarios/paper-study-quick.yaml --out quick-study
# Stop it whenever you like. The same command goes on where it left off.
format: 1
name: The study of Mason et al. (2007), in small
generator: two-stage
set:
  optimizer: {algorithm: nsga2, population: 100, evaluations: 40000}

factors:
  jobs: [60, 120]
  ready: [zero, spread]
  tightness: [0.45, 0.9]
  range: [0.5, 2.5]
  policy: [greedy, full]    # of machine A; both meet the same instances and seeds

instances: 1
runs: 2
split_by: policy
