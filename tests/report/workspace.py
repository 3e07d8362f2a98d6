"""A folder in which to run lotflow. LOTFLOW_BUILD names the build folder; CTest sets it."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("LOTFLOW_BUILD", SOURCE / "build")).resolve()
SKIPPED = 77


def required(program: str, package: str) -> str:
    """The path of a program. Without it the tests are skipped, which CI does not allow."""
    if path := shutil.which(program):
        return path
    is_ci = os.environ.get("CI", "").lower() in ("true", "1")
    print(f"{'Failed' if is_ci else 'Skipped'}: there is no {program}. Debian has it in the package {package}.")
    sys.exit(1 if is_ci else SKIPPED)


class Workspace:
    def __init__(self) -> None:
        self.folder = tempfile.TemporaryDirectory(prefix="lotflow-test-")
        self.path = Path(self.folder.name)

    def write(self, name: str, contents: str | dict[str, Any]) -> None:
        """JSON is YAML too, and spares the tests the quoting of odd names."""
        (self.path / name).write_text(
            contents if isinstance(contents, str) else json.dumps(contents, ensure_ascii=False)
        )

    def shell(self, command: str) -> str:
        """The standard output of a command line that must succeed, with lotflow on the path."""
        environment = {**os.environ, "PATH": f"{BUILD}{os.pathsep}{os.environ['PATH']}"}
        finished = subprocess.run(
            ["sh", "-c", command], cwd=self.path, env=environment, capture_output=True, text=True, check=False
        )
        if finished.returncode != 0:
            raise AssertionError(f"{command} ended with {finished.returncode}:\n{finished.stderr}")
        return finished.stdout

    def json(self, command: str) -> Any:
        return json.loads(self.shell(f"{command} --json"))
