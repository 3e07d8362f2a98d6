"""What the tests of this folder share. CTest sets LOTFLOW_BUILD to the build folder."""

import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ["LOTFLOW_BUILD"]).resolve()
PROGRAM = BUILD / "lotflow"
CMAKE = Path(os.environ.get("CMAKE", "/usr/bin/cmake"))
# The exit status that CTest shows as a skip.
SKIPPED = 77


def main() -> None:
    """Runs the tests of the main module. If any was skipped, the suite does not count as passed."""
    result = unittest.main(exit=False).result
    for test, reason in result.skipped:
        print(f"skipped: {test}: {reason}")
    sys.exit(1 if not result.wasSuccessful() or result.testsRun == 0 else SKIPPED if result.skipped else 0)


def output(*command: str | Path, folder: Path | None = None) -> str:
    """The standard output of a command that must succeed."""
    finished = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    if finished.returncode != 0:
        raise AssertionError(f"{command} ended with {finished.returncode}:\n{finished.stdout}{finished.stderr}")
    return finished.stdout


def temporary_folder() -> Path:
    """It lasts until the tests of the module are over."""
    folder = tempfile.TemporaryDirectory(prefix="lotflow-test-")
    unittest.addModuleCleanup(folder.cleanup)
    return Path(folder.name)


def stand_in_build() -> Path:
    """A folder that installs the real build but keeps its own manifest, since the real one is the user's."""
    folder = temporary_folder()
    manifest_folder = re.compile(r'[^"]*(?=/\$\{CMAKE_INSTALL_MANIFEST\}")')
    script = manifest_folder.sub(str(folder), (BUILD / "cmake_install.cmake").read_text(), count=1)
    (folder / "cmake_install.cmake").write_text(script)
    (folder / "lotflow").symlink_to(PROGRAM)
    return folder
