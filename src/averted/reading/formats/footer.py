"""Where a table ends and the notes below it begin."""

import re

from averted.reading.source import Source
from averted.study.ages import parse_band
from averted.study.spelling import means_total, means_unknown

# How a remark under a table begins.
NOTE = (
    r"(?i)^\s*(?:[#*†‡©\x1a]|-{3}|(?:sources?|notes?|footnotes?|disclaimer|copyright|generated"
    r"|exported|downloaded|printed|extracted|created|prepared|(?:last )?updated|(?:data )?as of"
    r"|end of)\b|\(?\d+ (?:rows?|records?)\b)"
)
_NUMBER_OR_DATE = re.compile(r"[-+<>=≤≥\[(\s]*[.,]?\d\S*(?: \S+){0,3}|[^\W\d]{3,9}\W+\d[\d\W]*")
_USUAL_NOTES, _MOST_NOTES = 10, 1000


def remove_footer(source: Source, columns: list[str], is_line_list: bool) -> None:
    """Remove the notes from `cells`, whose `columns` are given from left to right."""
    database = source.database
    row = f"(last_line, filled_cells > 1 and not is_short, {', '.join(columns)})"
    # For each file, the line of its last row of data, and whether anything follows it.
    ends: dict[int, tuple[int, bool]] = {}
    for depth in (_USUAL_NOTES, _MOST_NOTES):
        files = database.rows(
            f"select file_number, max_by({row}, last_line, {depth}) from cells "
            f"where file_number not in ({', '.join(map(str, [-1, *ends]))}) group by file_number"
        )
        for file, last_rows in files:
            for position, (last_line, is_whole, *cells) in enumerate(last_rows):
                filled = {name: cell for name, cell in zip(columns, cells, strict=True) if cell}
                # A person of whom we know nothing that we use is still a person.
                if _is_data(source, filled, is_line_list) if filled else is_whole and is_line_list:
                    ends[file] = last_line, position > 0
                    break
        if all(file in ends for file, _ in files):
            break
    if noted := [f"({file}, {line})" for file, (line, has_notes) in ends.items() if has_notes]:
        last = f"select last from (values {', '.join(noted)}) as ends(file, last)"
        notes = f"from cells where line > ({last} where file = file_number)"
        if first := database.value(f"select min(line) {notes}"):
            database.run(f"delete {notes}")
            source.understood.append(f"notes from {source.other_place(first)} on are passed over")


def _is_data(source: Source, cells: dict[str, str], is_line_list: bool) -> bool:
    """In doubt a row is data: a note is then refused aloud, while lost data would be silent."""
    first, *rest = cells.values()
    if source.spec.kind == "seed":
        return bool(rest) or " " not in first
    has_age = parse_band(cells.get('"age"', "")) is not None
    if means_total(first) or first.lower().startswith("total"):
        return not is_line_list or (has_age and len(rest) > 1)
    if re.match(NOTE, first) or first.endswith(":"):
        return (
            has_age + sum(bool(_NUMBER_OR_DATE.fullmatch(cell)) for cell in rest) > 1
            and len(rest) > 1
        )
    if has_age or any(_NUMBER_OR_DATE.fullmatch(cell) for cell in cells.values()):
        return True
    is_prose = any(len(cell.split()) > 3 for cell in cells.values())
    return means_unknown(first) or (bool(rest) and not is_prose)
