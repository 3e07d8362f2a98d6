"""The scenarios on which two builds are compared, each with its commands."""

import csv
import io
import json
from dataclasses import dataclass, field
from pathlib import Path

from .dice import Dice, Map
from .fab import FabGenerator
from .rules import POLICIES, RULES
from .search import random_search

Command = list[str]

SCENARIO = "scenario.yaml"
OUT = "out"


@dataclass(frozen=True)
class Case:
    """The commands run in order, in a folder that holds the files. The first one simulates the scenario."""

    name: str
    commands: list[Command]
    files: dict[str, str] = field(default_factory=dict)
    scenario: Map = field(default_factory=dict)  # Empty for a shipped one.


def shipped_cases(folder: Path) -> list[Case]:
    studies = set(folder.glob("*study*.yaml"))
    return [shipped_case(path) for path in sorted(folder.glob("*.yaml")) if path not in studies]


def shipped_case(path: Path) -> Case:
    file = str(path)
    budget = ["--evaluations", "250"]
    commands = [
        ["simulate", file, "--json", "--trace"],
        ["simulate", file, "--all", "--out", f"{OUT}/simulate"],
        ["check", file],
        ["check", file, "--json"],
        ["optimize", file, *budget, "--out", f"{OUT}/optimize"],
        ["optimize", file, *budget, "--algorithm", "local", "--json"],
        ["optimize", file, *budget, "--algorithm", "nsga2", "--json"],
        ["compare", file, *budget, "--out", f"{OUT}/compare"],
    ]
    return Case(path.stem, commands)


def random_case(seed: int, number: int) -> Case:
    dice = Dice(f"{seed}/{number}")
    scenario = FabGenerator(dice).make()
    scenario |= random_search(dice, scenario)
    scenario |= dice.some(0.2, {"format": 1, "name": "A fab", "time_unit": dice.choice(["s", "min", "h", "d"])})
    scenario |= dice.some(0.15, {"start": "2026-03-04 06:30"})
    commands = random_commands(dice, scenario)
    files = {}
    written = dict(scenario)
    if "jobs" in scenario and all(isinstance(job["route"], str) for job in scenario["jobs"]) and dice.chance(0.1):
        files["jobs.csv"] = job_table(scenario["jobs"])
        written["jobs"] = "jobs.csv"
    files[SCENARIO] = json.dumps(written, indent=1)  # JSON is YAML.
    return Case(f"random-{seed}-{number}", commands, files, scenario)


def job_table(jobs: list[Map]) -> str:
    rows = [
        {key: value for key, value in job.items() if key != "recipes"}
        | {f"recipe.{step}": recipe for step, recipe in job.get("recipes", {}).items()}
        for job in jobs
    ]
    text = io.StringIO()
    writer = csv.DictWriter(text, sorted({key for row in rows for key in row}), lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue()


def random_commands(dice: Dice, scenario: Map) -> list[Command]:
    """Starting a program costs more than these simulations, so each scenario gets only some of the commands."""
    ids = [job["id"] for job in scenario.get("jobs", [])]

    def maybe(probability: float, *words: str) -> Command:
        return list(words) if dice.chance(probability) else []

    def run(command: str) -> Command:
        return [command, SCENARIO, "--seed", str(dice.randint(1, 99)), "--threads", dice.choice("1112")]

    def output(folder: str) -> Command:
        return dice.choice([["--json"], ["--json"], []]) + maybe(0.06, "--out", f"{OUT}/{folder}")

    commands = [run("simulate") + ["--json", "--trace"]]
    if dice.chance(0.4):
        order = maybe(0.5 if ids else 0, "--sequence", ",".join(dice.sample(ids, len(ids))))
        rule = maybe(0.3, "--rule", dice.choice(list(RULES)))
        commands.append(run("simulate") + order + rule + maybe(0.5, "--all") + maybe(0.15, "--out", f"{OUT}/simulate"))
    if dice.chance(0.3):
        commands.append(["check", SCENARIO, *dice.choice([[], ["--all"], ["--json"], ["--json"], ["--graph"]])])
    budget = ["--evaluations", "10"] if len(ids) > 50 else []
    if dice.chance(0.65):
        search = run("optimize") + budget + maybe(0.4, "--algorithm", dice.choice(["local", "nsga2"]))
        if dice.chance(0.05):
            commands.append(search + ["--json", "--out", f"{OUT}/front"])
            commands.append(["simulate", SCENARIO, "--solution", f"{OUT}/front/front.json", "--json", "--trace"])
            commands.append(run("optimize") + budget + ["--start-from", f"{OUT}/front/front.json", "--json"])
        else:
            commands.append(search + output("optimize"))
    if dice.chance(0.2):
        rules = maybe(1 if budget else 0.6, "--rules", ",".join(dice.sample(list(RULES), 3)))
        batches = any("batch" in machine for machine in scenario["machines"].values())
        policies = maybe(0.5 if batches else 0, "--policies", ",".join(dice.sample(list(POLICIES), 2)))
        commands.append(run("compare") + budget + rules + policies + output("compare"))
    return commands
