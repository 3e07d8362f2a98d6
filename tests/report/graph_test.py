"""Passes the output of check --graph through Graphviz, and reads the picture."""

import unittest
from xml.etree import ElementTree

from workspace import Workspace, required


class GraphTest(unittest.TestCase):
    def draw(self, scenario):
        """The lines of text in each node, edge and cluster, by its class and title."""
        space = Workspace()
        self.addCleanup(space.folder.cleanup)
        space.write("fab.yaml", scenario)
        picture = ElementTree.fromstring(space.shell("lotflow check fab.yaml --graph > fab.dot && dot -Tsvg fab.dot"))
        return [
            (group.get("class"), group.findtext("{*}title"), [text.text for text in group.findall("{*}text")])
            for group in picture.findall(".//{*}g")
        ]

    def test_it_has_the_moves_loops_and_timers(self):
        parts = self.draw(
            """
name: Bay
machines: {oven: {batch: {max: 4}}, etch: {count: 2, batch: {max: 50, unit: wafers}}}
jobs:
  - id: A
    route: [{machine: oven, time: 1}, {machine: etch, time: 1, timer: {limit: 90 min}},
            {name: anneal, machine: oven, time: 1}]"""
        )
        self.assertCountEqual(
            parts,
            [
                ("graph", "layout", ["Bay"]),
                ("node", "0", ["oven", "1 tool, batches of 4"]),
                ("node", "1", ["etch", "2 tools, batches of 50 wafers"]),
                ("edge", "0->1", []),
                ("edge", "1->0", []),
                ("edge", "0->1", ["1.5 h, recirculate"]),
            ],
        )

    def test_names_survive(self):
        names = [
            'say "hi"',
            "back\\slash\\",
            "\\N \\G \\n \\l",
            "two\nlines",
            "</script><b>x",
            "&amp; &#65;",
            "a -> b; }",
            "Öfen 炉",
        ]
        parts = self.draw(
            {
                "name": names[0],
                "machines": {name: {"area": name} for name in names},
                "jobs": [{"id": "A", "route": [{"machine": name, "time": 1} for name in names]}],
            }
        )
        self.assertCountEqual(["\n".join(lines[:-1]) for kind, _, lines in parts if kind == "node"], names)
        self.assertCountEqual(["\n".join(lines) for kind, _, lines in parts if kind == "cluster"], names)
        self.assertIn(("graph", "layout", [names[0]]), parts)


if __name__ == "__main__":
    required("dot", "graphviz")
    unittest.main()
