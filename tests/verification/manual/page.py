"""The manual's text, and the tables of every worked case."""

import json
from pathlib import Path

from tests.verification.manual.comparison import NOT_RUN, Comparison
from tests.verification.worked import load_solvers

HERE = Path(__file__).parent
PAGE = HERE.parents[2] / "docs" / "verification.md"
SOURCES = {
    "obregon2023": "Obregón 2023, and NDS tables",
    "fonseca2020": "Fonseca 2020",
    "fuentes2022": "Fuentes 2022",
    "rosas1998": "Rosas 1998",
    "rodriguez2024": "Rodríguez 2024",
    "us_published": "United States examples",
}


def manual(api):
    solvers = load_solvers()
    results = {
        SOURCES[file.stem]: [
            (case, solvers[case["topic"]].through, _compare(api, solvers[case["topic"]], case))
            for case in json.loads(file.read_text(encoding="utf-8"))
        ]
        for file in sorted(HERE.parent.glob("cases/*.json"), key=lambda f: [*SOURCES].index(f.stem))
    }
    cases = [line for title, solved in results.items() for line in _cases(title, solved)]
    text = (HERE / "text.md").read_text(encoding="utf-8")
    return text.replace("{summary}", _summary(results)).replace("{cases}", "\n".join(cases).strip())


def _compare(api, solver, case):
    # A case on another laboratory's record is left to the tests, so that the manual is the same
    # with and without those files.
    obtained = None if "file" in case["inputs"] else solver(api, case["inputs"])
    return [
        Comparison(name, expected, NOT_RUN if obtained is None else obtained[name])
        for name, expected in case["expected"].items()
    ]


def _row(cells):
    return "| " + " | ".join(str(cell).replace("|", "\\|") for cell in cells) + " |"


def _table(headings, rows):
    return "\n".join([_row(headings), "|---" * len(headings) + "|", *map(_row, rows)])


def _summary(results):
    def counts(solved):
        values = [value for _, _, compared in solved for value in compared]
        run = [through for _, through, compared in solved if compared[0].obtained is not NOT_RUN]
        return {
            "Cases through the API": run.count("api"),
            "Cases at formula level": len(run) - run.count("api"),
            "Values": len(values),
            "Printed, and we agree": sum(v.was_printed and not v.departs for v in values),
            "Printed, and we differ": sum(v.departs for v in values),
            "Only derived": sum(not v.was_printed for v in values),
            "Obtained within tolerance": sum(v.holds for v in values),
            "Not run here": sum(v.obtained is NOT_RUN for v in values),
        }

    everything = {**results, "All": [case for solved in results.values() for case in solved]}
    rows = {title: counts(solved) for title, solved in everything.items()}
    return _table(["Source", *rows["All"]], ([title, *row.values()] for title, row in rows.items()))


def _cases(title, solved):
    yield f"### Cases: {title}\n"
    for case, through, compared in solved:
        way = "through the API" if through == "api" else "at formula level"
        yield f"**{case['id']}**, {way}. {case['source'].rstrip('.')}.\n"
        rows, said = [], {}
        for value in compared:
            note = value.expected.get("note", "")
            tolerance = f"{100 * value.expected['rel_tol']:g} %"
            rows.append([f"`{value.name}`", *value.cells(), tolerance, said.get(note, note)])
            if note:
                said.setdefault(note, f"As `{value.name}`.")
        headings = ["Value", "Printed", "Expected", "Obtained", "Difference", "Tolerance", "Note"]
        yield _table(headings, rows) + "\n"
