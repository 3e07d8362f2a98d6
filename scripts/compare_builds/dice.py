"""The draws from which scenarios and commands are built."""

import random
from typing import Any

Map = dict[str, Any]
"""A map of a scenario, or of the program's JSON."""


class Dice(random.Random):
    """Times are a few multiples of half an hour, so that many events coincide."""

    def chance(self, probability: float) -> bool:
        return self.random() < probability

    def hours(self, low: float, high: float) -> float:
        return self.randint(int(2 * low), int(2 * high)) / 2

    def time(self, low: float, high: float) -> str:
        return duration(self.hours(low, high))

    def some(self, probability: float, keys: Map) -> Map:
        """Keeps each of the keys with this probability."""
        return {key: value for key, value in keys.items() if self.chance(probability)}

    def around(self, hours: float) -> Map:
        """A distribution with about this mean."""
        low, mean, high = duration(hours / 2), duration(hours), duration(2 * hours)
        moments = {"mean": mean, "sd": low}
        forms: list[Map] = [
            {"constant": mean},
            {"exponential": mean},
            {"exponential": {"mean": mean}},
            {"uniform": [low, high]},
            {"triangular": [low, mean, high]},
            {"normal": moments},
            {"lognormal": moments},
            {"gamma": moments},
        ]
        return self.choice(forms)


def duration(hours: float) -> str:
    """Carries its unit, and so means the same under every `time_unit`."""
    return f"{hours * 60:g} min"
