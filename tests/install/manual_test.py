"""Follows the README and the tutorial as a new user would: in one shell, with an empty home and no lotflow."""

import json
import os
import re
import shlex
import subprocess
import unittest
from dataclasses import dataclass
from pathlib import Path

from support import CMAKE, PROGRAM, SOURCE, main, output, stand_in_build, temporary_folder

# The scripts' own work, to build and to run these tests, is already under way.
STAND_INS = {
    "run": '#!/bin/sh\n[ $# -gt 0 ] || set -- optimize scenarios/two-stage.yaml\nexec build/lotflow "$@"\n',
    "run-tests": "#!/bin/sh\n",
}


@dataclass
class Block:
    introduction: str
    language: str
    text: str


def blocks_of(page: str) -> list[Block]:
    return [Block(*parts) for parts in re.findall(r"(.*?)^```(\w*)\n(.*?)^```\n", page, re.DOTALL | re.MULTILINE)]


def words(text: str) -> str:
    """The widths of a table's columns depend on rows that the manual leaves out."""
    return f" {' '.join(text.split())} "


def prose_of(page: Path) -> str:
    """Without its blocks of code, where a comment looks like a heading and a lambda like a link."""
    return re.sub(r"^ *```.*?^ *```$", "", page.read_text(), flags=re.DOTALL | re.MULTILINE)


def anchors_of(page: Path) -> list[str]:
    headings = re.findall(r"^#+ (.*)", prose_of(page).lower(), re.MULTILINE)
    return [re.sub(r"[^\w -]", "", text).replace(" ", "-") for text in headings]


def built_clone() -> Path:
    clone = temporary_folder()
    (clone / "build").symlink_to(stand_in_build())
    (clone / "scenarios").symlink_to(SOURCE / "scenarios")
    for name, script in STAND_INS.items():
        (clone / name).write_text(script)
        (clone / name).chmod(0o755)
    return clone


def as_shell(block: Block, clone: Path, log: Path) -> str:
    """Commands are typed, and a scenario or a table is saved under the name that its introduction gives."""
    if block.language == "sh":
        go_to_clone = f"cd {shlex.quote(str(clone))}\n" if block.text.startswith("./run") else ""
        return f"{go_to_clone}{{\n{block.text}}} >{shlex.quote(str(log))}\n"
    if block.language == "text":
        return ""
    (name,) = re.findall(r"Save\s+this\s+as\s+`(.+?)`", block.introduction)
    return f"printf %s {shlex.quote(block.text)} >{name}\n"


class ManualTest(unittest.TestCase):
    def follow(self, page: str) -> Path:
        """Each `text` block must be in what the commands before it print. Returns the user's home."""
        blocks = blocks_of((SOURCE / page).read_text())
        home, logs, clone = temporary_folder(), temporary_folder(), built_clone()
        script = "".join(as_shell(block, clone, logs / str(index)) for index, block in enumerate(blocks))
        settings = {"HOME": str(home), "PATH": f"{CMAKE.parent}:{os.defpath}"}
        finished = subprocess.run(["bash", "-euxc", script], cwd=home, env=settings, capture_output=True, text=True)
        self.assertEqual(finished.returncode, 0, finished.stderr)
        self.assertNotIn("warning", finished.stderr)

        printed = ""
        for index, block in enumerate(blocks):
            if block.language == "sh":
                printed = (logs / str(index)).read_text()
            if block.language == "text":
                self.assertTrue(words(block.text) in words(printed), f"{page} shows\n{block.text}\nbut got\n{printed}")
        return home

    def test_the_readme(self) -> None:
        self.assertTrue((self.follow("README.md") / "my-fab/results/report.html").is_file())

    def test_the_tutorial_makes_the_files_that_it_speaks_of(self) -> None:
        folder = self.follow("docs/tutorial.md") / "tutorial"
        files = re.findall(r"`([\w/]+\.(?:html|csv|yaml))`", (SOURCE / "docs/tutorial.md").read_text())
        self.assertIn("results/report.html", files)
        self.assertEqual([name for name in files if not (folder / name).is_file()], [])

    def test_links_lead_to_files_and_headings(self) -> None:
        for page in [*SOURCE.glob("*.md"), *SOURCE.glob("docs/**/*.md"), *SOURCE.glob("tests/**/*.md")]:
            for path, anchor in re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", prose_of(page)):
                with self.subTest(page=str(page.relative_to(SOURCE)), link=f"{path}#{anchor}"):
                    target = page.parent / path if path else page
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors_of(target))

    def test_the_index_lists_every_page(self) -> None:
        listed = re.findall(r"\]\((.+?\.md)\)", prose_of(SOURCE / "docs/README.md"))
        self.assertCountEqual([*listed, "README.md"], [page.name for page in SOURCE.glob("docs/*.md")])

    def test_the_table_of_objectives_is_whole(self) -> None:
        result = json.loads(output(PROGRAM, "simulate", SOURCE / "scenarios/two-stage.yaml", "--json"))
        table = prose_of(SOURCE / "docs/semantics.md").split("\n## Objectives\n")[1]
        self.assertCountEqual(re.findall(r"^\| `(\w+)` \|", table, re.MULTILINE), result["objectives"])

    def test_every_option_is_described(self) -> None:
        options = set(re.findall(r"--[a-z][a-z-]+", output(PROGRAM, "man").replace("\\-", "-")))
        self.assertIn("--checkpoint-every", options)
        manual = "".join(prose_of(page) for page in SOURCE.glob("docs/*.md"))
        self.assertEqual(options - set(re.findall(r"--[a-z][a-z-]+", manual)), set())


if __name__ == "__main__":
    main()
