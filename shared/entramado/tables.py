"""Reads the reference tables that ship in the wheel."""

import csv
from functools import cache
from importlib.resources import files

Row = dict[str, str]


@cache
def read_table(package: str, name: str) -> list[Row]:
    """Return the rows of `data/<name>.csv` in `package`. Each has its `source` and `evidence`."""
    with files(package).joinpath(f"data/{name}.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def is_recalled(evidence: str) -> bool:
    """Whether any figure under this evidence tag rests on memory alone."""
    return "recalled" in evidence.replace("also recalled", "")
