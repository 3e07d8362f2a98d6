"""Which features a case has. The program's own schema says which there are, so a new key cannot be forgotten."""

import json
from collections.abc import Iterator
from typing import Any

from .cases import Case, Command
from .dice import Map

# These concern only how a table of jobs is read.
UNTRIED = ("scenario.date_order", "jobs_file.")

SIGHTS = {
    "run: a timer sends a lot back",
    "run: a timer scraps a lot",
    "run: rework",
    "run: re-entrance",
    "run: a setup",
    "run: a shared batch",
    "run: a queue of over 256 lots",
    "run: breakdown",
    "run: maintenance",
    "run: off_shift",
    "search: enumeration",
    "search: local",
    "search: nsga2",
    "search: local tries all of a tiny space",
    "search: fresh runs",
    "search: a broken constraint",
    "search: chosen alternatives or batch ends",
    "command: check",
    "command: simulate",
    "command: optimize",
    "command: compare",
    "option: --out",
    "option: --solution",
    "option: --start-from",
}


class Features:
    """A key is named like `timer.limit`, and a choice like `timer.on_expiry.scrap`."""

    def __init__(self, schema: Map) -> None:
        self.schema = schema
        keys = set(self.in_schema(schema, "scenario"))
        self.all = {key for key in keys if not key.startswith(UNTRIED)} | SIGHTS

    def of(self, case: Case, command: Command, stdout: bytes) -> set[str]:
        """What a command that succeeded has exercised."""
        found = {f"command: {command[0]}", *(f"option: {word}" for word in command)}
        if command is case.commands[0]:
            found.update(self.in_value(case.scenario, self.schema, "scenario"), seen_in_run(json.loads(stdout)))
        elif command[0] == "optimize" and "--json" in command:
            found.update(seen_in_search(json.loads(stdout), case, command))
        return found & self.all

    def forms(self, node: Map, name: str) -> Iterator[tuple[Map, str]]:
        """The forms that a node allows, each with the name of its definition."""
        if "$ref" in node:
            name = node["$ref"].rpartition("/")[2]
            yield from self.forms(self.schema["definitions"][name], name)
        else:
            yield node, name
            for form in node.get("anyOf", []):
                yield from self.forms(form, name)

    def in_schema(self, node: Map, owner: str) -> Iterator[str]:
        for form, name in self.forms(node, owner):
            yield from (f"{name}.{choice}" for choice in form.get("enum", []))
            for key, child in form.get("properties", {}).items():
                yield f"{name}.{key}"
                yield from self.in_schema(child, f"{name}.{key}")
            for child in [form.get("items"), form.get("additionalProperties")]:
                if child:
                    yield from self.in_schema(child, name)

    def in_value(self, value: Any, node: Map, owner: str) -> Iterator[str]:
        for form, name in self.forms(node, owner):
            if value in form.get("enum", []):
                yield f"{name}.{value}"
            elif isinstance(value, list) and "items" in form:
                for item in value[:20]:  # Further jobs hardly add a feature, and would take long.
                    yield from self.in_value(item, form["items"], name)
            elif isinstance(value, dict):
                for key, item in value.items():
                    if key in form.get("properties", {}):
                        yield f"{name}.{key}"
                        yield from self.in_value(item, form["properties"][key], f"{name}.{key}")
                    elif form.get("additionalProperties"):
                        yield from self.in_value(item, form["additionalProperties"], name)


def seen_in_run(run: Map) -> list[str]:
    operations = run["operations"]
    steps = {(operation["job"], operation["machine"], operation["step"]) for operation in operations}
    sights = {
        "a timer sends a lot back": run["recirculations"],
        "a timer scraps a lot": run["objectives"]["scrapped"],
        "rework": run["reworks"],
        "re-entrance": len({(job, machine) for job, machine, _ in steps}) < len(steps),
        "a setup": run["objectives"]["setup_time"],
        "a shared batch": len({operation["batch"] for operation in operations}) < len(operations),
        "a queue of over 256 lots": any(machine["longest_queue"] > 256 for machine in run["machines"]),
    } | {stop["kind"]: True for stop in run["stops"]}
    return [f"run: {sight}" for sight, seen in sights.items() if seen]


def seen_in_search(search: Map, case: Case, command: Command) -> list[str]:
    optimizer = case.scenario.get("optimizer", {})
    stopped_early = "--evaluations" not in command and search["evaluations"] < optimizer["evaluations"] / 2
    sights = {
        search["algorithm"]: True,
        "local tries all of a tiny space": search["algorithm"] == "local" and stopped_early,
        "fresh runs": any("fresh" in point for point in search["front"]),
        "a broken constraint": any(point.get("broken") for point in search["front"]),
        "chosen alternatives or batch ends": any(point.get("choices") for point in search["front"]),
    }
    return [f"search: {sight}" for sight, seen in sights.items() if seen]
