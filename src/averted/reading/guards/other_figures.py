"""A column that is not read, whose labels are not parts of a whole but other figures about it."""

import re
from itertools import combinations

from averted.reading.guards import header_words
from averted.reading.guards.samples import Labelled, Sample

_LEAST_KEYS, _MOST_LABELS = 8, 12
_CUMULATIVE = re.compile(r"[ck]umul")
_CASES = re.compile(r"(?:new |confirmed )?cases?|confirmed|casos|cas|fälle")
_SEVERE = re.compile(r"(?:new )?(?:deaths?|hospitali[sz]ations?|admissions?)|décès|fallecidos")
_DATE = re.compile(r"\d{4}-\d\d-\d\d.*|\d\d?[./]\d\d?[./]\d{4}.*")
_RATES = (header_words.RATE, header_words.PERCENT, header_words.PER_1000, header_words.PER_100000)


def other_figures(sample: Sample, cell: str, dividing: list[str]) -> tuple[str, int] | None:
    """What the column holds that must not be added, and the place of a label to keep."""
    labelled = sample.labelled(cell)
    if _are_reports(labelled):
        # The latest report is the fullest.
        sizes = labelled.amounts.sum(axis=0, where=labelled.amounts > 0)
        latest = max(range(len(sizes)), key=lambda place: (sizes[place], labelled.texts[place]))
        return "reports of the same counts on several dates", latest
    if len(labelled.texts) > _MOST_LABELS:
        return None
    names = [header_words.words(text) for text in labelled.texts]
    has_decimals = [(own % 1 > 0).any() for own in labelled.amounts.T]
    kinds = {
        # TX is also Texas, so the word alone is not enough.
        "rates or percentages beside counts": [
            has_decimals[i] and (any(r.search(name) for r in _RATES) or "%" in labelled.texts[i])
            for i, name in enumerate(names)
        ],
        "running totals beside counts": [bool(_CUMULATIVE.search(name)) for name in names],
    }
    for kind, is_other in kinds.items():
        if any(is_other) and not all(is_other):
            return kind, is_other.index(False)
    cases = [place for place, name in enumerate(names) if _CASES.fullmatch(name)]
    if cases and any(map(_SEVERE.fullmatch, names)):
        return "different outcomes", cases[0]
    for other in dividing:
        if other != cell and (place := _breakdown(sample, labelled, cell, other)) is not None:
            return "the same people, divided in several ways", place
    return None


def _are_reports(labelled: Labelled) -> bool:
    """Counts by the day of onset and of report add up. Those of each download hardly differ."""
    import numpy as np

    if not all(map(_DATE.fullmatch, labelled.texts)):
        return False
    rows = [row[has] for row, has in zip(labelled.amounts, labelled.has_row, strict=True)]
    alike = [np.median(row) >= 0.95 * row.max() for row in rows if row[2:].size and row.max() >= 10]
    return len(alike) >= _LEAST_KEYS and sum(alike) >= 0.9 * len(alike)


def _breakdown(sample: Sample, labelled: Labelled, cell: str, other: str) -> int | None:
    """Sex and Race come to the same, each over labels of its own in the other column."""
    own, theirs = (3 + sample.columns.index(name) for name in (cell, other))
    places = {text.lower(): place for place, text in enumerate(labelled.texts)}
    within: list[set[str]] = [set() for _ in places]
    amounts: list[set[float]] = [set() for _ in places]
    for row in sample.rows if places else ():
        within[places[row[own].lower()]].add(row[theirs])
        amounts[places[row[own].lower()]].add(row[2])
    for a, b in combinations(range(len(places)), 2):
        if within[a] & within[b] or amounts[a] == amounts[b]:
            continue
        one, two = labelled.amounts[:, a], labelled.amounts[:, b]
        filled = one + two > 0
        is_equal = (abs(one - two) <= 0.01 * one)[filled]
        if len(set(one[filled])) >= _LEAST_KEYS and is_equal.mean() >= 0.9:
            return a
    return None
