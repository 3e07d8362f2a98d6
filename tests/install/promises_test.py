"""The two promises of docs/compatibility.md, held against the installed package. See tests/formats/README.md."""

import csv
import hashlib
import json
import math
import os
import re
import shutil
import subprocess
import unittest
from pathlib import Path

from support import CMAKE, SOURCE, main, output, stand_in_build, temporary_folder

RELEASE = SOURCE / "tests/formats/release-0.1.0"
OPERATIONS = ["--set", "optimizer.keys=operations"]
# The options of the search that wrote each checkpoint.
CHECKPOINTS = {
    "nsga2": ["--algorithm", "nsga2"],
    "descents": OPERATIONS,
    "annealing": [*OPERATIONS, "--set", "objectives=[makespan]"],
    "distinct": [],
}
PREFIX = Path()


def setUpModule():
    global PREFIX
    PREFIX = temporary_folder()
    output(CMAKE, "--install", stand_in_build(), "--prefix", PREFIX)


def losses(old, new, place="", values=True):
    """What `old` holds and `new` does not. A later version may add fields."""
    if isinstance(old, dict) and isinstance(new, dict):
        return [loss for key, value in old.items()
                for loss in (losses(value, new[key], f"{place}/{key}", values) if key in new else [f"{place}/{key}"])]
    if isinstance(old, list) and isinstance(new, list):
        if values and len(old) != len(new):
            return [f"{place} has {len(new)} items, not {len(old)}"]
        pairs = list(enumerate(zip(old, new, strict=False)))[:None if values else 1]
        return [loss for index, (one, other) in pairs for loss in losses(one, other, f"{place}/{index}", values)]
    if isinstance(old, int | float) and isinstance(new, int | float):
        is_kept = not values or math.isclose(old, new, rel_tol=1e-9, abs_tol=1e-12)
    else:
        is_kept = old == new if values else type(old) is type(new) or None in (old, new)
    return [] if is_kept else [f"{place} is {new!r}, not {old!r}"]


def rows_of(path):
    with path.open(newline="") as file:
        return list(csv.DictReader(file))


def saved_front(checkpoint):
    size, rest = re.search(rb"\nresult (\d+)\n(.*)", checkpoint, re.DOTALL).groups()
    return json.loads(rest[:int(size)])


class PinsTest(unittest.TestCase):
    def test_no_file_of_a_release_was_edited_or_removed(self):
        lines = (RELEASE / "SHA256SUMS").read_text().splitlines()
        self.assertGreater(len(lines), 50)
        for checksum, name in map(str.split, lines):
            self.assertEqual(hashlib.sha256((RELEASE / name).read_bytes()).hexdigest(), checksum, name)

    def test_the_comparison_notices_each_kind_of_loss(self):
        old = {"a": [{"b": 1.5, "c": "x"}]}
        self.assertEqual(losses(old, {"a": [{"b": 1.5, "c": "x", "new": 0}]}), [])
        for new in ({}, {"a": []}, {"a": [{"b": 2, "c": "x"}]}, {"a": [{"b": 1.5}]}):
            self.assertEqual(len(losses(old, new)), 1, new)
        self.assertEqual(len(losses(old, {"a": [{"b": "1.5", "c": "y"}]}, values=False)), 1)


class ProgramsKeepWorkingTest(unittest.TestCase):
    def test_the_examples_build_and_print_what_they_did(self):
        build = temporary_folder()
        output(CMAKE, "-S", RELEASE / "examples", "-B", build, f"-DCMAKE_PREFIX_PATH={PREFIX}")
        output(CMAKE, "--build", build)
        self.assertIn("0 tests failed out of 3", output(CMAKE.with_name("ctest"), "--output-on-failure", folder=build))

    def test_each_declaration_of_the_headers_is_still_there(self):
        self.assertEqual(output(os.environ.get("CXX", "c++"), "-std=c++20", "-fsyntax-only", "-I", PREFIX / "include",
                                RELEASE / "interface.cpp"), "")

    def test_each_command_option_and_name_is_still_there(self):
        def offers(script):
            found = set()
            for owner, rest in re.findall(r"^ +'(.+?)'\) (.*) ;;$", script, re.MULTILINE):
                found |= {(owner, name, bool(value)) for name, value in re.findall(r"\[(-.*?)\]='(.*?)'", rest)}
                for names in re.findall(r"(?:commands|names)='(.*?)'", rest):
                    found |= {(owner, name) for name in names.split()}
            return found

        then = offers((RELEASE / "commands.bash").read_text())
        self.assertIn(("lotflow optimize", "--time-limit", True), then)
        self.assertEqual(then - offers(output(PREFIX / "bin/lotflow", "completion")), set())

    def test_each_scenario_key_and_word_is_still_there(self):
        def words(node, owner=""):
            if isinstance(node, list):
                return {word for item in node for word in words(item, owner)}
            if not isinstance(node, dict):
                return set()
            found = {(owner, word) for word in node.get("enum", [])}
            for key, value in node.items():
                if key in ("properties", "definitions"):
                    for name, part in value.items():
                        found |= {(owner, name)} | words(part, f"{owner}.{name}")
                else:
                    found |= words(value, owner)
            return found

        then = words(json.loads((RELEASE / "schema.json").read_text()))
        self.assertIn((".machine", "dispatch"), then)
        self.assertEqual(then - words(json.loads(output(PREFIX / "bin/lotflow", "schema"))), set())


class StoredFilesKeepOpeningTest(unittest.TestCase):
    def setUp(self):
        self.folder = shutil.copytree(RELEASE / "stored", temporary_folder() / "stored")

    def stored(self, name):
        return json.loads((self.folder / name).read_text())

    def lotflow(self, *words):
        """The JSON of a command that must succeed. Its messages are kept in `said`."""
        done = subprocess.run([PREFIX / "bin/lotflow", *words, "--json"], cwd=self.folder, capture_output=True,
                              text=True, check=False)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.said = done.stderr
        return json.loads(done.stdout)

    def replay(self, scenario, solution, pick):
        return self.lotflow("simulate", scenario, "--solution", solution, "--pick", str(pick))["objectives"]

    def test_a_scenario_gives_the_same_figures(self):
        for name, words in {"check.json": ["check", "area.yaml"], "simulate.json": ["simulate", "area.yaml"],
                            "long-run.json": ["simulate", "line.yaml"]}.items():
            self.assertEqual(losses(self.stored(name), self.lotflow(*words)), [], name)

    def test_a_search_gives_the_same_fields(self):
        for name, words in {"front-sequence.json": ["optimize", "area.yaml"],
                            "front-operations.json": ["optimize", "area.yaml", *OPERATIONS],
                            "front-none.json": ["optimize", "line.yaml"],
                            "compare.json": ["compare", "area.yaml", "--rules", "edd,fifo"]}.items():
            self.assertEqual(losses(self.stored(name), self.lotflow(*words), values=False), [], name)

    def test_each_point_of_each_kind_of_front_replays_and_starts_a_search(self):
        for keys, scenario in {"sequence": "area.yaml", "operations": "area.yaml", "none": "line.yaml"}.items():
            name = f"front-{keys}.json"
            for pick, point in enumerate(self.stored(name)["front"], 1):
                self.assertEqual(losses(point["objectives"], self.replay(scenario, name, pick)), [], name)
            self.assertTrue(self.lotflow("optimize", scenario, "--start-from", name)["front"])

    def test_each_checkpoint_goes_on_and_loses_no_point(self):
        for name, options in CHECKPOINTS.items():
            with self.subTest(name):
                then = saved_front((self.folder / f"{name}.ckpt").read_bytes())
                now = self.lotflow("optimize", "area.yaml", *options, "--evaluations", "6000",
                                   "--checkpoint", f"{name}.ckpt")
                self.assertIn("going on after", self.said)
                self.assertGreater(now["evaluations"], then["evaluations"])
                for old in (point["objectives"] for point in then["front"]):
                    self.assertTrue(any(all(new["objectives"][key] <= old[key] for key in old) for new in now["front"]))

    def test_the_published_search_ends_as_if_it_had_never_stopped(self):
        search = ["optimize", "area.yaml", *CHECKPOINTS["nsga2"], "--evaluations", "6000"]
        self.assertEqual(self.lotflow(*search, "--checkpoint", "nsga2.ckpt"), self.lotflow(*search))

    def test_figures_from_before_a_correction_are_worked_out_again(self):
        then = self.stored("front-corrected.json")["front"][0]["objectives"]
        now = self.replay("corrected.yaml", "front-corrected.json", 1)
        self.assertGreater(now["timer_violation"], then["timer_violation"])
        self.assertIn("before a correction of lotflow", self.said)

        resumed = self.lotflow("optimize", "corrected.yaml", "--evaluations", "20000", "--checkpoint", "corrected.ckpt")
        self.assertIn("from the saved front alone", self.said)
        (self.folder / "resumed.json").write_text(json.dumps(resumed))
        for pick, point in enumerate(resumed["front"], 1):
            self.assertEqual(losses(point["objectives"], self.replay("corrected.yaml", "resumed.json", pick)), [])

    def test_a_result_folder_repeats(self):
        for name in ("searched", "replayed"):
            self.lotflow("repeat", name, "--out", f"{name}-again")
            for old in (self.folder / name).iterdir():
                new = self.folder / f"{name}-again" / old.name
                self.assertTrue(new.exists(), new)
                if old.suffix == ".csv":
                    self.assertEqual(losses(rows_of(old), rows_of(new)), [], old.name)
                elif old.suffix == ".json":
                    self.assertEqual(losses(self.stored(old), self.stored(new), values=old.name != "run.json"), [])

    def test_a_half_done_study_is_finished(self):
        summary = self.lotflow("experiment", "study.yaml", "--out", "half-done")
        self.assertIn("4 of 8 runs done earlier", self.said)
        self.assertEqual(losses(self.stored("study.json"), summary), [])
        resumed = rows_of(self.folder / "half-done/runs.csv")
        self.assertEqual(losses(rows_of(self.folder / "study-runs.csv"), resumed), [])


if __name__ == "__main__":
    main()
