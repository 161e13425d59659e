"""One spelling for each region, product and season in all of a study's files.

Each is a table from the text as written to its `name`, which is null for unknown and for totals.
"""

from collections import defaultdict
from collections.abc import Mapping

from averted.reading.database import Database
from averted.reading.records import records_table
from averted.study import limits
from averted.study.errors import StudyError, shown
from averted.study.inputs import LABELS, Input
from averted.study.spelling import means_total, means_unknown, tidy

_COLUMNS = {"text": "varchar", "name": "varchar", "is_total": "boolean"}


def settle_names(database: Database, specs: list[Input], regions: Mapping[str, str]) -> None:
    """Create a table for each kind of label. `regions` are the study's own names, by their key."""
    for column in LABELS:
        having = [spec for spec in specs if column in spec.labels]
        names = _names(database, column, having, regions if column == "region" else {})
        database.create(f"{column}_names", _COLUMNS, names)


def _names(
    database: Database, column: str, specs: list[Input], stated: Mapping[str, str]
) -> list[tuple[str, str | None, bool]]:
    label = LABELS[column]
    written = [(spec, _written(database, spec, column)) for spec in specs]
    # NA is also Namibia and Naples: it is a region if it has a population.
    has_na = any("NA" in texts for spec, texts in written if "population" in spec.values)
    rows: list[tuple[str, str | None, bool]] = []
    spellings = defaultdict(list)
    every = {text for _, texts in written for text in texts}
    # A file that earlier releases did not read must not rename what they published.
    settled = {text for spec, texts in written if spec.name not in spec.new_names for text in texts}
    # A season needs a name, so one that is called "all" keeps it if it is the only one.
    has_totals = label.is_optional or not all(map(means_total, every))
    for text in every:
        name = stated.get(label.key(text))
        if has_totals and means_total(name or text):
            rows.append((text, None, True))
        elif name:
            rows.append((text, None if name != "NA" and means_unknown(name) else name, False))
        elif means_unknown(text) and not (has_na and text == "NA"):
            rows.append((text, None, False))
        else:
            spellings[label.key(text)].append(text)
    if len(names := {*spellings, *(name for _, name, _ in rows if name)}) > limits.REGIONS:
        raise _too_many("The study", column, min(names))
    for texts in spellings.values():
        name = min(map(tidy, settled.intersection(texts) or texts), key=_preference)
        rows += [(text, name, False) for text in texts]
    return rows


def _preference(name: str) -> tuple[bool, bool, int, int, str]:
    """New York before NEW YORK, new york and NewYork, whatever the order of the rows."""
    return name.islower(), name.isupper(), name.endswith(".0"), -len(name), name


def _written(database: Database, spec: Input, column: str) -> list[str]:
    rows = database.rows(
        f"select {column}, min(file) from {records_table(spec)} where {column} is not null "
        f"group by all limit {limits.DISTINCT_LABELS + 1}"
    )
    if len(rows) > limits.DISTINCT_LABELS:
        raise _too_many(rows[0][1], column, rows[0][0])
    return [text for text, _ in rows]


def _too_many(place: str, column: str, example: str) -> StudyError:
    return StudyError(
        f"{place} has more than the limit of {limits.REGIONS:,} {LABELS[column].plural}, such as "
        f"{shown(example)}. Check which column is the {column}, or split the study.",
        "limit",
    )
