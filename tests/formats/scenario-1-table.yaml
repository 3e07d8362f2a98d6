# Format 1, with every column of a jobs file. Later versions must read both files as they are.
format: 1
start: 2026-03-02 06:00
machines: {oven: {recipes: {short: 2}}}
routes: {main: [{name: load, machine: oven, time: 1}, {name: bake, machine: oven}]}
jobs: scenario-1-table.csv
