# The experiment of Mason, Kurz, Pfund, Fowler and Pohl (2007) at full size: 16,000 searches of 40,000 evaluations.
# docs/paper.md has the results and the time that they take, and docs/experiments.md explains the keys.
#
#   lotflow experiment scenarios/paper-study.yaml --out paper-study
#
# Stop it whenever you like. The same command goes on where it left off.
format: 1
name: The study of Mason et al. (2007)
generator: two-stage
set:
  optimizer: {algorithm: nsga2, population: 100, evaluations: 40000}

factors:
  jobs: [60, 120]
  ready: [zero, spread]
  tightness: [0.45, 0.9]
  range: [0.5, 2.5]
  policy: [greedy, full]    # of machine A; both meet the same instances and seeds

instances: 10
runs: 50
split_by: policy
