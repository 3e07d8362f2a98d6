"""Random dispatching rules and batch policies."""

from .dice import Dice, Map

# Each with the names of its parameters. `sequence` stands apart, since no list may hold it.
RULES = {
    "priority": [],
    "fifo": [],
    "edd": [],
    "spt": [],
    "wspt": [],
    "min_slack": [],
    "critical_ratio": [],
    "atc": ["k"],
    "atcs": ["k", "k2"],
    "timer_first": ["within_hours", "give_up_hours"],
    "hot_first": [],
    "least_setup": [],
    "shortest_next_queue": [],
    "least_next_work": [],
    "lajd": ["lead"],
}
DUE_DATE_RULES = {name: RULES[name] for name in ["edd", "min_slack", "critical_ratio", "atc", "atcs"]}
POLICIES = {
    "greedy": [],
    "full": [],
    "mbs": [],
    "dbh": [],
    "nach": ["patience"],
    "nach_setup": ["patience"],
    "nach_compatible": ["patience"],
    "mcr": [],
    "rhcr": [],
    "rhcr_downstream": [],
    "timer_aware": ["patience"],
}


def one_of(dice: Dice, catalogue: dict[str, list[str]]) -> str | Map:
    name = dice.choice(list(catalogue))
    parameters = dice.some(0.6, {key: dice.choice([0.01, 0.5, 3, 100]) for key in catalogue[name]})
    return {name: parameters} if parameters else name


def rule_list(dice: Dice) -> list[str | Map]:
    return [one_of(dice, RULES) for _ in range(dice.choice([1, 1, 1, 2, 3]))]
