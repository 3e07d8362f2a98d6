"""Shows that two builds of lotflow give the same bytes.

Both run check, simulate, optimize and compare on the shipped scenarios and on seeded random ones. Their exit
statuses, standard output, standard error and the files of --out must be equal. A difference prints the command, and
keeps the scenario and both outputs.

The exit status is 0 if all is equal, 1 for a difference, 2 for bad usage, and 3 if all is equal but the random
scenarios prove too little: a feature never occurred, or too few of them ran. A thousand are enough for all features.
"""

import argparse
import json
import os
import shutil
import subprocess
import tempfile
import textwrap
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import chain
from pathlib import Path

from .cases import random_case, shipped_cases
from .features import Features
from .trial import Trial, Verdict

SHIPPED = Path(__file__).resolve().parents[2] / "scenarios"
MOST_FAULTS = 10
LEAST_SHARE_THAT_RUNS = 0.9


def program(name: str) -> Path:
    path = shutil.which(name)
    if path is None:
        raise argparse.ArgumentTypeError(f"'{name}' is not a program")
    return Path(path).absolute()


def at_least(least: int, text: str) -> int:
    if not text.isdecimal() or int(text) < least:
        raise argparse.ArgumentTypeError(f"'{text}' is not a whole number of {least} or more")
    return int(text)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("old", metavar="OLD_PROGRAM", type=program)
    parser.add_argument("new", metavar="NEW_PROGRAM", type=program)
    add = parser.add_argument
    add("--random", metavar="N", type=partial(at_least, 0), default=1000, help="random scenarios; default 1000")
    add("--seed", metavar="S", type=int, default=1, help="of the random scenarios; default 1")
    add("--jobs", metavar="J", type=partial(at_least, 1), default=os.cpu_count(), help="at a time; default all cores")
    add("--no-shipped", action="store_true", help="leave out the shipped scenarios, which are slow in a debug build")
    return parser.parse_args()


def judge_random(trial: Trial, seed: int, number: int) -> Verdict:
    return trial.judge(random_case(seed, number))


def judge_all(trial: Trial, arguments: argparse.Namespace) -> list[Verdict]:
    verdicts = []
    faults = 0
    pool = ProcessPoolExecutor(arguments.jobs)
    try:
        shipped = pool.map(trial.judge, [] if arguments.no_shipped else shipped_cases(SHIPPED))
        drawn = pool.map(partial(judge_random, trial, arguments.seed), range(1, arguments.random + 1))
        for verdict in chain(shipped, drawn):
            verdicts.append(verdict)
            if verdict.fault:
                print(verdict.fault, flush=True)
                faults += 1
            if faults == MOST_FAULTS:
                break
    finally:
        pool.shutdown(cancel_futures=True)
    return verdicts


def report_coverage(verdicts: list[Verdict], features: Features) -> bool:
    """Prints what the scenarios exercised, and says whether that is all."""
    counts = Counter(feature for verdict in verdicts for feature in verdict.features)
    print("Scenarios with each feature:")
    print(textwrap.fill("  ".join(f"{name}={counts[name]}".replace(" ", "_") for name in sorted(counts)), 120))
    share = sum(verdict.scenario_ran for verdict in verdicts) / len(verdicts)
    succeeded = sum(verdict.succeeded for verdict in verdicts) / sum(verdict.commands for verdict in verdicts)
    print(f"Status 0: {share:.1%} of the scenarios, and {succeeded:.1%} of the commands.")
    missing = sorted(features.all - set(counts))
    if missing:
        print(textwrap.fill(f"Never occurred: {', '.join(missing)}", 120))
    return not missing and share >= LEAST_SHARE_THAT_RUNS


def main() -> int:
    arguments = parse_arguments()
    features = Features(json.loads(subprocess.run([arguments.old, "schema"], capture_output=True, check=True).stdout))
    workspace = Path(tempfile.mkdtemp(prefix="compare-builds-"))
    verdicts = judge_all(Trial(arguments.old, arguments.new, workspace, features), arguments)
    if faults := sum(bool(verdict.fault) for verdict in verdicts):
        print(f"DIFFERENT: {faults} of the first {len(verdicts)} scenarios. They are kept in {workspace}.")
        return 1
    workspace.rmdir()
    covered = arguments.random == 0 or report_coverage(verdicts, features)
    commands = sum(verdict.commands for verdict in verdicts)
    print(f"The same bytes from {commands} commands on {len(verdicts)} scenarios.")
    return 0 if covered else 3
