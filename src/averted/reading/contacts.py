"""A matrix of contacts: square, or with one row for each pair of ages."""

import re
from collections.abc import Iterable
from dataclasses import replace

from averted.reading.cells import trimmed
from averted.reading.database import literal
from averted.reading.formats.header import find_column
from averted.reading.layout import Layout
from averted.reading.source import Source
from averted.reading.values.age_labels import read_ages
from averted.reading.values.numbers import number_sql
from averted.study import limits
from averted.study.ages import Band, parse_band
from averted.study.errors import StudyError
from averted.study.inputs import CONTACTS
from averted.study.spelling import column_key, label_key, means_unknown

_MOST_BANDS = limits.OLDEST_AGE + 1
_NUMBER = re.compile(r"[-+]?[\d.,]+(?:[eE][-+]?\d+)?")
# The lowest ages of the matrices that are published with no labels, by their size.
_USUAL_BANDS = {16: range(0, 80, 5), 18: range(0, 90, 5), 85: range(85)}


def unfold_square(source: Source) -> None:
    """Turn a square matrix into the long layout. Its rows are the ages that have the contacts."""
    settings, width = source.settings, source.width
    is_long = CONTACTS in settings.columns or find_column(source, CONTACTS) is not None
    if is_long or width > _MOST_BANDS + 1:
        return
    cells = ", ".join(trimmed(f"c{index}") for index in range(width))
    found = source.database.rows(f"select line, {cells} from ({source.rows}) limit {2 * width + 9}")
    rows = [row for row in sorted(found) if any(row[2:])]
    corner, *header = heads = source.header
    if (
        corner
        and len(rows) == width - 1
        and all(map(_is_figure, heads))
        and not _counts_places(heads)
    ):
        rows, heads = [(rows[0][0] - 1 if rows else 1, *heads), *rows], []
    is_labelled = len(rows) != width or not all(_is_figure(row[1] or "") for row in rows)
    down = _bands(source, [row[1] or "" for row in rows]) if is_labelled else None
    across = _bands(source, header if is_labelled else heads)
    size = width - is_labelled
    is_square = len(rows) == size
    if settings.age_bands:
        if not is_square or len(settings.age_bands) != size:
            raise source.error(
                "matrix",
                None,
                f"it has {len(rows)} rows of {size} cells, but {source.setting('age_bands')} "
                f"lists {len(settings.age_bands)} bands. Give one for each row and column.",
            )
        down, across = (_relabelled(source, labels) for labels in (down or across, across or down))
    elif is_square and not (down and across):
        down = across = down or across
        if not down and size > 2:
            raise _unlabelled(source, size)
    if not (down and across):
        return

    ages = ["age", "contact_age"]
    if column_key(corner) == column_key(settings.columns.get(ages[1], ages[1])):
        ages.reverse()
    unfolded = [
        (row[0], own, met, cell)
        for own, row in zip(down, rows, strict=True)
        for met, cell in zip(across, row[-size:], strict=True)
    ]
    columns = {"line": "bigint"} | dict.fromkeys(("c0", "c1", "c2"), "varchar")
    source.database.create("unfolded", columns, unfolded)
    source.rows, source.header = "select *, false as is_short from unfolded", [*ages, CONTACTS]
    source.typed_columns = {2} if source.typed_columns else set()
    source.settings = replace(settings, columns={})
    source.understood.append(f"a square matrix, with one row for each {ages[0]}")


def _is_figure(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell)) or not cell or means_unknown(cell)


def _counts_places(labels: list[str], firsts: Iterable[int] = (0, 1)) -> bool:
    """As pandas numbers what has no name from 0, and R from 1."""
    return any(labels == [str(first + n) for n in range(len(labels))] for first in firsts)


def _band(source: Source, label: str) -> Band | None:
    renamed = {label_key(text): age for text, age in source.settings.age_labels.items()}
    return parse_band(renamed.get(label_key(label), label))


def _bands(source: Source, labels: list[str]) -> list[str] | None:
    """The labels, if they are ages. Where most are, reading them points out the rest."""
    are_ages = 2 * sum(bool(_band(source, label)) for label in labels) > len(labels)
    return labels if are_ages and not _counts_places(labels, [1]) else None


def _relabelled(source: Source, labels: list[str] | None) -> list[str]:
    """`age_bands`, in the order of the file's own ages: a pivot puts 5-9 after 45-49."""
    given = source.settings.age_bands
    own = [band for label in labels or () if (band := _band(source, label))]
    if len(set(own)) != len(given):
        return list(given)
    rising = sorted(given, key=lambda label: parse_band(label) or ())
    return [rising[sorted(own).index(band)] for band in own]


def _unlabelled(source: Source, size: int) -> StudyError:
    usual = ", ".join(map(str, _USUAL_BANDS.get(size, ()))) or "0, 5, 18, ..."
    return source.error(
        "matrix",
        None,
        f"the matrix does not say which ages its {size} rows and columns are. Label them, or list "
        f"each band's lowest age with {source.setting(f'age_bands: [{usual}]')}.",
    )


def add_contacts(source: Source, layout: Layout) -> None:
    database = source.database
    read_ages(source, layout, "contact_age")
    database.run("create or replace table contact_ages as from ages")
    read_ages(source, layout)
    (column,) = layout.value_columns
    number = number_sql(source, {column: "contacts"})[column]
    # Rows add up only over the columns of `add_up`. The gate refuses any other repeat.
    parts = ", ".join(f"v{index}" for index in layout.parts) or "null"
    repeat = f"row_number() over (partition by age, contact_age, {parts} order by line)"
    database.run(
        f"""
        insert into {source.spec.table} by name
        select {literal(source.name)} as file, min(line) as line,
            age, ages.age_min, ages.age_max, contact_age,
            contact_ages.age_min as contact_age_min, contact_ages.age_max as contact_age_max,
            if(count({number}) = count(*), fsum({number}), null) as contacts
        from (select *, {repeat} as repeat from cells) as cells
        join ages on ages.text = age join contact_ages on contact_ages.text = contact_age
        where ages.exclusion is null and contact_ages.exclusion is null
        group by age, ages.age_min, ages.age_max, contact_age, contact_ages.age_min,
            contact_ages.age_max, repeat
        """
    )
