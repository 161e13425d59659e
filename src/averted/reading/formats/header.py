"""Which row is a file's header, and which of its columns a name refers to."""

import re
from collections.abc import Sequence

from averted.reading.source import Source
from averted.study import column_pattern
from averted.study.errors import shown, suggestion
from averted.study.spelling import column_key, tidy


def expected_names(source: Source) -> set[str]:
    """The keys of all names that the header can be expected to hold."""
    settings = source.settings
    names = [*source.spec.columns, *settings.columns.values(), *settings.where, *settings.where_not]
    names += [name for choices in settings.column_choices.values() for name in choices]
    names += [name for own in settings.status_columns.values() for name in own.values()]
    names += [*settings.age_columns, *settings.dose_columns, *settings.add_up]
    names += [*query_words(settings.sql or "")]
    return {column_key(name) for name in names} - {""}


def query_words(sql: str) -> list[str]:
    """The words of a query that could be names of columns."""
    tokens = re.findall(r"""'[^']*'|"([^"]*)"|([^\W\d]\w*)""", sql)
    return [quoted or bare for quoted, bare in tokens if quoted or bare]


def header_score(cells: Sequence[str], expected: set[str]) -> tuple[int, int]:
    """Highest for the header: first by the expected names that a row has, then by its words."""
    words = [cell for cell in cells if cell.strip()]
    if len(words) < 2 and len(cells) > 1:
        return (0, 0)
    known = len({column_key(cell) for cell in words if len(cell) < 200} & expected)
    return known, len(words)


def joined_header(source: Source, upper: list[str], lower: list[str], own: list[str]) -> list[str]:
    """Two rows as one header, where they are one; otherwise an empty list.

    `own` is the one of them that would be the header alone. A name in the upper row reaches over
    the blanks to its right, so "First dose" above "18-49" and "50+" gives "First dose 50+".
    """
    if len(upper) > len(lower) or not any(upper) or not any(lower):
        return []
    upper = [tidy(cell) for cell in upper] + [""] * (len(lower) - len(upper))
    lower = [tidy(cell) for cell in lower]
    joined, reaching = [], ""
    for above, below in zip(upper, lower, strict=True):
        reaching = above or reaching
        parts = [reaching, below] if below else [above]
        joined.append(" ".join(dict.fromkeys(filter(None, parts))))
        reaching = reaching if below and below != above else ""
    gain = _known_names(source, joined) - _known_names(source, own)
    if [tidy(cell) for cell in own] == lower:
        return joined if gain > 0 or (gain == 0 and _repeats(joined) < _repeats(lower)) else []
    # The lower row could also be the first row of data, unless it names what the upper does not.
    is_named_below = any(
        b and (not a or upper.count(a) > 1) for a, b in zip(upper, lower, strict=True)
    )
    has_data = any(re.fullmatch(r"[-+]?\d+(?:[.,]\d+)*", cell) for cell in lower)
    is_header = is_named_below and not has_data and (gain == 0 or lower[0] in ("", upper[0]))
    return joined if gain > 0 or is_header else []


def _known_names(source: Source, cells: list[str]) -> int:
    known = header_score(cells, expected_names(source))[0]
    pattern = source.settings.column_pattern or ""
    if column_pattern.fixed_text(pattern):
        known += sum(bool(column_pattern.fillings(pattern, tidy(cell)[:200])) for cell in cells)
    return known


def _repeats(cells: list[str]) -> int:
    names = list(filter(None, cells))
    return len(names) - len(set(names))


def find_column(source: Source, name: str) -> int | None:
    """The position of the column of that name; an exact spelling wins over a loose one."""
    for key in (tidy, column_key):
        wanted = key(name)
        found = [index for index, cell in enumerate(source.header) if key(cell) == wanted]
        if len(found) > 1 and wanted:
            raise source.error(
                "repeated_column",
                None,
                f"columns {found[0] + 1} and {found[1] + 1} are both named {shown(name)}. "
                "Rename or remove one.",
            )
        if found and wanted:
            return found[0]
    return None


def named_column(source: Source, name: str, setting: str) -> int:
    """The position of a column that a setting names, and that the file must therefore have."""
    index = find_column(source, name)
    if index is None:
        cause = f"it has no column {shown(name)}, which {source.setting(setting)} names. "
        raise source.error(setting, None, cause + suggestion(name, source.header))
    return index
