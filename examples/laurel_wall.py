"""Sets a nail-level model beside the three laurel walls that Rodríguez 2024 tested.

    entramado serve &
    python examples/laurel_wall.py [PLOT.svg]

Nothing is tuned to the walls. The nails and hold-downs follow the thesis's own joint tests. Its
sheets and framing have no measured moduli, and its nail loops are not published as numbers, so
those values are assumed, and marked so below.
"""

import math
import sys
from statistics import mean
from typing import Any, NamedTuple

from matplotlib.figure import Figure
from scipy.optimize import brentq

from entramado.client import Client
from entramado.schemas.curves import Bilinear
from entramado.schemas.wall_models import WallModelResult


class Test(NamedTuple):
    """As the thesis prints it (Tabla 28), in kN and mm."""

    peak: float
    at_peak: float
    at_40_percent: float
    last: float
    at_last: float

    @property
    def stiffness(self) -> float:
        return 0.4 * self.peak / self.at_40_percent

    @property
    def points(self) -> tuple[list[float], list[float]]:
        displacements = [0, self.at_40_percent, self.at_peak, self.at_last]
        return displacements, [0, 0.4 * self.peak, self.peak, self.last]


def mean_of(tests: list[Test]) -> Test:
    return Test(*map(mean, zip(*tests, strict=True)))


# A cyclic test has a row for each direction.
NAILS = {
    "pushover": [Test(1.99, 13.2, 1.63, 1.9, 15.29)],
    "cyclic": [
        Test(1.73, 10.98, 0.84, 1.38, 12.5),
        Test(1.44, 4.57, 0.7, 1.38, 10.8),
        Test(1.7, 10.99, 1.55, 1.36, 15.31),
        Test(1.67, 10.82, 1.26, 1.36, 15.24),
    ],
}
HOLD_DOWNS = {
    "pushover": [Test(28.68, 12.86, 4.69, 24.76, 18.52)],
    "cyclic": [Test(26.81, 16.32, 3.65, 21.5, 20.93), Test(26.85, 16.18, 3.62, 21.48, 20.98)],
}
WALLS = {
    "pushover": [Test(41.5, 94.47, 18.82, 33.2, 114.24)],
    "cyclic": [
        Test(39.5, 58.53, 9.99, 31.6, 59.91),
        Test(41.83, 57.1, 11.46, 31.6, 60.0),
        Test(42.82, 58.86, 11.92, 34.26, 59.54),
        Test(38.57, 55.76, 9.86, 34.26, 56.87),
    ],
}
# A short CUREE history on 60 mm: each primary cycle, and one at 75 % of it.
PRIMARIES = (0.05, 0.1, 0.2, 0.3, 0.4, 0.7, 1.0, 1.25, 1.5)
ASSUMED_LOOP = {"r1": 0.03, "r3": 1.3, "r4": 0.03, "alpha": 0.8, "beta": 1.1}
ASSUMED_PINCHING = 0.13  # Over the peak.
ASSUMED_MODULI = {"frame": "10000 MPa", "e": "4000 MPa", "g": "500 MPa"}


def saws_through(nail: Test) -> dict[str, Any]:
    """The law whose envelope goes through a test's three points."""

    def rise(k0: float, f0: float, slip: float) -> float:
        return (f0 + ASSUMED_LOOP["r1"] * k0 * slip) * -math.expm1(-k0 * slip / f0)

    def f0_for(k0: float) -> float:
        return brentq(lambda f0: rise(k0, f0, nail.at_peak) - nail.peak, 0.01, 10)

    k0 = brentq(
        lambda k0: rise(k0, f0_for(k0), nail.at_40_percent) - 0.4 * nail.peak,
        nail.stiffness,
        2 * nail.stiffness,
    )
    return ASSUMED_LOOP | {
        "k0": f"{k0} kN/mm",
        "f0": f"{f0_for(k0)} kN",
        "fi": f"{ASSUMED_PINCHING * nail.peak} kN",
        "du": f"{nail.at_peak} mm",
        "r2": (nail.last - nail.peak) / (nail.at_last - nail.at_peak) / k0,
    }


def wall(analysis: str) -> dict[str, Any]:
    slip, force = mean_of(HOLD_DOWNS[analysis]).points
    cycles = [f"{60 * primary * share} mm" for primary in PRIMARIES for share in (1, 0.75)]
    return {
        "length": "2440 mm",
        "height": "2440 mm",
        "frame": {
            "material": {"e": ASSUMED_MODULI["frame"]},
            "section": {"b": "65 mm", "d": "90 mm"},
            "spacing": "610 mm",
        },
        "sheets": {"width": "1220 mm", "thickness": "12 mm"}
        | {name: ASSUMED_MODULI[name] for name in "eg"},
        "nails": {
            "edge_spacing": "150 mm",
            "field_spacing": "300 mm",
            "saws": saws_through(mean_of(NAILS[analysis])),
        },
        "hold_downs": {
            "backbone": {
                "slip": {"value": slip, "unit": "mm"},
                "force": {"value": force, "unit": "kN"},
            }
        },
        "analysis": analysis,
        "amplitudes": cycles if analysis == "cyclic" else None,
    }


def compare(analysis: str, model: Bilinear) -> None:
    tested = mean_of(WALLS[analysis])
    print(f"\n{analysis.capitalize():26}  Model    Test  Model/test")
    for title, found, measured in (
        ("Peak load, kN", model.peak_force / 1000, tested.peak),
        ("Stiffness, kN/mm", model.stiffness / 1000, tested.stiffness),
        ("Displacement at peak, mm", model.peak_displacement, tested.at_peak),
        ("Ultimate displacement, mm", model.ultimate_displacement, tested.at_last),
    ):
        print(f"{title:26} {found:6.2f}  {measured:6.2f}  {found / measured:10.2f}")


def plot(results: dict[str, WallModelResult], path: str) -> None:
    figure = Figure(figsize=(11, 4.5), layout="constrained")
    for axes, (analysis, result) in zip(figure.subplots(1, 2), results.items(), strict=True):
        assert result.curve
        axes.plot(result.curve.displacement, result.curve.force / 1000, lw=0.9, label="Model")
        for index, test in enumerate(WALLS[analysis]):
            displacements, forces = ([(-1) ** index * v for v in own] for own in test.points)
            label = None if index else "Tests (printed points)"
            axes.plot(displacements, forces, "o:", color="C3", label=label)
        axes.set(title=analysis.capitalize(), xlabel="Displacement (mm)", ylabel="Load (kN)")
        axes.legend()
    figure.savefig(path)


def main(entramado: Client, path: str = "laurel_wall.svg") -> None:
    results = {analysis: entramado.analyse_wall_model(wall(analysis)) for analysis in WALLS}
    for analysis, result in results.items():
        assert result.eeep
        compare(analysis, result.eeep)
    plot(results, path)
    print(
        "\nThese gaps are the model's error, and it is not validated by them. Its nails rest on\n"
        "three joint tests, and it has no friction and no bearing between the sheets. The\n"
        "monotonic test's displacement also holds the slip of a loading joint that yielded.\n"
        f"The plot is in {path}."
    )


if __name__ == "__main__":
    with Client() as client:
        main(client, *sys.argv[1:2])
