"""lotflow under mpirun. The ranks other than 0 always run in an empty folder, where no input can be found."""

import os
import re
import shutil
import signal
import subprocess
import unittest
from pathlib import Path

from launching import Site, finish, has_open_mpi, is_running, wait_until
from support import BUILD, CMAKE, PROGRAM, main, output, stand_in_build

FILES = {
    # Its second table is named as Windows would find it.
    "study.yaml": """
scenario: two-stage.yaml
set: {optimizer.evaluations: 1000}
factors: {jobs: [two-stage-jobs.csv, FEW-jobs.csv], machines.B.count: [1, 2]}
runs: 4
""",
    "generated.yaml": """
generator: two-stage
action: simulate
factors: {jobs: [10, 20], policy: [greedy, full]}
instances: 3
runs: 100
""",
    "long-study.yaml": "{scenario: two-stage.yaml, set: {optimizer.evaluations: 2000}, runs: 60}",
    # About one replication in 200 passes the largest time.
    "overlong.yaml": """
machines: {A: {}}
routes: {main: [{machine: A, time: {uniform: [0, 7000000 d]}}]}
jobs: [{id: a, route: main}, {id: b, route: main}]
""",
    # Its jobs take a random time, and each candidate is simulated so often that it is worth sending.
    "random.yaml": """
simulation: {replications: 1500}
machines: {A: {dispatch: sequence}, B: {dispatch: fifo}}
routes: {main: [{machine: A, time: {exponential: 1}}, {machine: B, time: {uniform: [1, 2]}}]}
objectives: [weighted_tardiness, mean_cycle_time]
optimizer: {evaluations: 150000, population: 12}
jobs:
""" + "".join(f"  - {{id: j{job}, route: main, due: {job * 7 % 12}, weight: {job % 4 + 1}}}\n" for job in range(12)),
}
SETTINGS = "optimize mini-fab-settings.yaml --until 40d --warmup 5d"
SHORT_SEARCH = "optimize two-stage.yaml --evaluations 300"
ENDLESS_SEARCH = "optimize two-stage.yaml --algorithm nsga2 --set optimizer.population=2000 --threads 1"


def new_site(test: unittest.TestCase) -> Site:
    site = Site(test, FILES)
    rows = (site.home / "two-stage-jobs.csv").read_text().splitlines(keepends=True)
    (site.home / "few-jobs.csv").write_text("".join(rows[:20]))
    return site


def done_elsewhere(messages: str) -> int:
    return int(re.findall(r"The other ranks did (\d+)", messages)[0])


@unittest.skipUnless(has_open_mpi(), "this build has no Open MPI")
class SameBytesTest(unittest.TestCase):
    def check(self, command: str, rank_counts: tuple[int, ...] = (3,), threads: int = 1, more_than: int = 0) -> None:
        """The other ranks must have done `more_than` so many pieces of the work."""
        site = new_site(self)
        command += f" --out out --threads {threads}"
        alone = site.run(0, command)
        self.assertEqual(alone.returncode, 0, alone.stderr)
        files = site.files_in("out")
        self.assertIn("out/report.html", files)
        for ranks in rank_counts:
            with self.subTest(ranks=ranks):
                shutil.rmtree(site.home / "out")
                shared = site.run(ranks, command)
                self.assertEqual((shared.returncode, shared.stdout), (0, alone.stdout), shared.stderr)
                self.assertTrue(site.files_in("out") == files)
                self.assertEqual(list(site.elsewhere.iterdir()), [])
                if ranks > 1:
                    self.assertGreater(done_elsewhere(shared.stderr), more_than)

    def test_a_study_of_searches_with_tables_of_jobs(self) -> None:
        self.check("experiment study.yaml --compare-rules", (1, 2, 3))

    def test_a_study_on_one_thread_two_threads_and_three_ranks(self) -> None:
        outcomes = []
        site = new_site(self)
        for ranks, threads in ((0, 1), (0, 2), (3, 1)):
            finished = site.run(ranks, f"experiment study.yaml --out out --threads {threads}")
            self.assertEqual(finished.returncode, 0, finished.stderr)
            files = site.files_in("out")
            self.assertIn("out/journal.txt", files)
            outcomes.append((finished.stdout, files))
            shutil.rmtree(site.home / "out")
        self.assertGreater(done_elsewhere(finished.stderr), 0)
        self.assertTrue(outcomes[0] == outcomes[1] == outcomes[2])

    def test_a_generated_study_of_cheap_runs_on_several_threads(self) -> None:
        self.check("experiment generated.yaml --seed 5", threads=2)

    def test_replications(self) -> None:
        self.check("simulate mini-fab.yaml --until 30d --warmup 5d --replications 12 --rule edd --policy full --trace "
                   "--seed 3", (1, 2, 3))

    def test_replications_of_a_sequence(self) -> None:
        order = ",".join(f"j{job}" for job in reversed(range(12)))
        self.check(f"simulate random.yaml --sequence {order}")

    def test_the_published_search(self) -> None:
        self.check("optimize two-stage.yaml --algorithm nsga2 --set optimizer.population=2000 --evaluations 8000",
                   (1, 2, 3))

    def test_descents_in_a_random_scenario(self) -> None:
        # Of its 100 candidates, fewer than 20 are starting points.
        self.check("optimize random.yaml --seed 4 --set optimizer.fresh_replications=0", more_than=20)

    def test_annealing_and_the_fresh_runs_of_its_result(self) -> None:
        self.check("optimize random.yaml --set objectives=[weighted_tardiness] --evaluations 60000", more_than=40)

    def test_a_search_over_settings(self) -> None:
        self.check(f"{SETTINGS} --evaluations 300")

    def test_an_enumeration_of_settings(self) -> None:
        self.check(f"{SETTINGS} --replications 1 --evaluations 400")


@unittest.skipUnless(has_open_mpi(), "this build has no Open MPI")
class RanksTest(unittest.TestCase):
    def setUp(self) -> None:
        self.site = new_site(self)

    def check_as_alone(self, command: str, status: int) -> None:
        alone, shared = self.site.run(0, command), self.site.run(3, command)
        self.assertEqual(alone.returncode, status, alone.stderr)
        messages = re.sub(r"Sharing the work .*\n", "", shared.stderr)
        self.assertEqual((shared.returncode, shared.stdout, messages), (status, alone.stdout, alone.stderr))
        self.assertEqual([rank for rank in range(3) if is_running(self.site.process_of(rank))], [])

    def test_bad_input_ends_every_rank_with_one_message(self) -> None:
        self.check_as_alone("experiment study.yaml --set machines.B.cuont=2", 2)
        self.check_as_alone("optimize two-stage.yaml --sed 1", 2)

    def test_a_run_that_fails_ends_every_rank_with_its_message(self) -> None:
        self.check_as_alone("simulate overlong.yaml --replications 3000 --threads 1", 1)

    def test_another_command_runs_once(self) -> None:
        self.check_as_alone("generate two-stage --jobs 3", 0)

    def test_a_script_may_run_one_command_after_another(self) -> None:
        commands = [f"{command} {self.site.home}/two-stage.yaml"
                    for command in ("check", "simulate", "optimize --evaluations 900", "optimize --evaluations 300")]
        script = self.site.root / "script"
        script.write_text("#!/bin/sh -e\n" + "".join(f"'{PROGRAM}' {command}\n" for command in commands))
        script.chmod(0o755)
        alone, shared = self.site.run(0, "", script), self.site.run(3, "", script)
        self.assertEqual((shared.returncode, shared.stdout), (0, alone.stdout), shared.stderr)
        self.assertEqual(shared.stderr.count("Sharing the work"), 1)

    def test_a_study_goes_on_after_a_rank_is_killed(self) -> None:
        command = "experiment long-study.yaml --threads 1 --out out"
        self.site.run(0, command)
        whole = self.site.files_in("out")
        shutil.rmtree(self.site.home / "out")
        journal = self.site.home / "out/journal.txt"

        def lines() -> int:
            return journal.read_bytes().count(b"\n") if journal.exists() else 0

        launcher = self.site.start(3, command)
        wait_until(lambda: lines() > 5)
        os.kill(self.site.process_of(2), signal.SIGKILL)
        self.assertNotEqual(finish(launcher).returncode, 0)
        self.assertLess(lines(), whole["out/journal.txt"].count(b"\n"))

        self.assertRegex(self.site.run(2, command).stderr, r"[1-9]\d* of 60 runs done earlier")
        self.assertTrue(self.site.files_in("out") == whole)

    def test_a_search_that_is_interrupted_goes_on_from_its_checkpoint(self) -> None:
        command = f"{ENDLESS_SEARCH} --checkpoint saved --checkpoint-every 0.01 --json"
        launcher = self.site.start(3, f"{command} --time-limit 100 --out early")
        wait_until((self.site.home / "saved").exists)
        # As srun passes it on. mpirun would leave too little time on a busy machine.
        for rank in range(3):
            os.kill(self.site.process_of(rank), signal.SIGTERM)
        self.assertEqual(finish(launcher).returncode, 128 + signal.SIGTERM)
        self.assertIn("early/front.json", self.site.files_in("early"))

        resumed = self.site.run(2, f"{command} --time-limit 0.05 --out late")
        self.assertIn("going on after", resumed.stderr)
        self.assertEqual(self.site.run(0, "repeat late --json").stdout, resumed.stdout)

    @unittest.skipUnless((BUILD / "packaging/lotflow.1.gz").exists(), "this build installs nothing")
    def test_an_installed_program_finds_its_module(self) -> None:
        prefix = self.site.root / "prefix"
        for component in ("Program", "Mpi"):
            output(CMAKE, "--install", stand_in_build(), "--prefix", prefix, "--component", component)
        shared = self.site.run(2, "experiment study.yaml", prefix.rename(self.site.root / "moved") / "bin/lotflow")
        self.assertGreater(done_elsewhere(shared.stderr), 0)

    def test_a_program_without_its_module_refuses_once(self) -> None:
        program = Path(shutil.copy(PROGRAM, self.site.root))
        refused = self.site.run(3, "experiment study.yaml --out out", program)
        self.assertEqual((refused.returncode, refused.stderr.count("lotflow-mpi.so is missing")), (1, 1))
        self.assertFalse((self.site.home / "out").exists())


class EnvironmentTest(unittest.TestCase):
    """With a copy of the program that cannot find MPI, as in a build without it."""

    def run_under(self, command: str, **variables: str) -> subprocess.CompletedProcess[str]:
        site = Site(self)
        words = [shutil.copy(PROGRAM, site.root), *command.split()]
        return subprocess.run(words, env=variables, cwd=site.home, capture_output=True, text=True, check=False,
                              start_new_session=True)

    def test_each_launcher_is_noticed(self) -> None:
        for variables in ({"OMPI_COMM_WORLD_SIZE": "4"}, {"PMI_SIZE": "4"},
                          {"SLURM_STEP_NUM_TASKS": "4", "PMIX_RANK": "0"}):
            refused = self.run_under(SHORT_SEARCH, **variables)
            self.assertEqual((refused.returncode, refused.stdout), (1, ""))
            self.assertIn("started as 4 ranks, but", refused.stderr)
        self.assertIn("started as several ranks, but", self.run_under(SHORT_SEARCH, PMIX_RANK="0").stderr)

    def test_a_lone_process_needs_no_mpi(self) -> None:
        shell = {"SLURM_STEP_NUM_TASKS": "4", "SLURM_PROCID": "0", "SLURM_PTY_PORT": "1"}
        for variables in ({"SLURM_NTASKS": "4", "SLURM_PROCID": "0"},
                          {"SLURM_STEP_NUM_TASKS": "4", "SLURM_PROCID": "0"},
                          shell, shell | {"PMIX_RANK": "0"}, shell | {"PMI_SIZE": "4", "PMI_RANK": "0"},
                          {"OMPI_COMM_WORLD_SIZE": "1", "PMIX_RANK": "0", "SLURM_STEP_NUM_TASKS": "4"},
                          *({"PMI_SIZE": "4", "LOTFLOW_MPI": word} for word in ("off", "OFF", "0", "False"))):
            finished = self.run_under(SHORT_SEARCH, **variables)
            self.assertEqual(finished.returncode, 0, (variables, finished.stderr))
            self.assertNotEqual(finished.stdout, "")

    def test_a_command_that_shares_no_work_needs_no_mpi(self) -> None:
        for command in ("--version", "--help", "check two-stage.yaml", "simulate two-stage.yaml", "schema"):
            finished = self.run_under(command, OMPI_COMM_WORLD_SIZE="4", OMPI_COMM_WORLD_RANK="0")
            self.assertEqual(finished.returncode, 0, (command, finished.stderr))
            self.assertNotEqual(finished.stdout, "")


if __name__ == "__main__":
    main()
