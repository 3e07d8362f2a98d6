format: 1
scenario: bay.yaml
set: {optimizer.algorithm: nsga2}
factors: {machines.etch.count: [1, 2]}
runs: 2
