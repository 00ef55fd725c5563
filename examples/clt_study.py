"""Pushes over the 36 CLT diaphragms of Fuentes 2022, and plots them side by side.

    entramado serve &
    python examples/clt_study.py [PLOT.svg]

The geometry, the moduli and the joints' initial stiffness are the thesis's. Its backbones and its
results were in figures that are lost, so the backbones here are INVENTED. This rebuilds the models.
It does not reproduce the thesis's results, and nothing in it is design data.
"""

import sys
from collections.abc import Iterator
from itertools import product
from typing import Any

from matplotlib.figure import Figure

from entramado.client import Client
from entramado.schemas.clt_diaphragms import CltDiaphragmResult

GROUPS = {"A": (3, 3.0), "B": (5, 4.5), "C": (7, 6.0)}  # Layers of 60 mm, and the depth in m.
SHAPES = {1: 1, 2: 2, 3: 4}  # The span over the depth.
BACKBONES = {  # mm, kN
    "spline": ([0, 4, 15, 35, 60], [0, 2.84, 5, 6.5, 4]),
    "butt": ([0, 0.8, 2.5, 7.5], [0, 4.8, 6, 4]),
}
VARIANTS = list(product(BACKBONES, (1.2, 2.4)))  # The joint, and the panels' width in m.
MODELS = [f"{group}.{shape}" for group, shape in product(GROUPS, SHAPES)]
Results = dict[tuple[str, int], CltDiaphragmResult]


def models() -> Iterator[tuple[tuple[str, int], dict[str, Any]]]:
    for group, shape, (variant, (joint, width)) in product(GROUPS, SHAPES, enumerate(VARIANTS, 1)):
        (layers, depth), (slip, force) = GROUPS[group], BACKBONES[joint]
        backbone = {"slip": {"value": slip, "unit": "mm"}, "force": {"value": force, "unit": "kN"}}
        yield (
            (f"{group}.{shape}", variant),
            {
                "span": f"{depth * SHAPES[shape]} m",
                "depth": f"{depth} m",
                "panel_width": f"{width} m",
                "panel": {"layers": ["60 mm"] * layers, "material": "cl-radiata-c24"},
                "joint": {"spacing": "200 mm", "backbone": backbone, "normal": "tied"},
                "model": "finite_element",
                "edges": "pinned",
                "pushover": True,
            },
        )


def plot(results: Results, path: str) -> None:
    figure = Figure(figsize=(11, 12), layout="constrained")
    figure.suptitle("The 36 models of Fuentes 2022, with invented backbones: not design data")
    panels = figure.subplots(4, 3).ravel()
    for variant, (joint, width) in enumerate(VARIANTS, 1):
        colour, label = f"C{variant - 1}", f"{variant}: {joint}, {width} m panels"
        own = [results[model, variant] for model in MODELS]
        for model, axes, result in zip(MODELS, panels, own, strict=False):
            assert result.curve
            axes.plot(result.curve.displacement, result.curve.force / 1000, color=colour)
            axes.set(title=model, xlabel="Deflection (mm)", ylabel="Load (kN)")
        measures = (
            ("stiffness", "Stiffness (kN/mm)", 1000),
            ("peak_force", "Strength (kN)", 1000),
            ("ductility", "Ductility", 1),
        )
        for axes, (name, title, unit) in zip(panels[9:], measures, strict=True):
            heights = [getattr(result.eeep, name) / unit for result in own]
            places = [at + (variant - 2.5) / 5 for at in range(len(MODELS))]
            axes.bar(places, heights, 0.2, color=colour, label=label)
            axes.set(title=title, xticks=range(len(MODELS)), xticklabels=MODELS)
    figure.legend(*panels[-1].get_legend_handles_labels(), loc="outside lower center", ncols=4)
    figure.savefig(path)


def main(entramado: Client, path: str = "clt_study.svg") -> None:
    results: Results = {}
    print("Model  Variant  Stiffness, kN/mm  Strength, kN  Ductility")
    for (model, variant), body in models():
        results[model, variant] = entramado.analyse_clt_diaphragm(body)
        found = results[model, variant].eeep
        assert found
        print(
            f"{model:5}  {variant:7}  {found.stiffness / 1000:16.1f}  "
            f"{found.peak_force / 1000:12.0f}  {found.ductility:9.2f}"
        )
    plot(results, path)
    print(f"The backbones are invented. The plot is in {path}.")


if __name__ == "__main__":
    with Client() as client:
        main(client, *sys.argv[1:2])
