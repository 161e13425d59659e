"""Rows with the same key. Counts in one file add up; anything else must come once."""

import re

from averted.reading.guards.added_rows import Divider
from averted.reading.guards.double_counting import Rows
from averted.reading.guards.stacked_totals import is_total_label
from averted.reading.records import value_column
from averted.study.errors import StudyError, listed, pasted, shown
from averted.study.inputs import SEROSURVEY

_YEAR_OR_DATE = re.compile(r"(?:19|20)\d\d(?:\D.*)?|\d\d?\D\d\d?\D\d{4}")
# Rows in different parts, which `add_up` names, are no repeats.
_IS_REPEATED = "count(*) > count(distinct coalesce(part, ''))"


def refuse_repeated_keys(rows: Rows) -> None:
    spec = rows.spec
    if spec.counts_events and len(rows.counted) > 1:
        is_in_two_files = "count(distinct (file, part)) > count(distinct coalesce(part, ''))"
        remedy = (
            "One file probably repeats or revises the other. Remove the repeats, or narrow "
            f"{rows.setting('path')}. If a column says that they hold different people, name it "
            "under `add_up` there."
        )
        _refuse(rows, is_in_two_files, remedy, names_column=False)
    if spec.either:
        _check_season_outcomes(rows)
    elif "coverage_pct" in spec.values:
        is_added = f"count(part) > 0 and {_IS_REPEATED}"
        remedy = f"Remove one, or choose between them with {rows.setting('where')}."
        _refuse(rows, f"{is_added} or count(part) = 0 and {rows.varies('coverage_pct')}", remedy)
    elif rows.source.is_rate:
        remedy = (
            "Rates of different people cannot be added. Keep the rows for everyone with "
            f"{rows.setting('where')}, or name the region's column under `columns`."
        )
        _refuse(rows, _IS_REPEATED, remedy)
    elif not spec.counts_events:
        remedy = (
            "If one row repeats the other, remove it. If they are different people, give the file "
            f"a column that says how they differ, and name it in {rows.setting('columns')} as the "
            "region, or under `add_up`."
        )
        # Of a survey the gate says so, unless its parts are added up here.
        is_checked = spec.name != SEROSURVEY or rows.source.settings.add_up or _divider(rows)
        _refuse(rows, _IS_REPEATED if is_checked else "false", remedy)
    for name in spec.shared_values if rows.source.settings.add_up else ():
        remedy = f"Its {name} differs, and cannot be added up. Give each part the same."
        _refuse(rows, rows.varies(name), remedy, names_column=False)


def _check_season_outcomes(rows: Rows) -> None:
    illnesses, rate, count, catchment = (value_column(rows.spec, name) for name in rows.spec.values)
    is_rate = f"{rate} is not null and {illnesses} is null and {count} + {catchment} is null"
    rates_repeat = f"bool_or({is_rate}) and {_IS_REPEATED}"
    if _divider(rows):
        _refuse(rows, rates_repeat, "")
    elif found := _first_repeat(rows, rates_repeat):
        message = (
            f"{found} The rates are added up, as those of a month's weeks. If they are of "
            "different people or diseases, keep only one."
        )
        rows.source.faults.warn(rows.spec.name, "repeated_key", message)
    # Counts of one date add up, but there is no telling whether their catchments do.
    remedy = (
        "Its catchment_population differs, so it may be another site's. Name the sites' column as "
        f"the region, or in {rows.setting('add_up')}. Without one, add them up with `sql`, or give "
        "each row its own date."
    )
    differs = f"count(part) = 0 and {rows.varies('catchment_population')}"
    _refuse(rows, differs, remedy, names_column=False)


def _divider(rows: Rows) -> Divider | None:
    return next((file.divider for file in rows.files.values() if file.divider), None)


def _refuse(rows: Rows, is_repeated: str, remedy: str, names_column: bool = True) -> None:
    if found := _first_repeat(rows, is_repeated):
        divider = _divider(rows) if names_column else None
        raise StudyError(f"{found} {_choice(rows, divider) if divider else remedy}", "repeated_key")


def _first_repeat(rows: Rows, is_repeated: str) -> str | None:
    key = [*rows.series, "age_from", "age_until", *(["date"] if rows.spec.is_dated else [])]
    place = "{'file': file, 'line': line, 'age': age}"
    found = rows.database.first(
        f"select max({place}), min({place}), concat_ws(', ', "
        f"{', '.join(name for name in key if not name.startswith('age_'))}) "
        f"from {rows.sql} group by {', '.join(key)} having {is_repeated} order by all"
    )
    if not found:
        return None
    later, earlier, rest = found
    return (
        f"{rows.place(later)}: age {shown(later['age'])}{f' for {rest}' if rest else ''} is given "
        f"twice (also in {rows.place(earlier)})."
    )


def _choice(rows: Rows, divider: Divider) -> str:
    name, texts = divider
    said = f"The column {shown(name)} tells such rows apart ({listed(texts, 4)})."
    name = pasted(name)
    if rows.spec.is_dated and rows.spec.name != SEROSURVEY:
        said += " Rates and percentages cannot be added unasked."
    elif texts and all(map(_YEAR_OR_DATE.fullmatch, texts)):
        choice = rows.setting(f"where: {{{name}: {pasted(max(texts))}}}")
        return (
            f"{said} They seem to be the same people at different times: choose one with {choice}."
        )
    if total := next((text for text in texts if is_total_label(text) or text == "T"), None):
        choice = rows.setting(f"where: {{{name}: {pasted(total)}}}")
        return f"{said} {shown(total)} seems to hold everyone: set {choice}."
    return (
        f"{said} Keep the ones that you mean with {rows.setting(f'where: {{{name}: ...}}')}. If "
        f"they are places, set `columns: {{region: {name}}}` there. If they are parts that do add "
        f"up, set `add_up: [{name}]`."
    )
