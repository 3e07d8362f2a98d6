"""Opens each kind of report.html in Chromium, and holds what it shows against what the command line prints."""

import os
import shlex
import shutil
import unittest

from browser import Browser
from reader import FRONT, GANTT, Reader
from workspace import SOURCE, Workspace, required

ON_TIME, LATE = "b5dbf3", "f2ae3d"


def setUpModule():
    global browser, page
    browser = Browser(CHROMIUM)
    unittest.addModuleCleanup(browser.close)
    page = Reader(browser)


def between_events(result):
    """A time within each stretch in which nothing begins or ends."""
    times = sorted({0, *(operation[key] for operation in result["operations"] for key in ("start", "end"))})
    return [(earlier + later) / 2 for earlier, later in zip(times, times[1:], strict=False)]


class ReportTest(unittest.TestCase):
    def setUp(self):
        self.space = Workspace()
        self.addCleanup(self.space.folder.cleanup)
        for file in ("tests/report/bay.yaml", "scenarios/mini-fab.yaml", "scenarios/mini-fab-settings.yaml"):
            shutil.copy(SOURCE / file, self.space.path)

    def tearDown(self):
        self.assertEqual(page.blank_charts(), [])
        self.assertEqual(browser.problems, [])

    def open(self, command, folder="out"):
        result = self.space.json(f"lotflow {command} --out {shlex.quote(folder)}")
        browser.open(self.space.path / folder / "report.html")
        self.assertEqual(browser.problems, [])
        return result

    def assert_gantt_shows(self, result):
        """Of bay.yaml: each operation and no other, on its tool, at its time and in the colour of its lateness."""
        is_late = {job["id"]: job["tardiness"] > 0 for job in result["jobs"]}
        expected = {}
        for operation in result["operations"]:
            tool = "oven" if operation["machine"] == "oven" else f"etch #{operation['tool']}"
            heading = "{job} · {step} on {0}\n{start:g} h to {end:g} h".format(tool, **operation)
            expected[heading] = (
                tool,
                {LATE if is_late[operation["job"]] else ON_TIME},
                operation["timer_violation"] > 0,
            )

        seen = page.sweep(between_events(result))
        self.assertFalse({pixel["colour"] for pixel in seen.pop("")} & {ON_TIME, LATE})
        rows = page.chart(
            GANTT, "({ scales: { y } }) => y.ticks.map(({ label }, at) => [label[0], y.getPixelForTick(at)])"
        )
        shown = {}
        for tip, pixels in seen.items():
            tool, _ = min(rows, key=lambda row: abs(row[1] - pixels[0]["y"]))
            colours = {pixel["colour"] for pixel in pixels} & {ON_TIME, LATE}
            shown["\n".join(tip.split("\n")[:2])] = (tool, colours, "Timer violated" in tip)
        self.assertEqual(shown, expected)

    def replay_of_chosen(self):
        return self.space.json(page.text("#chosen code"))


class FrontTest(ReportTest):
    def test_a_click_on_each_point_shows_its_schedule_and_a_command_that_replays_it(self):
        self.space.shell('mv bay.yaml "it\'s a \\$bay.yaml"')
        front = self.open(
            'optimize "it\'s a \\$bay.yaml" --seed 3 --set machines.oven.batch.policy=greedy', "my `results`"
        )["front"]
        self.assertGreater(len(front), 2)
        self.assertCountEqual(
            [(dot["x"], dot["y"]) for dot in page.series(FRONT)["Front"]],
            [tuple(point["objectives"].values()) for point in front],
        )
        page.enter("Rules", "none")
        earlier = None
        for pick, point in enumerate(front, 1):
            page.click_value(FRONT, *point["objectives"].values())
            replay = self.space.json(f"lotflow simulate it*.yaml --solution my*/front.json --pick {pick}")
            self.assert_gantt_shows(replay)
            self.assertEqual(self.replay_of_chosen(), replay)
            if earlier:
                self.assertRaises(AssertionError, self.assert_gantt_shows, earlier)
            earlier = replay

    def test_a_comparison_shows_the_schedules_of_rules_and_of_points(self):
        result = self.open("compare bay.yaml")
        page.enter("Rules", "all")
        dots = page.series(FRONT)
        self.assertEqual(len(dots["Rules"] + dots["As written"]), len(result["rules"]))
        for entry in (
            max(result["rules"], key=lambda rule: rule["objectives"]["weighted_tardiness"]),
            result["front"][0],
        ):
            page.click_value(FRONT, *entry["objectives"].values())
            replay = self.replay_of_chosen()
            self.assertLessEqual(entry["objectives"].items(), replay["objectives"].items())
            self.assert_gantt_shows(replay)

    def test_a_run_for_which_the_page_had_no_room_gives_the_command_for_its_own_page(self):
        # So long a queue counts as all the work that a page may take.
        self.space.write(
            "fab.yaml",
            """
machines: {m: {}}
routes: {short: [{machine: m, time: 1}], long: [{machine: m, time: 2}]}
releases: [{route: long, every: 0, count: 8000}, {route: short, every: 0, count: 8000}]
simulation: {until: 24000}""",
        )
        self.open("compare fab.yaml --rules spt")
        page.press("spt")
        self.assertEqual(page.texts("#figures"), [])
        self.space.shell(page.text("#schedule code"))
        browser.open(self.space.path / "replay/report.html")
        # The short lots end at 1 to 8,000 h, and the long ones at 8,002 to 24,000 h.
        self.assertIn(["Mean cycle time (h)", "10,000.8"], page.rows("#figures"))

    def test_one_objective_ranks_the_rules_and_shows_the_progress(self):
        result = self.open("optimize bay.yaml --set 'objectives=[weighted_tardiness]'")
        (best,) = result["front"]
        self.assertEqual(page.series(FRONT)["Best found"], [{"x": best["objectives"]["weighted_tardiness"], "y": 0}])
        self.assertIn(["As written"], page.ticks(FRONT, "y"))
        self.assertEqual(
            page.series("Weighted tardiness (h) as the search went on")["0"],
            [{"x": row["evaluations"], "y": row["weighted_tardiness"]} for row in result["progress"]],
        )

    def test_any_of_four_objectives_goes_on_an_axis(self):
        front = self.open(
            "optimize bay.yaml --set 'objectives=[weighted_tardiness, mean_cycle_time, timer_violation, makespan]'"
        )["front"]
        page.enter("Up", "Makespan")
        self.assertEqual(
            [dot["y"] for dot in page.series(FRONT)["Front"]], [point["objectives"]["makespan"] for point in front]
        )

    def test_a_search_of_settings_shows_them_with_their_constraints_and_tools(self):
        front = self.open("optimize mini-fab-settings.yaml --until 20d --warmup 5d --replications 2 --evaluations 60")[
            "front"
        ]
        self.assertIn("Constraints: mean cycle time at most 36 h.", page.text("#front"))
        page.click_value(FRONT, *front[-1]["objectives"].values())
        settings = front[-1]["settings"]
        self.assertEqual(dict(page.rows("#chosen")[2:]), settings)
        tools = sum(int(value) for path, value in settings.items() if path.endswith(".count"))
        self.assertIn(f"3 machines with {tools} tools", page.text("#layout"))
        self.assertAlmostEqual(
            self.replay_of_chosen()["objectives"]["mean_cycle_time"], front[-1]["objectives"]["mean_cycle_time"]
        )


class GanttTest(ReportTest):
    def test_it_zooms_about_the_pointer_and_moves_by_dragging(self):
        result = self.open("simulate bay.yaml")
        self.assert_gantt_shows(result)

        def view():
            return page.chart(GANTT, "({ scales: { x } }) => [x.min, x.max, x.getValueForPixel(600)]")

        _, end, pointed = view()
        x, y = page.in_window(GANTT, 600, 60)
        browser.mouse("mouseWheel", x, y, deltaX=0, deltaY=-100, modifiers=2)
        browser.settle()
        zoomed = view()
        self.assertLess(zoomed[1] - zoomed[0], 0.8 * end)
        self.assertAlmostEqual(zoomed[2], pointed, delta=0.02)

        browser.mouse("mousePressed", x, y, button="left")
        browser.mouse("mouseMoved", x - 100, y, button="left")
        browser.mouse("mouseReleased", x - 100, y, button="left")
        self.assertAlmostEqual(page.chart(GANTT, "({ scales }) => scales.x.getValueForPixel(500)"), pointed, delta=0.02)
        page.press("Whole run")
        self.assertEqual(view()[:2], [0, result["objectives"]["makespan"]])

    def test_a_click_on_a_bar_shows_where_its_job_waited_and_why_it_came_back(self):
        # B leaves the oven at 2 h, while A holds the etcher until 4 h. Its timer sends it back at 3 h.
        self.space.write(
            "fab.yaml",
            """
machines: {oven: {}, etch: {}}
routes: {main: [{machine: oven, time: 1}, {machine: etch, time: 3, timer: {limit: 1}}]}
jobs: [{id: A, route: main}, {id: B, route: main, due: 5}]""",
        )
        self.open("simulate fab.yaml")
        (pixels,) = [pixels for tip, pixels in page.sweep([5.5]).items() if tip]
        browser.click(*page.in_window(GANTT, pixels[2]["x"], pixels[2]["y"]))
        self.assertEqual(
            page.rows(".job"),
            [
                ["oven", "oven", "0", "1", "1", "2", ""],
                ["oven", "oven", "3", "0", "3", "4", "Recirculated by a timer at 3 h, after waiting 1 h in vain"],
                ["etch", "etch", "4", "0", "4", "7", ""],
            ],
        )
        self.assertIn("Completed at 7 h, 2 h late", page.text(".job"))

    def test_setups_and_outages_show_at_their_dates(self):
        self.space.write(
            "fab.yaml",
            """
start: 2026-03-02 20:00
machines:
  etch: {setup: {default: 30 min}, breakdowns: {between: 5, repair: 1}}
jobs: [{id: A, route: [{machine: etch, time: 2}]}, {id: B, due: 2026-03-04, route: [{machine: etch, time: 4}]}]""",
        )
        self.open("simulate fab.yaml")
        self.assertIn(["00:00", "Tue 3 Mar"], page.ticks(GANTT, "x"))
        self.assertIn(
            "B · etch on etch\nMon 2 Mar 22:30 to Tue 3 Mar 03:30\nWaited 2 h\nSetup of 0.5 h\n"
            "Completed at Tue 3 Mar 03:30, on time\nBreakdown from Tue 3 Mar 01:00 to Tue 3 Mar 02:00",
            page.sweep([5.5]),
        )
        self.assertEqual(page.texts("#schedule .legend span"), ["On time", "Setup", "Breakdown"])

    def test_many_tools_scroll(self):
        self.space.write(
            "fab.yaml",
            "machines: {m: {count: 300}}\nroutes: {r: [{machine: m, time: 1}]}\n"
            "releases: [{route: r, every: 0, count: 300}]",
        )
        self.open("simulate fab.yaml")
        self.assertNotIn(["m #300"], page.ticks(GANTT, "y"))
        page.enter("Find job", "r#300")
        self.assertIn(["m #300"], page.ticks(GANTT, "y"))
        self.assertTrue(any(tip.startswith("r#300 · m on m #300") for tip in page.sweep([0.5])))


class FiguresTest(ReportTest):
    def assert_close(self, shown, expected):
        self.assertEqual(len(shown), len(expected))
        for left, right in zip(shown, expected, strict=True):
            self.assertAlmostEqual(left, right, delta=1e-5 * abs(right))

    def test_a_long_run_shows_work_in_process_cycle_times_tool_states_and_timers(self):
        result = self.open(
            "simulate mini-fab.yaml --until 40d --warmup 10d --replications 3"
            " --set 'routes.main.implant1.timer={limit: 10 min, on_expiry: record}'"
        )
        self.assert_close(
            [dot["y"] for dot in page.series("Work in process over time")["0"]],
            [part["mean_wip"] for part in result["wip_over_time"]],
        )
        self.assert_close(
            [dot["x"] for dot in page.series("Cycle time (h)")["Mean"]],
            sorted((product["mean_cycle_time"] for product in result["products"]), reverse=True),
        )
        self.assert_close(
            page.series("Tool states by machine")["Breakdown"],
            [100 * machine["down"] for machine in result["machines"]],
        )
        self.assert_close(
            [dot["x"] for dot in page.series("Checks that were too late (%)")[""]],
            [100 * result["timers"][0]["violation_share"]],
        )
        self.assertEqual(page.texts(".diagram .looped .name"), ["diffusion", "implant", "lithography"])
        self.assertEqual(page.texts(".diagram .label"), ["0.167 h, record"])

    def test_rules_with_replications_show_their_paired_differences(self):
        rules = self.open("compare mini-fab.yaml --until 40d --warmup 10d --replications 3 --rules fifo,edd")["rules"]
        self.assert_close(
            [dot["x"] for dot in page.series("Difference (h)")[""]],
            [rule["difference"]["objectives"]["mean_cycle_time"] for rule in rules[1:]],
        )

    def test_a_study_shows_effects_with_their_intervals(self):
        self.space.write(
            "study.yaml",
            """
scenario: mini-fab.yaml
action: simulate
set: {simulation: {until: 40 d, warmup: 10 d}}
factors: {machines.implant.count: [2, 3], machines.diffusion.count: [2, 3]}
runs: 3
split_by: machines.diffusion.count""",
        )
        summary = self.open("experiment study.yaml")["summary"]
        effects = [
            row
            for row in summary
            if row["measure"] == "mean_cycle_time" and row["level"] == "3" and not row["split_by"]
        ]
        self.assert_close(
            [dot["x"] for dot in page.series("Difference (h)")[""]], [row["difference"] for row in effects]
        )
        probes = [effects[0]["difference"] + share * effects[0]["difference_ci95"] for share in (-1.1, -0.9, 0.9, 1.1)]
        painted = [page.colour_at("Difference (h)", x, 0) == "0072b2ff" for x in probes]
        self.assertEqual(painted, [False, True, True, False])

    def test_a_run_in_which_nothing_finishes_has_a_page(self):
        self.open("simulate bay.yaml --until 1 --trace")
        self.assertIn(
            "A · oven on oven\n0 h to beyond the end\nIn a batch of 2\nUnfinished at the end", page.sweep([0.5])
        )


class FileTest(ReportTest):
    def test_names_stay_text(self):
        names = [
            "</script><b>x",
            "<!--<script>",
            "/*DATA*/ @script@",
            "a\"b'c\\d",
            "two\nlines",
            "&lt;\u2028é",
            "__proto__",
        ]
        jobs = [
            {"id": name, "product": name, "due": 1, "route": [{"name": name, "machine": names[0], "time": 1}]}
            for name in names
        ]
        self.space.write(
            "fab.yaml",
            {"name": names[0], "machines": {names[0]: {"area": names[1], "dispatch": "priority"}}, "jobs": jobs},
        )
        self.open("optimize fab.yaml --evaluations 200")
        self.assertEqual(page.text("h1"), names[0])
        self.assertCountEqual(page.texts("#schedule td button"), names)
        tips = page.sweep([hour + 0.5 for hour in range(len(names))])
        self.assertCountEqual([tip.split(" · ")[0] for tip in tips if tip], names)
        page.press(names[0])
        self.assertEqual(page.text(".job h3"), names[0])
        self.assertEqual((page.texts("b:not(.tile > b)"), len(page.texts("script"))), ([], 3))

    def test_the_licence_of_the_chart_library_is_in_the_page(self):
        self.open("simulate bay.yaml")
        html = (self.space.path / "out/report.html").read_text()
        self.assertIn("Chart.js Contributors", html)
        self.assertIn("Permission is hereby granted", html)

    def test_one_seed_gives_one_page_on_any_number_of_threads(self):
        self.open("compare bay.yaml --threads 1")
        self.space.shell(
            "mv out first && lotflow compare bay.yaml --threads 3 --out out && cmp first/report.html out/report.html"
        )

    def test_errors_and_requests_would_be_noticed(self):
        self.open("simulate bay.yaml")
        html = (self.space.path / "out/report.html").read_text()
        self.space.write("changed.html", html.replace("</body>", "<script>document.title = 'ran'</script></body>"))
        browser.open(self.space.path / "changed.html")
        self.assertNotEqual(page.text("head title"), "ran")
        self.assertIn("Content Security Policy", "".join(browser.problems))

        self.space.write("faulty.html", "<img src='absent.png'><script>console.error('logged'); thrown();</script>")
        browser.open(self.space.path / "faulty.html")
        self.assertLessEqual(
            {"request", "console", "exception"}, {problem.split(":")[0] for problem in browser.problems}
        )
        browser.problems.clear()


if __name__ == "__main__":
    CHROMIUM = required(os.environ.get("LOTFLOW_CHROMIUM", "chromium"), "chromium")
    unittest.main()
