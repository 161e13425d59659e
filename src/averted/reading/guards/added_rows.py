"""Rows that differ only in columns that we do not read. They are added up, which must be right."""

import re
from typing import NamedTuple

from averted.reading.cells import trimmed
from averted.reading.guards.header_words import words
from averted.reading.guards.other_figures import other_figures
from averted.reading.guards.samples import Labelled, Sample
from averted.reading.layout import Layout, spare_columns
from averted.reading.population_parts import is_sex
from averted.reading.records import key_sql, records_of, value_column
from averted.reading.source import Source
from averted.study.errors import StudyError, listed, pasted, shown
from averted.study.inputs import AT_RISK, BY_STATUS

LEAST_KEYS = 8
_LEAST_KEYS_FOR_WARNING = 5
_MOST_SPARE_COLUMNS, _MOST_JUDGED = 100, 12
_MOST_ROWS = 200_000
_TOTAL_WORD = re.compile(
    r"\b(?:all|overall|tota[al]*e?s?|alle|(?:ins)?gesamt|tou(?:s|tes)|tod[ao]s|ambos|tutt[ei])\b"
)
# These name a part as often, as in Both doses or Any condition.
_MAYBE_TOTAL_WORD = re.compile(r"\b(?:any|both|combined)\b")
_DISEASES = (
    r"covid|sars",
    r"(?<!para)influenza|\b(?:flu|flusurv|gripp?e|griep)\b",
    r"\b(?:rsv|vrs|vsr|rs virus)\b|s[yi]nc[yi][tc]ial",
    r"rh?inovir",
    r"metapneumo|\bhmpv\b",
)


class Divider(NamedTuple):
    """A column that is not read, and tells apart rows of one key."""

    name: str
    texts: list[str]


def check_added_rows(source: Source, layout: Layout, values: list[str]) -> Divider | None:
    """Of a source whose records have been added. Gives the first column that divides its keys."""
    spare = [f"c{index}" for index in spare_columns(source, layout)[:_MOST_SPARE_COLUMNS]]
    records = (
        f"select *, hash({key_sql(source.spec)}, part) as key from {records_of(source)} "
        "and exclusion is null"
    )
    most = source.database.value(
        f"select max(n) from (select count(*) n from ({records}) group by key)"
    )
    if not (spare and most and most > 1):
        return None
    source.database.run(
        f"""
        create or replace table added as
        select records.*, {", ".join(f"{trimmed(cell)} as {cell}" for cell in spare)}
        from ({records}) as records join ({source.rows}) as given using (line)
        -- Of a large file, a part of the keys is enough.
        where key % (select 1 + count(*) // {_MOST_ROWS} from ({records})) = 0
        """
    )
    labels, dividing = _label_columns(source, spare)
    if not dividing:
        return None
    dividers = [_divider(source, cell) for cell in dividing]
    if counted := _counted(source, values):
        if source.spec.counts_events:
            names = listed(divider.name for divider in dividers)
            source.understood.append(
                f"up to {most:,} rows with one date, age and region added up, over {names}"
            )
        rows = " union all ".join(
            f"select hash(key, {place}) as key, line, {value} as amount, {', '.join(labels)} "
            "from added"
            for place, value in enumerate(counted)
        )
        sample = Sample(source, rows, labels)
        _refuse_other_figures(source, sample, dividing)
        _refuse_totals(source, sample, dividing)
        for divider in dividers:
            _refuse_several_diseases(source, divider)
        if source.spec.name == BY_STATUS:
            _refuse_copied_status(source, values, dividers[0])
            _point_out_repeated_people(source, values, dividers[0])
    return dividers[0]


def _counted(source: Source, values: list[str]) -> list[str]:
    """The columns of the records that hold counts. Rates are never added unasked."""
    spec = source.spec
    if source.is_rate:
        return []
    return [value_column(spec, v) for v in values if spec.counts_people(v) and v not in AT_RISK]


def _label_columns(source: Source, spare: list[str]) -> tuple[list[str], list[str]]:
    """The columns that may hold labels, and the fewest of them that tell all rows apart."""
    database = source.database

    def distinct(sets: list[list[str]]) -> tuple[int, ...]:
        counts = (f"count(distinct hash({', '.join(cells)}))" for cells in sets)
        return database.rows(f"select {', '.join(counts)} from added")[0]

    sizes = dict(zip(spare, distinct([[cell] for cell in spare]), strict=True))
    numeric = (f"avg(regexp_full_match({cell}, '[-+]?[\\d.,]+')::int) > 0.5" for cell in spare)
    are_numbers = database.rows(f"select {', '.join(numeric)} from added")[0]
    is_number = dict(zip(spare, are_numbers, strict=True))
    # Other figures differ from row to row too, but a label is a word, or has few values.
    labels = [cell for cell in spare if sizes[cell] > 1]
    labels = sorted(labels, key=lambda cell: (bool(is_number[cell]), sizes[cell]))[:_MOST_JUDGED]
    growing = distinct([["key", *labels[:count]] for count in range(len(labels) + 1)])
    return labels, [cell for i, cell in enumerate(labels) if growing[i + 1] > growing[i]]


def _divider(source: Source, cell: str) -> Divider:
    rows = source.database.rows(
        f"select {cell} from added where {cell} is not null group by 1 "
        "order by min(line) limit 1000"
    )
    return Divider(source.header[int(cell[1:])], [text for (text,) in rows])


def _refuse_other_figures(source: Source, sample: Sample, dividing: list[str]) -> None:
    for cell in dividing:
        if found := other_figures(sample, cell, dividing):
            name, texts = source.header[int(cell[1:])], sample.labelled(cell).texts
            raise source.error(
                "other_figures",
                None,
                f"the column {shown(name)} has {found[0]} ({listed(texts, 4)}), which would be "
                f"added up. Choose one, as with {_where(source, name, texts[found[1]])}. If they "
                f"do add up, set `add_up: [{pasted(name)}]` there.",
            )


def _refuse_totals(source: Source, sample: Sample, dividing: list[str]) -> None:
    """All Sex may stand beside Male and Female once for each race, or only for all races."""
    ways = [(cell, [other for other in dividing if other != cell]) for cell in dividing]
    ways += [(cell, []) for cell in sample.columns if [cell] != dividing]
    doubts = []
    for cell, within in ways:
        name, labelled = source.header[int(cell[1:])], sample.labelled(cell, within)
        if (total := _named_total(labelled)) is not None:
            raise stacked_total(source, labelled.lines[total], name, labelled.texts[total])
        if found := labelled.find_sum(_LEAST_KEYS_FOR_WARNING):
            line, text = labelled.lines[found.total], labelled.texts[found.total]
            parts = f"which equals the sum of {listed((labelled.texts[i] for i in found.parts), 4)}"
            if found.keys >= LEAST_KEYS:
                raise stacked_total(source, line, name, text, parts)
            if len(found.parts) == len(labelled.texts) - 1:
                doubts.append((line, name, text))
    for line, name, text in doubts[:1]:
        source.warn(
            "stacked_totals",
            line,
            f"the rows with {shown(text)} in the column {shown(name)} equal the others "
            "together. If they are their total, everyone counts twice: set "
            f"{_where(source, name, text)}. If not, set `add_up: [{pasted(name)}]` there.",
        )


def _named_total(labelled: Labelled) -> int | None:
    """A label with a word such as all is a total if it is never less than the rest together."""
    for place, text in enumerate(labelled.texts):
        said = words(text)
        is_sure = bool(_TOTAL_WORD.search(said))
        if (is_sure or _MAYBE_TOTAL_WORD.search(said)) and not re.search(
            "other|autre|otr[ao]", said
        ):
            own = labelled.amounts[:, place]
            rest = labelled.amounts.sum(axis=1, where=labelled.amounts > 0) - own
            both = (own >= 0) & labelled.has_row[:, place] & (rest > 0)
            fits = (1.01 * own >= rest) & (is_sure | (own <= 1.25 * rest))
            if both.any() and fits[both].mean() >= 0.9:
                return place
    return None


def stacked_total(
    source: Source, line: int, name: str, text: str, evidence: str = "beside its parts"
) -> StudyError:
    return source.error(
        "stacked_totals",
        line,
        f"the column {shown(name)} has {shown(text)} {evidence}, so adding the rows would count "
        f"people twice. Keep only those that you mean, as with {_where(source, name, text)}. If it "
        f"is the region, name it under `columns`. If the rows do add up, set "
        f"`add_up: [{pasted(name)}]`.",
    )


def _where(source: Source, name: str, text: str) -> str:
    return source.setting(f"where: {{{pasted(name)}: {pasted(text)}}}")


def _refuse_several_diseases(source: Source, divider: Divider) -> None:
    named = {
        frozenset(d for d in _DISEASES if re.search(d, words(text))): text for text in divider.texts
    }
    if len(texts := [text for diseases, text in named.items() if len(diseases) == 1]) > 1:
        raise source.error(
            "several_diseases",
            None,
            f"the column {shown(divider.name)} has several diseases ({listed(texts)}), whose "
            "counts would be added up. Choose one, as with "
            f"{_where(source, divider.name, texts[0])}. If they do add up, set "
            f"`add_up: [{pasted(divider.name)}]` there.",
        )


def _refuse_copied_status(source: Source, values: list[str], divider: Divider) -> None:
    """A file by product repeats the unvaccinated beside each product's vaccinated."""
    people, *events = (value_column(source.spec, name) for name in values)
    found = source.database.first(
        f"""
        with keys as (
            select status, min(line) as line, min({people}) as people,
                count(distinct hash({people}, {", ".join(events)})) = 1 as is_copied
            from added where {people} > 0 group by status, key having count(*) > 1
        )
        select min(line), status, avg(is_copied::int) as share from keys group by status
        qualify share >= 0.9 and min(share) over () < 0.5
            and count(*) >= {LEAST_KEYS} and count(distinct people) > 2
        order by all
        """
    )
    if found:
        raise source.error(
            "stacked_totals",
            found[0],
            f"the status {shown(found[1])} has the same figures for each {shown(divider.name)} "
            f"({listed(divider.texts, 4)}), so its people would count several times. Keep the rows "
            f"that hold everyone once, with {source.setting('where')}.",
        )


def _point_out_repeated_people(source: Source, values: list[str], divider: Divider) -> None:
    """Rows for each cause of death repeat their people, where rows for each sex have their own."""
    people, *events = (value_column(source.spec, name) for name in values)
    line = source.database.value(
        f"""
        with keys as (
            select min(line) as line, min({people}) = max({people}) as is_repeated,
                min({events[0]}) != max({events[0]}) as differs
            from added where {people} > 0 and {events[0]} is not null
            group by key having count(*) > 1
        )
        select min(line) from keys
        having count(*) >= {LEAST_KEYS} and bool_and(is_repeated) and avg(differs::int) > 0.5
        """
    )
    if line and not is_sex(divider.name, divider.texts):
        source.warn(
            "repeated_people",
            line,
            f"each {shown(divider.name)} ({listed(divider.texts, 4)}) has the same number of "
            "people, and they are added up. If they are the same people, choose one with "
            f"{source.setting('where')}, or name that column as `outcome` under `columns`. If not, "
            f"set `add_up: [{pasted(divider.name)}]` there.",
        )
