"""A search on a machine as users have it: with signals, a cap on memory, and other runs beside it."""

import json
import resource
import signal
import subprocess
import time
import unittest
from pathlib import Path

from support import PROGRAM, SOURCE, main, output, temporary_folder

PAPER = SOURCE / "scenarios/two-stage.yaml"
ENDLESS = ("--evaluations", "1000000000", "--threads", "1")
PATIENCE_SECONDS = 120


def large_fab(jobs: int, steps: int) -> str:
    machines = "".join(f"  m{number}: {{dispatch: priority}}\n" for number in range(30))
    route = "".join(f"    - {{name: s{n}, machine: m{n * 7 % 30}, time: {1 + n % 5}}}\n" for n in range(steps))
    lots = "".join(f"  - {{id: L{job}, route: r, due: {job * 13 % 9000}}}\n" for job in range(jobs))
    return f"machines:\n{machines}routes:\n  r:\n{route}jobs:\n{lots}objectives: [weighted_tardiness]\n"


class MachineTest(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = temporary_folder()

    def start(self, *words: str | Path, until: str) -> subprocess.Popen[str]:
        """Returns once the file `until` is there."""
        process = subprocess.Popen([PROGRAM, *words], cwd=self.folder, text=True, stdout=subprocess.PIPE,
                                   stderr=subprocess.PIPE,
                                   preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_DFL))
        self.addCleanup(process.communicate)
        self.addCleanup(process.kill)
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not (self.folder / until).exists():
            self.assertIsNone(process.poll())
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.01)
        return process

    def start_search(self) -> subprocess.Popen[str]:
        return self.start("optimize", PAPER, *ENDLESS, "--out", "out", "--checkpoint", "saved", "--checkpoint-every",
                          "0.01", until="saved")

    def refusal(self, *words: str | Path) -> str:
        finished = subprocess.run([PROGRAM, *words], cwd=self.folder, capture_output=True, text=True, check=False,
                                  timeout=PATIENCE_SECONDS)
        self.assertEqual(finished.returncode, 2, finished.stderr)
        return finished.stderr

    def front(self) -> list[object]:
        return json.loads((self.folder / "out/front.json").read_text())["front"]

    def test_a_hangup_saves_the_front(self) -> None:
        search = self.start_search()
        search.send_signal(signal.SIGHUP)
        self.assertEqual(search.wait(PATIENCE_SECONDS), 128 + signal.SIGHUP)
        self.assertGreater(len(self.front()), 0)

    def test_a_second_search_gets_neither_the_checkpoint_nor_the_folder(self) -> None:
        first = self.start_search()
        (self.folder / "link").symlink_to("saved")
        for name in ("saved", "./out/../saved", "link"):
            self.assertIn("another search is using", self.refusal("optimize", PAPER, *ENDLESS, "--checkpoint", name))
        self.assertIn("another lotflow is writing", self.refusal("simulate", PAPER, "--out", "out"))
        first.kill()
        first.wait()
        output(PROGRAM, "optimize", PAPER, *ENDLESS, "--checkpoint", "saved", "--time-limit", "0.1", "--out", "out",
               folder=self.folder)

    def test_the_folder_of_a_running_study_is_refused(self) -> None:
        study = f"scenario: '{PAPER}'\nfactors: {{machines.B.count: [1, 2]}}\nruns: 9999"
        (self.folder / "study.yaml").write_text(study)
        self.start("experiment", "study.yaml", "--threads", "1", "--out", "out", until="out/run.json")
        for command in ("simulate", "optimize", "compare"):
            self.assertIn("study", self.refusal(command, PAPER, "--out", "out"))

    def test_each_run_with_a_time_limit_takes_its_checkpoint_further(self) -> None:
        (self.folder / "fab.yaml").write_text(large_fab(1000, 200))
        words = ["optimize", "fab.yaml", "--algorithm", "nsga2", "--set", "optimizer.population=30", "--threads", "1",
                 "--checkpoint", "saved", "--time-limit", "0.001", "--json"]
        counts = [json.loads(output(PROGRAM, *words, folder=self.folder))["evaluations"] for _ in range(2)]
        self.assertEqual(counts, [30, 60])

    def test_the_front_outlives_a_report_that_runs_out_of_memory(self) -> None:
        (self.folder / "fab.yaml").write_text(large_fab(5000, 300))
        cap = 400 << 20
        finished = subprocess.run(
            [PROGRAM, "optimize", "fab.yaml", "--evaluations", "2", "--threads", "1", "--out", "out"], cwd=self.folder,
            capture_output=True, text=True, check=False,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (cap, cap)))
        self.assertEqual(finished.returncode, 1, finished.stderr)
        self.assertIn("the other results are saved", finished.stderr)
        self.assertEqual(len(self.front()), 1)


if __name__ == "__main__":
    main()
