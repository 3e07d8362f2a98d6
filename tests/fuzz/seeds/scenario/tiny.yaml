machines: {m: {batch: {max: 2}, dispatch: edd}}
routes: {r: [{machine: m, time: 1}, {machine: m, time: 2, timer: {limit: 1}}]}
jobs: [{id: A, route: r, due: 1}, {id: B, route: r}, {id: C, route: r, ready: 1}]
