# Format 1, with the keys that came after release 0.1.0. Never edit it: add a sample instead.
format: 1
start: 2026-03-02 06:00
machines:
  oven:
    count: 2
    maintenance: {every: 1 d, first: "20:00", staggered: true, duration: 1}
    shifts: {work: ["22:00", "14:00"]}
routes: {main: [{machine: oven, time: 1}]}
jobs: {file: scenario-1-sheet.xlsx, sheet: Lose, columns: {id: Los, route: Plan, due: Termin}}
