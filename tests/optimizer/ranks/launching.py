"""Starts lotflow alone, or as several ranks on this machine. CTest sets LOTFLOW_MPIRUN."""

import os
import shutil
import subprocess
import tempfile
import time
import unittest
from collections.abc import Callable
from pathlib import Path

from support import PROGRAM, SOURCE

MPIRUN = shutil.which(os.environ.get("LOTFLOW_MPIRUN", ""))
PATIENCE_SECONDS = 120

OPEN_MPI_SETTINGS = {
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    # Shared memory and the loopback interface only.
    "OMPI_MCA_pml": "ob1",
    "OMPI_MCA_btl": "self,vader",
    "OMPI_MCA_oob_tcp_if_include": "lo",
    # After a failure, mpirun would wait two seconds for ranks that have left or will not.
    "OMPI_MCA_odls_base_sigkill_timeout": "0",
    # Containers forbid reading another process's memory.
    "OMPI_MCA_btl_vader_single_copy_mechanism": "none",
}


def has_open_mpi() -> bool:
    if MPIRUN is None:
        return False
    return "open-mpi" in subprocess.run([MPIRUN, "--version"], capture_output=True, text=True).stdout


def wait_until(condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError("the ranks did not get that far")
        time.sleep(0.01)


def is_running(process: int) -> bool:
    try:
        return Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


class Site:
    """A folder with the example scenarios for rank 0, and an empty one in which all other ranks run."""

    def __init__(self, test: unittest.TestCase, files: dict[str, str] | None = None) -> None:
        self.test = test
        self.root = Path(tempfile.mkdtemp(prefix="lotflow-test-"))
        test.addCleanup(shutil.rmtree, self.root)
        self.home, self.elsewhere = self.root / "home", self.root / "elsewhere"
        shutil.copytree(SOURCE / "scenarios", self.home)
        self.elsewhere.mkdir()
        for name, text in (files or {}).items():
            (self.home / name).write_text(text)

    def start(self, ranks: int, command: str, program: Path = PROGRAM) -> subprocess.Popen[str]:
        """0 ranks stand for no launcher. `--quiet` leaves out mpirun's own remarks on a failure."""
        words = [program, *command.split()]
        if ranks > 0:
            noted = ["sh", "-c", 'echo $$ >"$0/rank-$OMPI_COMM_WORLD_RANK" && exec "$@"', self.root, *words]
            words = [MPIRUN, "--quiet", "--oversubscribe", "--bind-to", "none", "-n", "1", *noted]
            if ranks > 1:
                words += [":", "-n", str(ranks - 1), "-wdir", self.elsewhere, *noted]
        process = subprocess.Popen(words, cwd=self.home, env=os.environ | OPEN_MPI_SETTINGS, text=True,
                                   stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        self.test.addCleanup(process.wait)
        self.test.addCleanup(process.terminate)
        return process

    def run(self, ranks: int, command: str, program: Path = PROGRAM) -> subprocess.CompletedProcess[str]:
        return finish(self.start(ranks, command, program))

    def process_of(self, rank: int) -> int:
        return int((self.root / f"rank-{rank}").read_text())

    def files_in(self, folder: str) -> dict[str, bytes]:
        paths = (self.home / folder).rglob("*")
        return {str(path.relative_to(self.home)): path.read_bytes() for path in paths if path.is_file()}


def finish(process: subprocess.Popen[str]) -> subprocess.CompletedProcess[str]:
    output, errors = process.communicate(timeout=PATIENCE_SECONDS)
    return subprocess.CompletedProcess(process.args, process.returncode, output, errors)
