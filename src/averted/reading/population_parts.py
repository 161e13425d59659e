"""A population that comes in parts, such as men and women, which add up."""

import re

from averted.reading.cells import trimmed
from averted.reading.layout import Layout, spare_columns
from averted.reading.source import Source
from averted.study.spelling import column_key, folded, means_unknown

_SEX_NAME = re.compile(r"(?:sex[eo]?|gender|geschlecht|sesso|g[eé]nero|geslacht)(?:code|id|name)?")
_SEXES = re.compile(
    r"[mfwhdv]|(?:fe)?males?|(?:wo)?m[ae]n|diverse?|other|männlich|weiblich|männer|frauen"
    r"|hommes?|femmes?|hombres?|mujer(?:es)?|homens|mulheres|masculin[o]?|f[eé]m[ie]nin[o]?"
    r"|maschi[o]?|femmin[ae]|mannen|vrouwen"
)
_MOST_SEXES = 4
_MOST_SPARE_COLUMNS = 100


def sex_columns(source: Source, layout: Layout) -> list[int]:
    """Rows add up over these unasked. Any other such column is the user's to name."""
    key = [f"lower({trimmed(f'c{index}')})" for index in (*layout.labels.values(), *layout.parts)]
    if not _repeats(source, layout, key or ["0"]):
        return []
    spare = spare_columns(source, layout)[:_MOST_SPARE_COLUMNS]
    return [index for index in spare if is_sex(source.header[index], _texts(source, index))]


def _repeats(source: Source, layout: Layout, key: list[str]) -> int:
    has_number = f"regexp_matches(c{layout.value_columns[0]}, '\\d')"
    return int(
        source.database.value(
            f"select count(*) - count(distinct hash({', '.join(key)})) "
            f"from ({source.rows}) where {has_number}"
        )
    )


def _texts(source: Source, index: int) -> list[str]:
    rows = source.database.rows(
        f"select {trimmed(f'c{index}')} as text from ({source.rows}) where text is not null "
        "group by text order by min(line) limit 1000"
    )
    return [text for (text,) in rows]


def is_sex(name: str, texts: list[str]) -> bool:
    """A code such as T or 0 may be the total of both sexes, so of codes only two pass unasked."""
    known = [folded(text) for text in texts if not means_unknown(text)]
    if not 2 <= len(known) <= _MOST_SEXES:
        return False
    is_named = bool(_SEX_NAME.fullmatch(column_key(name)))
    if all(map(_SEXES.fullmatch, known)):
        return is_named or len(known) == 2
    return is_named and sorted(known) == ["1", "2"]
