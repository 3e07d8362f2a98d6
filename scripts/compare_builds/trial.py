"""Runs one case with both builds, and says where they differ."""

import os
import shlex
import shutil
import subprocess
from dataclasses import dataclass, field
from pathlib import Path

from .cases import OUT, Case, Command
from .features import Features

TIMEOUT_SECONDS = 600


@dataclass
class Verdict:
    commands: int = 0
    succeeded: int = 0  # Of the commands, those with status 0.
    scenario_ran: bool = False
    features: set[str] = field(default_factory=set)
    fault: str = ""


@dataclass(frozen=True)
class Trial:
    old: Path
    new: Path
    workspace: Path
    features: Features

    def judge(self, case: Case) -> Verdict:
        """Stops at the first difference, and then keeps the case's folder."""
        folder = self.workspace / case.name
        # Each build has a folder of its own, so that the commands and the paths that they print are the same.
        for side in ["old", "new"]:
            (folder / side).mkdir(parents=True)
            for name, text in case.files.items():
                (folder / side / name).write_text(text)
        verdict = Verdict()
        for command in case.commands:
            old, new = run(self.old, command, folder / "old"), run(self.new, command, folder / "new")
            verdict.commands += 1
            if fault := find_fault(old, new):
                for side, outputs in [("old", old), ("new", new)]:
                    (folder / side / "stdout").write_bytes(outputs["stdout"])
                    (folder / side / "stderr").write_bytes(outputs["stderr"])
                again = shlex.join([str(self.new), *command])
                verdict.fault = f"{case.name}: {fault}\n  cd {shlex.quote(str(folder / 'new'))} && {again}"
                return verdict
            if old["status"] == b"0":
                verdict.succeeded += 1
                verdict.scenario_ran |= command is case.commands[0]
                verdict.features |= self.features.of(case, command, old["stdout"])
        shutil.rmtree(folder)
        return verdict


def run(program: Path, command: Command, folder: Path) -> dict[str, bytes]:
    """All that the command gives, by name."""
    try:
        done = subprocess.run(
            [program, *command], cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, timeout=TIMEOUT_SECONDS
        )
    except subprocess.TimeoutExpired:
        return {"status": b"timeout", "stdout": b"", "stderr": b""}
    files = sorted((folder / OUT).rglob("*")) if "--out" in command else []
    outputs = {"status": str(done.returncode).encode(), "stderr": done.stderr, "stdout": done.stdout}
    return outputs | {str(file.relative_to(folder)): file.read_bytes() for file in files if file.is_file()}


def find_fault(old: dict[str, bytes], new: dict[str, bytes]) -> str:
    for name in old | new:
        if name not in old or name not in new:
            return f"only the {'old' if name in old else 'new'} build writes {name}"
        if old[name] != new[name]:
            return f"{name} differs {first_difference(old[name], new[name])}"
    if old["status"] not in (b"0", b"1", b"2"):
        return f"both builds crash or hang, with the status {old['status'].decode()}"
    return ""


def first_difference(old: bytes, new: bytes) -> str:
    place = len(os.path.commonprefix([old, new]))
    line = old.count(b"\n", 0, place) + 1
    start = max(old.rfind(b"\n", 0, place) + 1, place - 100)
    was, now = (text[start : place + 60].partition(b"\n")[0].decode(errors="replace") for text in (old, new))
    return f"in line {line}\n  old: {was}\n  new: {now}"
