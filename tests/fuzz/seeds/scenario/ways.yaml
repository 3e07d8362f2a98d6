machines:
  a: {count: 2, setup: {default: 1, times: {f: {g: 2}}, to: {f: 3}, min_run: 2, tool_choice: least_setup}, dispatch: least_setup}
  b: {batch: {max: 60, unit: wafers}, location: far, area: x}
routes:
  r:
    - {name: s, machine: a, time: 1 min, family: f, per: wafer, setup_time: 1}
    - {name: t, alternatives: [{machine: a, time: 2, family: g}, {machine: b, time: {normal: {mean: 2, sd: 1}}}], sample: 80%}
    - {name: u, machine: a, time: 1, wafer_interval: 1 min, any_setup: true, same_tool_as: s, rework: {to: t, chance: 0.2}}
    - {machine: b, time: 2, lot_interval: 1, batch: {min: 30, max: 50}, timer: [{limit: 1, on_expiry: scrap}, {limit: 3, from: s, on_expiry: record}]}
transport: {default: {lognormal: {mean: 0.2, sd: 0.1}}, times: {a: {far: 1}}}
releases: {product: P, route: r, every: 2, count: 6}
