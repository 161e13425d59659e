"""The outcomes, the models and the diagnostics, read from the seeds that SQL reads too."""

import csv
from functools import cache

from averted.project import PROJECT_DIR

Row = dict[str, str]

# The outcome from which the weekly models derive the others, which are called severe.
CASES = "cases"


@cache
def _seed(name: str) -> tuple[Row, ...]:
    with (PROJECT_DIR / "seeds" / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return tuple(sorted(csv.DictReader(file), key=lambda row: int(row["display_order"])))


def outcomes() -> tuple[Row, ...]:
    """The outcomes that ship, in display order. A study may add its own."""
    return _seed("outcomes")


def every_model() -> tuple[Row, ...]:
    return _seed("models")


def models() -> tuple[Row, ...]:
    """The weekly ones, among which a study and its scenarios may choose."""
    return tuple(row for row in every_model() if row["needs"] != "seasons")


def diagnostics() -> tuple[Row, ...]:
    return tuple(row for row in _seed("wording") if row["kind"] == "diagnostic")


def names(rows: tuple[Row, ...], having: str) -> list[str]:
    """The names of the rows whose column `having` is true."""
    return [next(iter(row.values())) for row in rows if row[having] == "true"]
