"""scripts/check-layers passes this source, and finds each kind of fault in a made-up one."""

import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SCRIPT = Path(__file__).resolve().parents[2] / "scripts/check-layers"


def check(*arguments):
    return subprocess.run([sys.executable, SCRIPT, *arguments], capture_output=True, text=True, check=False)


class LayersTest(unittest.TestCase):
    def assert_finds(self, message, files):
        """`files` has the headers that each includes."""
        with tempfile.TemporaryDirectory() as root:
            for name, headers in files.items():
                path = Path(root, name)
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_text("".join(f'#include "{header}"\n' for header in headers))
            result = check(root)
        self.assertEqual(result.returncode, 1)
        self.assertIn(message, result.stdout)

    def test_this_source_passes(self):
        result = check()
        self.assertEqual(result.returncode, 0, result.stdout + result.stderr)

    def test_an_include_that_points_up(self):
        files = {"model/fab/a.hpp": ["model/simulation/b.hpp"], "model/simulation/b.hpp": []}
        self.assert_finds("model/fab/a.hpp:1: model/fab may not include model/simulation/b.hpp", files)

    def test_a_search_that_knows_of_fabs(self):
        files = {"optimizer/search/a.cpp": ["model/fab/b.hpp"], "model/fab/b.hpp": []}
        self.assert_finds("optimizer/search knows nothing of fabs", files)

    def test_a_circle_of_headers(self):
        files = {"engine/a.hpp": ["engine/b.hpp"], "engine/b.hpp": ["engine/a.hpp"]}
        self.assert_finds("these headers include each other", files)

    def test_a_circle_of_folders(self):
        files = {"report/a/a.cpp": ["report/b/b.hpp"], "report/b/b.hpp": ["report/a/a.hpp"], "report/a/a.hpp": []}
        self.assert_finds("these folders include each other", files)

    def test_an_include_that_leads_nowhere(self):
        files = {"engine/a.cpp": ["a.hpp"], "engine/a.hpp": []}
        self.assert_finds("engine/a.cpp:1: a.hpp is not the path of a header", files)

    def test_a_folder_in_no_layer(self):
        self.assert_finds("its folder is in no layer", {"model/misc/a.cpp": []})

    def test_a_crowded_folder(self):
        self.assert_finds("engine: it has 21 C++ files", {f"engine/{number}.cpp": [] for number in range(21)})

    def test_a_thick_command(self):
        self.assert_finds("cli: it has 3001 lines", {"cli/a.cpp": ["cli/a.hpp"] * 3001, "cli/a.hpp": []})


if __name__ == "__main__":
    unittest.main()
