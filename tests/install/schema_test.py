"""The JSON Schema, as a validator reads it. tests/report/starter_test.cpp holds its keys to the reader's."""

import json
import re
import subprocess
import unittest
from typing import Any

import jsonschema
import yaml
from support import PROGRAM, SOURCE, main, output, temporary_folder

SCHEMA = json.loads(output(PROGRAM, "schema"))


class EditorLoader(yaml.SafeLoader):
    """Editors read YAML 1.2, in which a date is text and 4e4 is a number."""


EditorLoader.add_constructor("tag:yaml.org,2002:timestamp", EditorLoader.construct_yaml_str)
EditorLoader.add_implicit_resolver("tag:yaml.org,2002:float", re.compile(r"^[0-9.]+e[0-9]+$"), list("0123456789"))


def load(text: str) -> Any:
    return yaml.load(text, EditorLoader)


def faults(scenario: Any) -> list[str]:
    return [error.message for error in jsonschema.Draft7Validator(SCHEMA).iter_errors(scenario)]


def is_study(document: Any) -> bool:
    return isinstance(document, dict) and not {"factors", "scenario", "generate"}.isdisjoint(document)


def as_scenario(example: Any) -> Any:
    """The manual also shows a route alone, some keys of a machine, or some keys of the top level."""
    if isinstance(example, list):
        return {"machines": {}, "routes": {"shown": example}}
    if example.keys() <= SCHEMA["definitions"]["machine"]["properties"].keys():
        return {"machines": {"shown": example}}
    return {"machines": {}} | example


def one_lot(machine: str = "", step: str = "time: 1", job: str = "", top: str = "") -> str:
    return f"machines: {{m: {{{machine}}}}}\njobs: [{{id: a, route: [{{machine: m, {step}}}], {job}}}]\n{top}"


class SchemaTest(unittest.TestCase):
    def assert_verdict(self, text: str, is_valid: bool) -> None:
        """Both the reader and the schema must come to it."""
        file = temporary_folder() / "fab.yaml"
        file.write_text(text)
        with self.subTest(text):
            checked = subprocess.run([PROGRAM, "check", file], capture_output=True, text=True, check=False)
            self.assertEqual(checked.returncode, 0 if is_valid else 2, checked.stderr)
            self.assertEqual(not faults(load(text)), is_valid, faults(load(text)))

    def test_it_is_a_schema_whose_references_all_lead_somewhere(self) -> None:
        jsonschema.Draft7Validator.check_schema(SCHEMA)
        self.assertEqual(set(re.findall(r"#/definitions/(\w+)", json.dumps(SCHEMA))), set(SCHEMA["definitions"]))

    def test_it_accepts_the_example_scenarios(self) -> None:
        files = [*SOURCE.glob("scenarios/*.yaml"), *SOURCE.glob("tests/formats/scenario-*.yaml")]
        files.append(SOURCE / "report/starter/starter.yaml")
        scenarios = {file.name: load(file.read_text()) for file in files}
        self.assertFalse(is_study(scenarios["mini-fab.yaml"]))
        for name, scenario in scenarios.items():
            if not is_study(scenario):
                self.assertEqual(faults(scenario), [], name)

    def test_it_accepts_the_examples_of_the_manual(self) -> None:
        pages = [SOURCE / "README.md", *SOURCE.glob("docs/*.md")]
        texts = [text for page in pages for text in re.findall(r"```yaml\n(.*?)```", page.read_text(), re.DOTALL)]
        self.assertGreater(len(texts), 15)
        for text in texts:
            if (example := load(text)) and not is_study(example):
                self.assertEqual(faults(as_scenario(example)), [], text)

    def test_it_accepts_what_lotflow_writes(self) -> None:
        self.assertEqual(faults(load(output(PROGRAM, "generate", "two-stage", "--ready", "spread"))), [])

    def test_it_accepts_the_rarer_spellings_that_the_reader_does(self) -> None:
        for text in [
            one_lot(machine="count: , batch: {compatible: 'yes'}"),
            one_lot(machine="dispatch: [hot_first, {atc: {k: 3}}], batch: {max: 2, policy: {nach: {patience: 2}}}"),
            one_lot(step="time: 1h 30m, sample: 56%"),
            one_lot(step="time: {exponential: {mean: 2}}"),
            one_lot(job="due: -90 min, product: 7"),
            one_lot(job="due: null"),
            one_lot(job="due: 03/04/26", top="start: 2026-03-02 06:00\ndate_order: dmy"),
            one_lot(top="time_unit: minutes\nobjectives: makespan\noptimizer: {evaluations: 4e4}"),
        ]:
            self.assert_verdict(text, is_valid=True)

    def test_it_refuses_the_slips_that_the_reader_does(self) -> None:
        for text in [
            "jobs: []",
            one_lot(top="machnes: {}"),
            one_lot(top="time_unit: weeks"),
            one_lot(top="start: tomorrow"),
            one_lot(top="format: 2"),
            one_lot(top="objectives: [makespn]"),
            one_lot(top="optimizer: {constraints: {lateness: {at_most: 1}}}"),
            one_lot(machine="count: 0"),
            one_lot(machine="count: 1.5"),
            one_lot(machine="dispatch: fifi"),
            one_lot(machine="dispatch: {atc: {q: 1}}"),
            one_lot(machine="dispatch: {atc: {k: 0}}"),
            one_lot(machine="batch: {policy: edd}"),
            one_lot(machine="batch: {compatible: maybe}"),
            one_lot(machine="breakdowns: {between: 5}"),
            one_lot(step="time: -1"),
            one_lot(step="time: soon"),
            one_lot(step="time: {uniform: [1]}"),
            one_lot(step="time: {poisson: 1}"),
            one_lot(step="time: 1, sample: 2"),
            one_lot(step="time: 1, timer: {on_expiry: scrap}"),
            one_lot(job="wieght: 2"),
            one_lot(job="weight: heavy"),
        ]:
            self.assert_verdict(text, is_valid=False)


if __name__ == "__main__":
    main()
