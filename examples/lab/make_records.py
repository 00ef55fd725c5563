"""Writes the synthetic wall records of this folder: `python examples/lab/make_records.py`.

No test made them. Each is the SAWS law driven through three cycles at each amplitude, with a
gauge's noise added, and each is saved the way that a different machine would save it.
"""

from pathlib import Path

import numpy as np

from entramado.hysteresis import saws

AMPLITUDES = np.repeat([4, 8, 16, 30, 45, 60, 80, 100], 3)
# Strength over the first wall's, header, separator and decimal mark.
WALLS = (
    (1.00, "Synthetic record\nDisplacement (mm),Force (kN)", ",", "."),
    (0.95, "Registro sintético\nDesplazamiento;Carga\nmm;kN", ";", ","),
    (1.06, "Synthetischer Datensatz\nWeg [mm]\tKraft [kN]", "\t", ","),
)


def main():
    quarter = np.arange(1, 13) / 12
    d = np.append(0, np.outer(AMPLITUDES, [*quarter, *(1 - quarter), *-quarter, *(quarter - 1)]))
    noise = np.random.default_rng(0)
    for number, (scale, header, separator, mark) in enumerate(WALLS, 1):
        law = np.array([2 * scale, 30 * scale, 5 * scale, 58, 0.09, -0.12, 1.05, 0.03, 0.75, 1.1])
        rows = np.column_stack([d, saws.respond(saws.prepare(law), d)])
        rows += noise.normal(0, (0.02, 0.08), rows.shape)
        lines = (separator.join(f"{value:.2f}".replace(".", mark) for value in row) for row in rows)
        path = Path(__file__).with_name(f"synthetic-wall-{number}.csv")
        path.write_text("\n".join([header, *lines, ""]), encoding="utf-8")


if __name__ == "__main__":
    main()
