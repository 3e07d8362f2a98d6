"""Measures how long a report takes to open, beside a page with one operation. Run it by hand after ./run."""

import os
import statistics
import time

from browser import Browser
from workspace import Workspace, required

ROUNDS = 5
STEPS = 10


def line_of_machines(operations: int) -> str:
    """Twenty tools in a line, with random times, batches, setups, breakdowns and timers."""
    steps = min(operations, STEPS)
    machine = (
        "{count: 2, batch: {max: 2, compatible: true}, setup: {default: 5 min}, "
        "breakdowns: {between: {exponential: 100}, repair: 2}}"
    )
    machines = ", ".join(f"m{step}: {machine}" for step in range(steps))
    timer = ", timer: {limit: 0.5, on_expiry: record}"
    route = ", ".join(
        f"{{machine: m{step}, time: {{uniform: [0.5, 1.5]}}{timer if step else ''}}}" for step in range(steps)
    )
    return (
        f"machines: {{{machines}}}\nroutes: {{main: [{route}]}}\n"
        f"releases: [{{route: main, every: 0.5, count: {operations // steps}, due_after: 15}}]\n"
    )


def main() -> None:
    browser = Browser(required(os.environ.get("LOTFLOW_CHROMIUM", "chromium"), "chromium"))
    space = Workspace()
    baseline = 0.0
    print(f"operations       kB  median s  worst s  ratio   (of {ROUNDS}, until the page is drawn)")
    try:
        for operations in (1, 10_000, 100_000):
            space.write("fab.yaml", line_of_machines(operations))
            space.shell("lotflow simulate fab.yaml --out out")
            page = space.path / "out/report.html"
            kilobytes = page.stat().st_size // 1000
            seconds = []
            for _ in range(ROUNDS):
                began = time.perf_counter()
                browser.open(page)
                seconds.append(time.perf_counter() - began)
                assert not browser.problems, browser.problems
            median = statistics.median(seconds)
            baseline = baseline or median
            print(f"{operations:10} {kilobytes:8} {median:9.2f} {max(seconds):8.2f} {median / baseline:6.1f}")
    finally:
        browser.close()
        space.folder.cleanup()


if __name__ == "__main__":
    main()
