"""Reads a report as a person does: by its text, its charts and the mouse, and never by the data inside it."""

from typing import Any

from browser import Browser

FRONT = "The front and the rules"
GANTT = "Gantt chart of the schedule"
CHART = (
    "(label) => Chart.getChart([...document.querySelectorAll('canvas')].find((canvas) => canvas.ariaLabel === label))"
)

# Of a copy, since Chromium warns of a canvas that is read often.
PIXELS = """(canvas, width, height) => {
  const pen = new OffscreenCanvas(width, height).getContext('2d');
  pen.drawImage(canvas, 0, 0, width, height);
  return pen.getImageData(0, 0, width, height).data;
}"""

# Points at every fourth pixel down the chart, at each of some times.
SWEEP = """(chart, times) => {
  const { canvas, chartArea, currentDevicePixelRatio: ratio } = chart;
  const box = canvas.getBoundingClientRect();
  const tip = document.getElementById('tip');
  const pixels = (PIXELS)(canvas, canvas.width, canvas.height);
  const seen = {};
  for (const x of times.map((time) => chart.scales.x.getPixelForValue(time))) {
    for (let y = chartArea.top + 1; y < chartArea.bottom; y += 4) {
      canvas.dispatchEvent(new PointerEvent('pointermove', { clientX: box.left + x, clientY: box.top + y }));
      const at = 4 * (Math.floor(y * ratio) * canvas.width + Math.floor(x * ratio));
      const colour = [...pixels.slice(at, at + 3)].map((channel) => channel.toString(16).padStart(2, '0')).join('');
      (seen[tip.hidden ? '' : tip.textContent] ??= []).push({ x, y, colour });
    }
  }
  return seen;
}""".replace(
    "PIXELS", PIXELS
)


class Reader:
    def __init__(self, browser: Browser) -> None:
        self.browser = browser

    def texts(self, selector: str) -> list[str]:
        return list(
            self.browser.run(
                "(selector) => [...document.querySelectorAll(selector)].map((e) => e.textContent)", selector
            )
        )

    def text(self, selector: str) -> str:
        (only,) = self.texts(selector)
        return only

    def rows(self, selector: str) -> list[list[str]]:
        return list(
            self.browser.run(
                """(selector) => [...document.querySelectorAll(`${selector} tbody tr`)]
                    .map((row) => [...row.cells].map((cell) => cell.textContent))""",
                selector,
            )
        )

    def chart(self, label: str, function: str, *arguments: Any) -> Any:
        """The result of a JavaScript function of the first chart with that label."""
        return self.browser.run(f"(label, ...rest) => ({function})(({CHART})(label), ...rest)", label, *arguments)

    def series(self, label: str) -> dict[str, list[Any]]:
        return dict(
            self.chart(label, "(chart) => chart.data.datasets.map(({ label, data }, at) => [label ?? `${at}`, data])")
        )

    def ticks(self, label: str, axis: str) -> list[list[str]]:
        return list(self.chart(label, "(chart, axis) => chart.scales[axis].ticks.map(({ label }) => label)", axis))

    def blank_charts(self) -> list[str]:
        return list(
            self.browser.run(
                f"""() => [...document.querySelectorAll('.plot canvas')]
            .filter((canvas) => !({PIXELS})(canvas, 200, 100).some(Boolean)).map((canvas) => canvas.ariaLabel)"""
            )
        )

    def colour_at(self, label: str, x: float, y: float) -> str:
        """Where the axes say that these values are, as rrggbbaa."""
        return bytes(
            self.chart(
                label,
                f"""({{ canvas, scales, currentDevicePixelRatio: ratio }}, x, y) => {{
            const [across, down] = [scales.x.getPixelForValue(x), scales.y.getPixelForValue(y)]
                .map((at) => Math.floor(at * ratio));
            const first = 4 * (down * canvas.width + across);
            return [...({PIXELS})(canvas, canvas.width, canvas.height).slice(first, first + 4)];
        }}""",
                x,
                y,
            )
        ).hex()

    def in_window(self, label: str, x: float, y: float) -> tuple[float, float]:
        """Scrolls to a chart, and gives the place of one of its pixels."""
        left, top = self.chart(
            label,
            """({ canvas }) => {
            canvas.scrollIntoView({ block: 'center' });
            const { left, top } = canvas.getBoundingClientRect();
            return [left, top];
        }""",
        )
        self.browser.settle()
        return left + x, top + y

    def click_value(self, label: str, x: float, y: float) -> None:
        """Where the axes say that these values are."""
        pixel = self.chart(
            label, "({ scales }, x, y) => [scales.x.getPixelForValue(x), scales.y.getPixelForValue(y)]", x, y
        )
        self.browser.click(*self.in_window(label, *pixel))

    def press(self, text: str) -> None:
        """Clicks the button with that text, and first unfolds what hides it."""
        self.browser.click(
            *self.browser.run(
                """(text) => {
            const button = [...document.querySelectorAll('button')].find((button) => button.textContent === text);
            button.closest('details')?.setAttribute('open', '');
            button.scrollIntoView({ block: 'center' });
            const { x, y, width, height } = button.getBoundingClientRect();
            return [x + width / 2, y + height / 2];
        }""",
                text,
            )
        )

    def enter(self, name: str, value: str) -> None:
        self.browser.run(
            """(name, value) => Object.assign(document.getElementsByName(name)[0], { value })
            .dispatchEvent(new Event('change'))""",
            name,
            value,
        )
        self.browser.settle()

    def sweep(self, times: list[float]) -> dict[str, list[dict[str, Any]]]:
        """Each tip that the Gantt chart shows at those times, with the pixels at which it does. No tip is ''."""
        return dict(self.chart(GANTT, SWEEP, times))
