"""The example house's reports, and the plan's answer to a moved wall, beside the bare design.

python -m benchmarks.console
"""

import json
import statistics
import tempfile
import time
from pathlib import Path

from tests.console.browser import CHROMIUM, User, chromium
from tests.system.processes import ROOT, Machine, connect, environment

ROUNDS = 5
PDF_GOAL, PLAN_GOAL = 3.0, 1.0
# In the page, since the driver only polls: from the release to the frame after the new design.
STOPWATCH = """() => { window.lap = new Promise((done) => {
  let start;
  addEventListener("pointerup", (up) => (start = up.timeStamp), { once: true, capture: true });
  const page = document.querySelector("main > [aria-busy]");
  const stop = () => setTimeout(() => done(performance.now() - start));
  new MutationObserver(() => start && page.ariaBusy === "false" && requestAnimationFrame(stop))
    .observe(page, { attributeFilter: ["aria-busy"] });
}); }"""


def house(round):
    """Other loads each round, so that no cache can answer for the work."""
    model = json.loads((ROOT / "examples/house.json").read_text(encoding="utf-8"))
    for number, deck in enumerate(model["deck_types"].values()):
        deck["dead"] = f"{60 - 20 * number + round} kgf/m2"
    return model


def seconds(client, path):
    times = []
    for round in range(ROUNDS + 1):
        start = time.perf_counter()
        client.post(f"/v1/projects/{path}", json=house(round)).raise_for_status()
        times.append(time.perf_counter() - start)
    return statistics.median(times[1:])  # The first round loads the libraries.


def plan_seconds(url):
    """From letting go of a dragged wall until the plan has its new colours."""
    times = []
    with chromium() as browser:
        user = User(browser, url)
        user.go("building")
        with user.designing():
            user.press("Open the example house")
        for round in range(ROUNDS):
            x, y = user.middle("#walls-4 .wall")
            user.page.mouse.move(x, y)
            user.page.mouse.down()
            user.page.mouse.move(x + (-1) ** round * 14, y, steps=2)
            user.page.evaluate(STOPWATCH)
            user.page.mouse.up()
            times.append(user.page.evaluate("window.lap") / 1000)
            assert user.find(".verdict").is_visible()
    return statistics.median(times)


def show(name, measured, floor, goal=None):
    against = f"  (goal {goal:g} s)" if goal else ""
    print(f"{name:<28}{measured:6.2f} s  {measured / floor:5.2f} times the design{against}")


def main():
    with tempfile.TemporaryDirectory() as folder, Machine(Path(folder)) as machine:
        server = machine.entramado("serve", "--data-dir", folder, env=environment()).ready()
        with connect(server.port) as client:
            floor = seconds(client, "design")
            show("Design alone", floor, floor)
            show("HTML report", seconds(client, "report?format=html"), floor)
            show("Workbook", seconds(client, "report?format=xlsx"), floor)
            show("PDF report", seconds(client, "report?format=pdf"), floor, PDF_GOAL)
        if not CHROMIUM:
            return print("The plan is not measured: there is no Chromium on the PATH.")
        moved = plan_seconds(f"http://127.0.0.1:{server.port}/")
        return show("Plan, after moving a wall", moved, floor, PLAN_GOAL)


if __name__ == "__main__":
    main()
