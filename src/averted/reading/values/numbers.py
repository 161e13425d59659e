"""A file's numbers, with the decimal mark decided from them all."""

import re
from typing import NamedTuple

from averted.reading.database import literal, literals
from averted.reading.source import Source
from averted.study import limits
from averted.study.errors import shown
from averted.study.spelling import BLANK_WORDS

_OTHER = {".": ",", ",": "."}
_SUPPRESSED = (
    r"(?i)(?:<=?|≤|under|less than|fewer than) ?\d+(?:[.,]\d+)?|\*+|1 ?(?:-|–|to) ?\d\d?"
    r"|suppressed|masked|redacted|censored|[xsc]|\[[xc]\]"
)
_SPACES = r"[ '’\x{a0}\x{202f}\x{2009}]"
_BLANKS = literals(sorted(BLANK_WORDS | {"–", "—"}))
_LINES_KEPT = 4


class Found(NamedTuple):
    """The first value of some kind, in words; how many cells are like it; and where."""

    line: int
    value: str
    cells: int
    others: str


class Unsure(NamedTuple):
    """A column's values like 1,234, and what its plain whole numbers say about them."""

    line: int
    text: str
    different_values: int
    has_small_whole: bool
    has_ungrouped_thousands: bool


def _fits(text: str, mark: str) -> str:
    """SQL: is the text a number with this decimal mark? Lakhs, as in 1,23,456, are too."""
    decimal, group = re.escape(mark), f"(?:{re.escape(_OTHER[mark])}|{_SPACES})"
    whole = rf"(?:\d+|[1-9]\d{{0,2}}(?:{group}\d{{3}})+|[1-9]\d?(?:,\d\d)+,\d{{3}})"
    pattern = rf"[-+−]?(?:{whole}(?:{decimal}\d*)?|{decimal}\d+)(?:[eE][-+]?\d+)?"
    return f"regexp_full_match({text}, {literal(pattern)})"


def _is_suppressed(text: str) -> str:
    return f"regexp_full_match({text}, {literal(_SUPPRESSED)})"


def _is_plain(cell: str, mark: str | None = None) -> str:
    """SQL: can the cell be cast as it is? Without a known mark, only a whole number can."""
    pattern = r"\d{1,12}(?:\.\d+)?" if mark == "." else r"\d{1,12}"
    return f"regexp_full_match({cell}, {literal(pattern)})"


def _text(source: Source, cell: str, name: str) -> str:
    narrow = f"translate({cell}, '０１２３４５６７８９．，', '0123456789.,')"
    text = f"case when strlen({cell}) = length({cell}) then {cell} else {narrow} end"
    return f"nullif(rtrim({text}, '% ' || chr(160)), '')" if _is_percent(source, name) else text


def _is_percent(source: Source, name: str) -> bool:
    return name.endswith("_pct") or source.settings.per_people == 100


def number_sql(source: Source, columns: dict[int, str]) -> dict[int, str]:
    """SQL for the number in each of these columns of `cells`, given with our names for them."""
    if not columns:
        return {}
    _gather_spelled(source, columns)
    marks = dict.fromkeys(columns, ".")
    if source.database.first("from spelled"):
        _check_words(source)
        marks = _decimal_marks(source, columns)
        _check_size(source, marks)
    else:
        source.understood.append("whole numbers")
    return {
        column: f"case when v{column} is null or {_is_plain(f'v{column}', marks[column])} then "
        f"v{column}::double else {_value(source, _text(source, f'v{column}', name), marks[column])}"
        " end"
        for column, name in columns.items()
    }


def _value(source: Source, text: str, mark: str) -> str:
    separators = literal(f"{re.escape(_OTHER[mark])}|{_SPACES}")
    digits = f"translate(regexp_replace({text}, {separators}, '', 'g'), ',−', '.-')"
    stand_in = source.settings.suppressed_as
    return (
        f"case when {_fits(text, mark)} then try_cast({digits} as double) "
        f"when {_is_suppressed(text)} then {'null' if stand_in is None else stand_in}::double end"
    )


def _gather_spelled(source: Source, columns: dict[int, str]) -> None:
    """Create `spelled`: the values that are neither blank nor plain whole numbers."""
    places = {name: [c for c in columns if columns[c] == name] for name in set(columns.values())}
    each = " union all ".join(
        f"select place, {_text(source, 'cell', name)} as text, line from (select line, "
        f"unnest({own}) as place, unnest([{', '.join(f'v{c}' for c in own)}]) as cell from cells) "
        f"where not {_is_plain('cell')} and lower(cell) not in ({_BLANKS}) and text is not null"
        for name, own in places.items()
    )
    source.database.run(
        f"""
        create or replace table spelled as
        select *, {_fits("text", ".")} as fits_point, {_fits("text", ",")} as fits_comma
        from (
            select place, text, min(line) as line, min(line, {_LINES_KEPT}) as lines,
                count(*) as cells
            from ({each}) group by all
        )
        """
    )


def _first(source: Source, condition: str) -> Found | None:
    rows = source.database.rows(
        f"select text, place, sum(cells) over (), lines from spelled where {condition} "
        f"order by line, place limit {_LINES_KEPT}"
    )
    if not rows:
        return None
    text, place, count, (line, *_) = rows[0]
    others = source.others_too(count, "cell", (each for row in rows for each in row[-1]))
    return Found(line, f"{shown(text)} in the column {shown(source.header[place])}", count, others)


def _check_words(source: Source) -> None:
    is_word = "not fits_point and not fits_comma"
    if found := _first(source, f"{is_word} and not {_is_suppressed('text')}"):
        line, value, _, others = found
        setting = "unit: percent" if '%"' in value and source.spec.kind == "counts" else "sql"
        remedy = source.remedy("Correct it or leave the cell blank", setting)
        raise source.error("number", line, f"{value} is no number. {remedy}{others}")
    if found := _first(source, is_word):
        line, value, count, others = found
        stand_in = source.settings.suppressed_as
        if stand_in is None:
            remedy = source.remedy("Supply the true number", "suppressed_as: the number to use")
            cause = f"{value} is a suppressed number. {remedy}{others}"
            raise source.error("suppressed", line, cause)
        source.understood.append(f"suppressed cells ({count:,}) read as {stand_in:g}")
        cause = f"{value} is suppressed, and is read as {stand_in:g}, as suppressed_as says."
        source.warn("suppressed", line, cause + others)


def _check_size(source: Source, marks: dict[int, str]) -> None:
    for mark in set(marks.values()):
        places = ", ".join(str(column) for column in marks if marks[column] == mark)
        is_huge = f"abs({_value(source, 'text', mark)}) > {limits.LARGEST_NUMBER}"
        is_huge = f"case when strlen(text) > 12 or text ilike '%e%' then {is_huge} end"
        if found := _first(source, f"place in ({places}) and {is_huge}"):
            cause = f"{found.value} is above the limit of {limits.LARGEST_NUMBER:,.0f}. Correct it."
            raise source.error("limit", found.line, cause)


def _decimal_marks(source: Source, columns: dict[int, str]) -> dict[int, str]:
    typed = ", ".join(map(str, [-1, *source.typed_columns]))
    point = _first(source, f"fits_point and not fits_comma and place not in ({typed})")
    comma = _first(source, "fits_comma and not fits_point")
    stated = source.settings.decimal_mark
    if stated and (odd := comma if stated == "." else point):
        cause = f"{odd.value} does not fit the decimal_mark {shown(stated)}. Correct one of them."
        raise source.error("decimal_mark", odd.line, cause)
    if point and comma:
        odd, usual = sorted((point, comma), key=lambda found: found.cells)
        source.is_written_two_ways = True
        raise source.error(
            "decimal_mark",
            odd.line,
            f"{odd.value} and {usual.value} ({source.other_place(usual.line)}) do not use the same "
            "decimal mark. Write all numbers in one way.",
        )
    settled = stated or ("." if point else "," if comma else None)
    marks = {
        column: "."
        if column in source.typed_columns
        else settled or _likely_mark(source, column, name)
        for column, name in columns.items()
    }
    styles = {
        ".": "a decimal point, and commas for thousands",
        ",": "a decimal comma, and points for thousands",
    }
    known = sorted({mark for mark in marks.values() if mark})
    source.understood += [f"numbers with {styles[mark]}" for mark in known] or ["whole numbers"]
    return {column: mark or "." for column, mark in marks.items()}


def _likely_mark(source: Source, column: int, name: str) -> str | None:
    """The decimal mark of a column in which every mark has exactly three digits after it."""
    unsure = _unsure(source, column)
    if unsure is None:
        return None
    seen = "." if "." in unsure.text else ","
    is_whole = source.spec.counts_people(name) and not source.settings.per_people
    # Fractions would hardly all end in a third decimal while small numbers have none.
    is_grouping = is_whole and unsure.has_small_whole and not unsure.has_ungrouped_thousands
    if source.delimiter == "," and seen == ",":
        return "."
    if (
        _is_percent(source, name)
        or source.settings.unit == "fraction"
        or (not is_whole and seen == ".")
    ):
        return seen
    if name.endswith("population") and (seen == "," or source.delimiter == ";"):
        return _OTHER[seen]
    if source.delimiter == ",":
        if not (is_grouping and unsure.different_values >= 20) and name != "population":
            return "."
    elif is_grouping and unsure.different_values >= 3:
        return _OTHER[seen]
    elif (seen == ".") == (source.delimiter != ";") and not is_grouping:
        return seen
    remedy = source.remedy("Remove the thousands separators", 'decimal_mark: "." or ","')
    raise source.error(
        "decimal_mark",
        unsure.line,
        f"{shown(unsure.text)} in the column {shown(source.header[column])} could be "
        f"{unsure.text.replace(seen, '')} or a number with three decimals. {remedy}",
    )


def _unsure(source: Source, column: int) -> Unsure | None:
    line, text, count = source.database.rows(
        "select min(line), arg_min(text, line), count(*) from spelled "
        f"where place = {column} and fits_point and regexp_matches(text, '[.,]')"
    )[0]
    if not count:
        return None
    has_small, has_large = source.database.rows(
        f"select bool_or(v{column}::double between 1 and 999), bool_or(v{column}::double > 999) "
        f"from (select v{column} from cells where {_is_plain(f'v{column}')})"
    )[0]
    return Unsure(line, text, count, bool(has_small), bool(has_large))
