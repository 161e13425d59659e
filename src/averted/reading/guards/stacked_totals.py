"""Totals among a pattern's columns, and rows that are named Total in a column that is not read."""

from collections import defaultdict

from averted.reading.database import literal
from averted.reading.guards.added_rows import stacked_total
from averted.reading.guards.header_words import words
from averted.reading.layout import Layout, spare_columns
from averted.reading.source import Source
from averted.study.errors import pasted, shown
from averted.study.spelling import means_total

_ALSO_TOTALS = ("both", "both sexes", "persons", "people", "gesamt", "insgesamt", "ensemble")
_LEAST_SUMS = 5
_MOST_KEYS = 12


def is_total_label(text: str) -> bool:
    return means_total(text) or text.lower().strip() in _ALSO_TOTALS


def check_added_columns(source: Source, layout: Layout) -> None:
    """A pattern's columns for men and women add up, and must not include one for both."""
    same_key = defaultdict(list)
    for index, labels in layout.wide.items():
        same_key[tuple(labels.values())].append(index)
    added = [columns for columns in same_key.values() if len(columns) > 1]
    for columns in added[:_MOST_KEYS] if source.settings.column_pattern else ():
        names = {index: set(words(source.header[index]).split()) for index in columns}
        shared = set.intersection(*names.values())
        whole = " + ".join(_digits(f"v{index}") for index in columns)
        filled = " + ".join(f"sign({_digits(f'v{index}')})" for index in columns)
        for index in columns[:_MOST_KEYS]:
            is_sum = len(columns) > 2 and source.database.value(
                f"select count(*) >= {_LEAST_SUMS} "
                f"and avg((2 * {_digits(f'v{index}')} = whole)::int) >= 0.9 "
                f"from (select *, {whole} as whole from cells) where {filled} > 2"
            )
            if is_sum or any(map(is_total_label, names[index] - shared)):
                name = source.header[index]
                raise source.error(
                    "stacked_totals",
                    None,
                    f"the column {shown(name)} is the total of others that fit the column_pattern "
                    "too, so people would count twice. Narrow the pattern, or set "
                    f"{source.setting(f'ignore_columns: [{pasted(name)}]')}.",
                )


def _digits(cell: str) -> str:
    """SQL for a count before its decimal mark is known."""
    return f"coalesce(try_cast(regexp_replace({cell}, '[.,]0$|\\D', '', 'g') as double), 0)"


def refuse_named_totals(source: Source, layout: Layout) -> None:
    """Rows for Female, Male and Total of one date and age would come to twice the truth."""
    spare = spare_columns(source, layout)
    labels = ", ".join(f'lower("{name}")' for name in layout.labels)
    if not (spare and labels):
        return
    if not source.database.first(f"select 1 from cells group by {labels} having count(*) > 1"):
        return
    cells = ", ".join(f"c{index}" for index in spare)
    candidates = source.database.rows(
        f"""
        select name, text, min(line)
        from (select line, {cells} from ({source.rows})) unpivot (text for name in ({cells}))
        where text >= 'A' and regexp_matches(text, '(?i)all|total|wide|{"|".join(_ALSO_TOTALS)}')
        group by all order by 3, 1 limit 1000
        """
    )
    key = ", ".join(f"lower(trim(c{index}))" for index in layout.labels.values())
    for cell, text, _ in candidates:
        if not is_total_label(text):
            continue
        is_total = f"{cell} = {literal(text)}"
        row = source.database.first(
            f"select min(line) filter ({is_total}) from ({source.rows}) group by {key} "
            f"having bool_or({is_total}) and bool_or(not {is_total}) order by 1"
        )
        if row:
            raise stacked_total(source, row[0], source.header[int(cell[1:])], text)
