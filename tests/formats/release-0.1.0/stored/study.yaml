scenario: area.yaml
set: {optimizer.algorithm: nsga2, optimizer.evaluations: 20000}
factors: {machines.furnace.count: [1, 2], machines.furnace.batch.max: [2, 3]}
runs: 2
