"""Headless Chromium, driven by its DevTools protocol over a pair of pipes. It opens no port and resolves no host."""

import base64
import json
import os
import select
import subprocess
import tempfile
from pathlib import Path
from typing import Any

PATIENCE = 120  # seconds for one answer
FLAGS = [
    "--headless",
    "--remote-debugging-pipe",
    "--no-first-run",
    "--disable-gpu",
    "--disable-dev-shm-usage",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-extensions",
    "--hide-scrollbars",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND",
    # Containers and root cannot have the sandbox, and the only pages are our own.
    "--no-sandbox",
]


class Browser:
    """One tab. `problems` collects what the open page logged, threw or asked for."""

    def __init__(self, program: str, width: int = 1366, height: int = 768) -> None:
        self.profile = tempfile.TemporaryDirectory(prefix="lotflow-chromium-", ignore_cleanup_errors=True)
        self.log = Path(self.profile.name) / "log"
        # Chromium reads commands from descriptor 3 and answers on 4.
        command = [
            "sh",
            "-c",
            'exec "$@" 3<&0 4>&1 </dev/null >&2',
            "sh",
            program,
            *FLAGS,
            f"--user-data-dir={self.profile.name}",
        ]
        with self.log.open("wb") as log:
            self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=log)
        assert self.process.stdin and self.process.stdout
        self.commands, self.answers = self.process.stdin, self.process.stdout
        self.unread = b""
        self.last_id = 0
        self.session: dict[str, str] = {}
        self.url = ""
        self.is_loaded = False
        self.problems: list[str] = []

        target = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **target)
        for domain in ("Page", "Runtime", "Log", "Network"):
            self.call(f"{domain}.enable")
        self.resize(width, height)
        # Far from UTC, so that a date which follows the reader's zone shows up as wrong.
        self.call("Emulation.setTimezoneOverride", timezoneId="Pacific/Auckland")

    def close(self) -> None:
        self.commands.close()
        try:
            self.process.wait(10)
        except subprocess.TimeoutExpired:
            self.process.kill()
            self.process.wait()
        self.answers.close()
        self.profile.cleanup()

    def call(self, method: str, **params: Any) -> Any:
        self.last_id += 1
        self.commands.write(
            json.dumps({"id": self.last_id, "method": method, "params": params, **self.session}).encode() + b"\0"
        )
        self.commands.flush()
        while (message := self._receive()).get("id") != self.last_id:
            pass
        if "error" in message:
            raise RuntimeError(f"{method}: {message['error']}")
        return message["result"]

    def _receive(self) -> Any:
        while b"\0" not in self.unread:
            is_ready = select.select([self.answers], [], [], PATIENCE)[0]
            chunk = os.read(self.answers.fileno(), 1 << 20) if is_ready else b""
            if not chunk:
                raise RuntimeError(f"Chromium gave no answer:\n{self.log.read_text(errors='replace')}")
            self.unread += chunk
        text, self.unread = self.unread.split(b"\0", 1)
        message = json.loads(text)
        self._note(message.get("method", ""), message.get("params", {}))
        return message

    def _note(self, event: str, params: Any) -> None:
        if event == "Page.loadEventFired":
            self.is_loaded = True
        elif event == "Network.requestWillBeSent":
            if (url := params["request"]["url"]) != self.url and not url.startswith("data:"):
                self.problems.append(f"request: {url}")
        elif event == "Runtime.exceptionThrown":
            self.problems.append(f"exception: {params['exceptionDetails'].get('exception', {}).get('description')}")
        elif event == "Runtime.consoleAPICalled":
            self.problems.append(f"console: {params['args']}")
        elif event == "Log.entryAdded" and params["entry"]["level"] in ("warning", "error"):
            self.problems.append(f"log: {params['entry']['text']}")

    def resize(self, width: int, height: int) -> None:
        self.call("Emulation.setDeviceMetricsOverride", width=width, height=height, deviceScaleFactor=1, mobile=False)

    def open(self, page: Path) -> None:
        """Returns once the page is drawn."""
        self.url, self.is_loaded, self.problems = page.resolve().as_uri(), False, []
        self.call("Page.navigate", url=self.url)
        while not self.is_loaded:
            self._receive()
        self.settle()

    def run(self, function: str, *arguments: Any) -> Any:
        """The result of a JavaScript function in the page."""
        answer = self.call(
            "Runtime.evaluate",
            expression=f"({function})(...{json.dumps(arguments)})",
            returnByValue=True,
            awaitPromise=True,
        )
        if "exceptionDetails" in answer:
            raise AssertionError(answer["result"].get("description"))
        return answer["result"].get("value")

    def settle(self) -> None:
        """Chart.js handles an event in the next frame."""
        self.run("async () => { for (let frame = 0; frame < 3; ++frame) await new Promise(requestAnimationFrame); }")

    def mouse(self, kind: str, x: float, y: float, **params: Any) -> None:
        self.call("Input.dispatchMouseEvent", type=kind, x=x, y=y, **params)

    def click(self, x: float, y: float) -> None:
        self.mouse("mouseMoved", x, y)
        for kind in ("mousePressed", "mouseReleased"):
            self.mouse(kind, x, y, button="left", clickCount=1)
        self.settle()

    def screenshot(self, file: Path) -> None:
        """Of the whole page."""
        size = self.call("Page.getLayoutMetrics")["cssContentSize"]
        picture = self.call("Page.captureScreenshot", captureBeyondViewport=True, clip={**size, "scale": 1})
        file.write_bytes(base64.b64decode(picture["data"]))
