"""Random objectives and settings of the search for a fab."""

from .dice import Dice, Map
from .rules import POLICIES, rule_list

OBJECTIVES = [
    "weighted_tardiness",
    "cycle_time_variance",
    "timer_violation",
    "makespan",
    "mean_cycle_time",
    "max_lateness",
    "tardy_jobs",
    "recirculations",
    "scrapped",
    "setup_time",
    "standardized_flow_time",
    "time_per_lot",
    "timer_violation_share",
    "mean_wip",
    "tool_cost",
]


def random_search(dice: Dice, fab: Map) -> Map:
    """The keys `objectives` and `optimizer`. There is always something to decide."""
    keys = dice.choice(possible_keys(fab))
    optimizer: Map = {"keys": keys, "population": dice.randint(2, 12), "evaluations": dice.choice([12, 30, 60, 150])}
    optimizer |= dice.some(0.3, {"algorithm": dice.choice(["local", "nsga2"])})
    optimizer |= dice.some(0.3, {"fresh_replications": dice.choice([0, 2, 6])})
    if keys == "none" or dice.chance(0.3):
        settings = possible_settings(dice, fab)
        chosen = dice.sample(settings, dice.randint(1, min(4, len(settings))))
        optimizer["decisions"] = {path: values for decisions in chosen for path, values in decisions.items()}
    if dice.chance(0.3):
        optimizer["constraints"] = {name: bounds(dice, name) for name in dice.sample(OBJECTIVES, dice.randint(1, 3))}
    return {"objectives": dice.sample(OBJECTIVES, dice.choice([1, 1, 2, 2, 3, 4])), "optimizer": optimizer}


def possible_keys(fab: Map) -> list[str]:
    # Every job has its last step ahead of it, wherever it begins.
    routes = [job["route"] for job in fab.get("jobs", [])]
    last_steps = [(fab["routes"][route] if isinstance(route, str) else route)[-1] for route in routes]
    visited = {work["machine"] for step in last_steps for work in step.get("alternatives", [step])}
    rules = [fab["machines"][name]["dispatch"] for name in visited]
    if "sequence" in rules:
        return ["sequence"] * 4 + ["operations"] * 4 + ["none"]
    if any("priority" in rule for rule in rules):
        return ["sequence"] * 4 + ["none"]
    return ["none"]


def possible_settings(dice: Dice, fab: Map) -> list[Map]:
    settings: list[Map] = []
    for name, machine in fab["machines"].items():
        path = f"machines.{name}"
        settings.append({f"{path}.count": {"from": 1, "to": dice.randint(2, 4)}})
        settings.append({f"{path}.load": {"from": "0 min", "to": "1 h", "step": "20 min"}})
        if machine["dispatch"] != "sequence":
            settings.append({f"{path}.dispatch": ["fifo", "edd", ["hot_first", *rule_list(dice)]]})
        if "batch" in machine:
            policies = dice.sample([policy for policy in POLICIES if policy != "greedy"], 3)
            settings.append({f"{path}.batch.policy": policies})
            # One combination has `min` above `max`, and must lose.
            most = machine["batch"]["max"]
            settings.append({f"{path}.batch.min": [2, most + 1], f"{path}.batch.max": [most, most + 1]})
    if "releases" in fab:
        settings.append({"wip_cap": [None, 2, 5]})
    if "transport" in fab:
        settings.append({"transport.default": ["0 min", "30 min", {"exponential": "20 min"}]})
    return settings


def bounds(dice: Dice, objective: str) -> Map:
    low, high = (0.05, 0.3) if objective == "timer_violation_share" else (dice.randint(0, 2), dice.randint(2, 20))
    return dice.choice([{"at_most": high}, {"at_most": low}, {"at_least": low}, {"at_least": low, "at_most": high}])
