"""Random valid fabs: the machines, routes and lots of a scenario."""

from collections.abc import Iterator

from .dice import Dice, Map, duration
from .rules import DUE_DATE_RULES, POLICIES, one_of, rule_list

MOST_WAFERS = 4


def label(step: Map) -> str:
    return str(step.get("name") or step["machine"])


class FabGenerator:
    """Each fab leaves many features out: that reaches short cuts and states which they prevent (swarm testing)."""

    def __init__(self, dice: Dice) -> None:
        self.dice = dice
        self.breadth = dice.choice([0.15, 0.3, 0.5, 0.7, 0.9])
        self.rates: dict[str, float] = {}
        self.crowded = dice.chance(0.03)  # Queues of over 256 lots, which due-date rules keep in another way.
        self.machines: dict[str, Map] = {}
        self.routes: dict[str, list[Map]] = {}
        self.jobs: list[Map] = []

    def make(self) -> Map:
        dice = self.dice
        for number in range(dice.randint(1, 2 if self.crowded else dice.choice([3, 4, 8]))):
            self.machines[f"m{number + 1}"] = self.machine()
        for number in range(dice.randint(1, 3)):
            self.routes[f"route{number + 1}"] = self.route()
        self.jobs = [self.job(f"J{number + 1}") for number in range(self.job_count())]
        for name, machine in self.machines.items():
            if self.uses("setups"):
                self.add_setups(name, machine)
        fab: Map = {"machines": self.machines, "routes": self.routes, "jobs": self.jobs, "simulation": {}}
        if dice.chance(self.breadth):
            fab["transport"] = self.transport()
        if dice.chance(self.breadth * 0.6):
            self.add_streams(fab)
        if dice.chance(self.breadth * 0.5):
            self.add_horizon(fab)
        if dice.chance(self.breadth * 0.4):
            fab["simulation"]["replications"] = dice.randint(2, 3)
        return fab

    def uses(self, feature: str, scale: float = 1) -> bool:
        """Draws at the rate that this fab has for the feature, which is often 0."""
        if feature not in self.rates:
            self.rates[feature] = self.dice.choice([0.25, 0.5, 0.9]) if self.dice.chance(self.breadth) else 0
        return self.dice.chance(scale * self.rates[feature])

    def random_time(self, low: float, high: float) -> str | Map:
        hours = self.dice.hours(low, high)
        return self.dice.around(hours) if hours > 0 and self.uses("random times") else duration(hours)

    def processing_time(self) -> str | Map:
        return duration(0) if self.uses("no time", 0.3) else self.random_time(0.5, 2)

    def job_count(self) -> int:
        if self.crowded:
            return self.dice.randint(300, 450)
        return self.dice.randint(1, self.dice.choices([4, 12, 30, 90], [25, 60, 14, 1])[0])

    def machine(self) -> Map:
        dice = self.dice
        machine = dice.some(0.4, {"count": dice.randint(2, 3), "cost": dice.hours(0, 5), "area": dice.choice("AB")})
        if dice.chance(0.003):
            machine["count"] = dice.randint(65, 80)  # More than the bits of a word.
        machine["recipes"] = {f"r{number + 1}": self.processing_time() for number in range(dice.randint(1, 3))}
        machine["dispatch"] = self.dispatch()
        if self.uses("batches") or dice.chance(0.15):
            machine["batch"] = self.batch()
        if self.uses("handling"):
            machine |= dice.some(0.7, {"load": dice.time(0, 0.5), "unload": dice.time(0, 1)})
        if self.uses("tool order"):
            machine["tool_order"] = dice.choice(["lowest", "longest_idle", "longest_idle"])
        return machine | self.stops()

    def dispatch(self) -> str | list[str | Map]:
        if self.crowded:
            first = [self.dice.choice(["hot_first", "least_setup"])] if self.dice.chance(0.3) else []
            return [*first, one_of(self.dice, DUE_DATE_RULES)]
        return "sequence" if self.uses("lines") or self.dice.chance(0.2) else rule_list(self.dice)

    def batch(self) -> Map:
        dice = self.dice
        batch: Map = {"max": dice.randint(2, 4), "unit": "lots", "compatible": dice.chance(0.5)}
        if self.uses("batch limits"):
            batch |= {"max": dice.randint(MOST_WAFERS, 3 * MOST_WAFERS), "unit": "wafers"}
        batch["policy"] = one_of(dice, POLICIES) if dice.chance(0.7) else dice.choice(["greedy", "full"])
        batch |= dice.some(0.4, {"min": dice.randint(1, batch["max"])})
        if dice.chance(0.4) and (batch.get("min", 1) > 1 or batch["policy"] != "greedy"):
            batch["max_wait"] = dice.time(0, 3)
        return batch

    def stops(self) -> Map:
        stops: Map = {}
        if self.uses("breakdowns"):
            stops["breakdowns"] = {"between": self.random_time(2, 8), "repair": self.random_time(0.5, 1.5)}
            stops["breakdowns"] |= self.dice.some(0.3, {"first": self.random_time(0, 2)})
        if self.uses("maintenance"):
            stops["maintenance"] = [self.maintenance(name) for name in ["clean", "overhaul"][: self.dice.randint(1, 2)]]
        if self.uses("shifts"):
            stops["shifts"] = self.shifts()
        return stops

    def maintenance(self, name: str) -> Map:
        dice = self.dice
        plan = {"duration": self.random_time(0.5, 1.5)} | dice.some(0.5, {"name": name, "staggered": dice.chance(0.5)})
        if dice.chance(0.5):
            return plan | {"every_wafers": dice.randint(3, 12)} | dice.some(0.5, {"first_wafers": dice.randint(1, 12)})
        # No period of shifts shares a factor with these, so maintenance cannot fill every shift.
        return plan | {"every": duration(dice.choice([5.5, 6.5, 8.5]))} | dice.some(0.5, {"first": dice.time(0.5, 4)})

    def shifts(self) -> Map:
        dice = self.dice
        if dice.chance(0.2):
            return {"work": [["07:00", "15:00"], ["22:00", "06:00"]], "pause": dice.chance(0.5)}
        period = dice.choice([5, 6])
        work = [[dice.time(0, 0.5), dice.time(2, 3)], [dice.time(3.5, 4), dice.time(period - 0.5, period)]]
        return {"period": duration(period), "work": work[: dice.randint(1, 2)], "pause": dice.chance(0.5)}

    def route(self) -> list[Map]:
        steps: list[Map] = []
        for _ in range(self.dice.randint(1, 2 if self.crowded else 6)):
            steps.append(self.step(steps))
        return steps

    def step(self, earlier: list[Map]) -> Map:
        dice = self.dice
        name = f"s{len(earlier) + 1}"
        step: Map
        if len(self.machines) > 1 and self.uses("alternatives", 0.7):
            machines = dice.sample(list(self.machines), dice.randint(2, min(3, len(self.machines))))
            step = {"name": name, "alternatives": [self.work(machine) for machine in machines]}
        else:
            # Unnamed visits to one machine share its name, which `from` and a job's recipes must cope with.
            step = dice.some(0.6, {"name": name}) | self.work(dice.choice(list(self.machines)))
            step |= self.details(step["machine"], earlier)
        timers = [self.timer(earlier) for _ in range(3) if earlier and (self.uses("timers", 0.4) or dice.chance(0.03))]
        if timers:
            step["timer"] = timers
        if self.uses("sampling", 0.6):
            step["sample"] = dice.choice([0, 0.3, "70%", 0.7])
        if self.uses("rework", 0.3):
            step["rework"] = {"chance": 0.25} | dice.some(0.7, {"to": label(dice.choice([*earlier, step]))})
        return step

    def work(self, machine: str) -> Map:
        dice = self.dice
        if dice.chance(0.5):
            family = dice.some(0.5, {"family": dice.choice(["f1", "f1", "f2"])})
            return {"machine": machine, "time": self.processing_time()} | family
        return {"machine": machine} | dice.some(0.5, {"recipe": dice.choice(list(self.machines[machine]["recipes"]))})

    def details(self, machine: str, earlier: list[Map]) -> Map:
        """The keys that only a step without alternatives gets."""
        dice = self.dice
        details: Map = {}
        if self.uses("time bases"):
            details["per"] = dice.choice(["lot", "wafer", "batch"])
        elif self.uses("cascading"):
            details[dice.choice(["wafer_interval", "lot_interval"])] = duration(dice.hours(0.5, 1.5) / 2)
        batch = self.machines[machine].get("batch")
        if batch and self.uses("batch limits"):
            most = dice.randint(MOST_WAFERS if batch["unit"] == "wafers" else 1, batch["max"] + 1)
            details["batch"] = {"min": dice.randint(1, most), "max": most}
        nearest = {label(step): step for step in earlier}
        visits = [name for name, step in nearest.items() if step.get("machine") == machine]
        if visits and self.uses("dedication"):
            details["same_tool_as"] = dice.choice(visits)
        return details

    def timer(self, earlier: list[Map]) -> Map:
        dice = self.dice
        action = dice.choice(["recirculate", "recirculate", "record", "scrap"])
        timer: Map = {"limit": dice.time(0, dice.choice([1.5, 6])), "on_expiry": action}
        timer |= dice.some(0.6, {"from": label(dice.choice(earlier)), "starts": dice.choice(["batch_end", "own_time"])})
        if action == "recirculate":
            timer |= dice.some(0.7, {"max_repeats": dice.randint(0, 3)})
        return timer

    def lot(self, steps: list[Map]) -> Map:
        """What a listed job and a stream have in common."""
        dice = self.dice
        lot: Map = {"wafers": dice.randint(1, MOST_WAFERS), "weight": dice.choice([0, 0.5, 1, 1, 2, 3])}
        lot |= dice.some(0.3, {"priority": dice.randint(-1, 2), "product": dice.choice(["P1", "P2"])})
        for step in steps:
            for work in step.get("alternatives", [step]):
                if "time" not in work and "recipe" not in work:
                    # Only the first recipe is sure to be on each of the alternatives.
                    recipes = ["r1"] if "alternatives" in step else list(self.machines[work["machine"]]["recipes"])
                    lot.setdefault("recipes", {})[label(step)] = dice.choice(recipes)
        return lot

    def job(self, name: str) -> Map:
        dice = self.dice
        names = list(self.routes)
        has_own_route = not self.crowded and self.uses("own routes", 0.4)
        route: list[Map] | str = self.route() if has_own_route else names[dice.randrange(len(names))]
        steps = self.routes[route] if isinstance(route, str) else route
        job = {"id": name, "route": route} | self.lot(steps)
        if self.uses("late jobs") or dice.chance(0.1):
            job["ready"] = dice.time(0, 6)
        if dice.chance(0.85):
            job["due"] = dice.time(-1, 400 if self.crowded else 14)
        if self.uses("in process"):
            job["at_step"] = label(dice.choice(steps))
        return job

    def steps(self) -> Iterator[Map]:
        own_routes = [job["route"] for job in self.jobs if not isinstance(job["route"], str)]
        for route in [*self.routes.values(), *own_routes]:
            yield from route

    def add_setups(self, name: str, machine: Map) -> None:
        dice = self.dice
        steps = [step for step in self.steps() if step.get("machine") == name]
        families = sorted({*machine["recipes"], *(step["family"] for step in steps if "family" in step)})

        def times() -> Map:
            return dice.some(0.4, {family: dice.time(0, 1.5) for family in families})

        setup = dice.some(0.7, {"default": dice.time(0, 1), "to": times(), "times": {f: times() for f in families}})
        setup |= dice.some(0.5, {"tool_choice": dice.choice(["lowest", "least_setup", "least_setup"])})
        if machine["dispatch"] != "sequence" and not machine.get("batch", {}).get("compatible"):
            setup |= dice.some(0.5, {"min_run": dice.choice([dice.randint(2, 4), {"r1": 3}, {"r1": 4, "*": 2}])})
        machine["setup"] = setup
        for step in steps:
            if dice.chance(0.3):
                own: Map = {"any_setup": True} if dice.chance(0.4) else {"setup_time": dice.time(0, 1.5)}
                step |= own

    def transport(self) -> Map:
        for machine in self.machines.values():
            machine |= self.dice.some(0.3, {"location": "bay"})
        places = sorted({machine.get("location", name) for name, machine in self.machines.items()})
        times = {place: self.dice.some(0.3, {to: self.random_time(0, 2) for to in places}) for place in places}
        return {"default": self.random_time(0, 1), "times": times}

    def add_streams(self, fab: Map) -> None:
        dice = self.dice
        fab["releases"] = [
            {"route": name, "every": self.random_time(1, 6), "count": dice.randint(1, 6)}
            | dice.some(0.6, {"first": self.random_time(0, 2), "lots": dice.randint(1, 2)})
            | dice.some(0.7, {"due_after": dice.time(0, 10)})
            | self.lot(self.routes[name])
            for name in dice.choices(list(self.routes), k=dice.randint(1, 3))
        ]
        fab |= dice.some(0.5, {"wip_cap": dice.randint(1, 8)})
        # Setups may name the families of a job's own route.
        if dice.chance(0.4) and all(isinstance(job["route"], str) for job in self.jobs):
            del fab["jobs"]

    def add_horizon(self, fab: Map) -> None:
        until = self.dice.hours(2, self.dice.choice([20, 80]))
        fab["simulation"] |= {"until": duration(until)} | self.dice.some(0.6, {"warmup": self.dice.time(0, until / 2)})
        for stream in fab.get("releases", []):
            if self.dice.chance(0.6):
                del stream["count"]
