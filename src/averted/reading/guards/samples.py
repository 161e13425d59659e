"""Some of an input's keys with all their rows, from which to judge the labels that divide them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from averted.reading.source import Source

if TYPE_CHECKING:
    from averted.reading.guards.sums import Floats, Sum

_MOST_KEYS, _FEWEST_KEYS, _MOST_ROWS = 400, 20, 30_000
_MOST_LABELS = 10_000


@dataclass(frozen=True)
class Labelled:
    """The amounts of one column's labels, as (keys, labels)."""

    texts: list[str]
    lines: list[int]
    amounts: "Floats"
    has_row: Any

    def find_sum(self, least_keys: int) -> "Sum | None":
        from averted.reading.guards.sums import find_sum

        return find_sum(self.amounts, self.has_row, least_keys)

    def find_near_sum(self, least_keys: int) -> int | None:
        from averted.reading.guards.sums import find_near_sum

        return find_near_sum(self.amounts, least_keys)


class Sample:
    """`rows` is a query with `key`, `line`, `amount`, and the given columns of text."""

    def __init__(self, source: Source, rows: str, columns: Sequence[str]) -> None:
        from averted.reading.guards.sums import SURELY_NOT_ZERO

        self.columns = list(columns)
        # What stands in for a suppressed cell adds up to nothing. A stand-in of 0 is in every sum.
        stand_in = source.settings.suppressed_as or "null"
        self.rows = source.database.rows(
            f"""
            with keys as (
                select key, count(*) as size from ({rows}) group by key
                -- A small count that stands alone shows that its label is no total.
                having max(abs(amount)) > 0 and (size > 1 or max(amount) < {SURELY_NOT_ZERO})
                -- A total that only a few keys have is in those with the most rows.
                qualify row_number() over (order by key) <= {_MOST_KEYS}
                    or row_number() over (order by size desc, key) <= {_FEWEST_KEYS}
            ),
            chosen as (
                select key from keys window so_far as (order by key)
                qualify sum(size) over so_far <= {_MOST_ROWS}
                    or count(*) over so_far <= {_FEWEST_KEYS} and size <= {_MOST_LABELS}
            )
            select key, line, nullif(amount, {stand_in}::double),
                {", ".join(f"coalesce({name}, '')" for name in columns)}
            from ({rows}) semi join chosen using (key) order by line, key
            """
        )

    def labelled(self, column: str, within: Sequence[str] = ()) -> Labelled:
        """By one column's labels. The columns `within` divide each key further."""
        import numpy as np

        place, *places = (3 + self.columns.index(name) for name in (column, *within))
        keys: dict[object, int] = {}
        labels: dict[str, tuple[int, str, int]] = {}
        cells = [
            (
                keys.setdefault((row[0], *(row[i].lower() for i in places)), len(keys)),
                labels.setdefault(row[place].lower(), (len(labels), row[place], row[1]))[0],
            )
            for row in self.rows
        ]
        if len(keys) * len(labels) > 20 * _MOST_ROWS:
            # Hardly a label comes twice, so the column holds figures or identifiers.
            cells, labels = [], {}
        amounts = np.zeros((len(keys), len(labels)))
        has_row = np.zeros(amounts.shape, bool)
        if cells:
            where = tuple(np.array(cells).T)
            np.add.at(amounts, where, np.array([row[2] for row in self.rows], float))
            has_row[where] = True
        texts, lines = [each[1] for each in labels.values()], [each[2] for each in labels.values()]
        return Labelled(texts, lines, amounts, has_row)
