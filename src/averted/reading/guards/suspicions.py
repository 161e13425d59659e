"""What can be read, but is probably not what the study's author meant."""

from collections.abc import Iterable, Iterator
from difflib import get_close_matches
from pathlib import Path

from averted.reading.database import Database, literal
from averted.reading.files import ReadFile
from averted.reading.records import records_of
from averted.reading.source import Fault, others_too
from averted.reading.values.dates import BLANK_DATE
from averted.study import limits
from averted.study.errors import listed, shown
from averted.study.inputs import Input, Inputs
from averted.study.locations import ENDINGS, relative_name
from averted.study.seeds import PARAMETERS
from averted.study.settings import Settings

_LEAST_LIKENESS = 0.85
_ALWAYS_THERE = {"date", "year", "week", "age"}
_BLANK_VALUE = "blank value"


def point_out(database: Database, spec: Input, files: list[ReadFile]) -> None:
    """Warn about an input whose records are in the view `named`."""
    files = [file for file in files if file.values]
    _unlike_files(files)
    for file in files:
        if file.source.is_code_page_assumed:
            _assumed_letters(database, file)
    if spec.counts_events and not any(file.layout.is_line_list for file in files):
        _blank_cells(database, spec, files)


def _unlike_files(files: list[ReadFile]) -> None:
    def columns(file: ReadFile) -> set[str]:
        # With a row for each outcome, each file may well have its own.
        values = ["events"] if file.layout.has_events else file.values
        return {*values, *file.layout.labels, *file.layout.wide_labels} - _ALWAYS_THERE

    every = set().union(*map(columns, files))
    for file in files:
        if absent := sorted(every - columns(file)):
            cause = f"it lacks {listed(absent)}, which other files of this input have. Add it."
            file.source.warn("unlike_files", None, cause)
        if file.layout.is_line_list and not all(other.layout.is_line_list for other in files):
            cause = (
                f"it has no column {file.source.spec.values[0]}, as other files of this input do, "
                "so each row counts as one person. If it holds counts, give their column that name."
            )
            file.source.warn("unlike_files", None, cause)


def _assumed_letters(database: Database, file: ReadFile) -> None:
    source = file.source
    names = ", ".join(source.spec.named_labels)
    row = database.first(
        f"select line, label from (select line, unnest([{names}]) as label "
        f"from {records_of(source, 'named')}) "
        "where strlen(label) <> length(label) order by all"
    )
    if row:
        source.warn(
            "encoding",
            row[0],
            f"the file is not UTF-8, and read as Windows-1252 it has {shown(row[1])}. "
            f"If that is misspelt, set {source.setting('encoding')}.",
        )


def _blank_cells(database: Database, spec: Input, files: list[ReadFile]) -> None:
    sources = {name: file.source for file in files for name in file.source.files}
    causes = {
        BLANK_DATE: "a count has no date, and is left out. If a date is written only on the "
        "first row that it applies to, fill it down.",
        _BLANK_VALUE: "a count is blank, and nothing is counted for it. Fill it in if it is known.",
    }
    counts = f"from {spec.table} where input = {literal(spec.name)}"
    if spec.either:
        # Surveillance leaves the weeks outside its season blank, and the gate finds a true gap.
        amount = f"coalesce({', '.join(spec.either)})"
        counts = f"select *, {amount} as amount from {spec.table} where amount is not null"
    rows = database.rows(
        f"""
        select coalesce(exclusion, {literal(_BLANK_VALUE)}), min((file, line)),
            count(distinct (file, line))
        from ({counts})
        where exclusion is null and amount is null
            or exclusion = {literal(BLANK_DATE)} and amount <> 0
        group by all order by all
        """
    )
    for exclusion, (name, line), count in rows:
        message = causes[exclusion] + (others_too(count, "row") if exclusion != BLANK_DATE else "")
        sources[name].warn(exclusion.replace(" ", "_"), sources[name].line_in(name, line), message)


def misnamed_files(
    database: Database, folder: Path, inputs: Inputs, present: Iterable[str]
) -> Iterator[Fault]:
    """Files that were not read, but are named nearly as an input or a seed that the study lacks."""
    read = database.rows("select input, file from files")
    known = {*inputs, *(seed.name for seed in PARAMETERS)}
    absent = known - {*present, *(name for name, _ in read)}
    unread = {relative_name(folder, path) for path in folder.iterdir()} - {file for _, file in read}
    for name in sorted(name for name in unread if name.lower().endswith(ENDINGS)):
        stem = name.lower().partition(".")[0]
        for meant in get_close_matches(stem, sorted(absent), 1, _LEAST_LIKENESS):
            message = f"{name} is not read. If it holds the study's {meant}, name it so."
            if name == f"{meant}.csv":
                message = f"{name} is not read, as the study has no weekly inputs."
            yield Fault("study", "misnamed_file", "warning", message)


def refuse_endless_study(database: Database, settings: Settings, files: list[ReadFile]) -> None:
    """Without `end`, one mistyped year would stretch the study over a century of empty weeks."""
    if settings.start is None or settings.end is not None or not files:
        return
    spec = files[0].source.spec
    row = database.first(
        f"select file, line, date from {spec.table} where input = {literal(spec.name)} and "
        f"date - date {literal(str(settings.start))} > {7 * limits.WEEKS} order by date desc, line"
    )
    for file in files:
        if row and row[0] in file.source.files:
            raise file.source.error(
                "limit",
                file.source.line_in(row[0], row[1]),
                f"the date {row[2]} is more than the limit of {limits.WEEKS:,} weeks after start. "
                "Correct it, or set `end` in study.yml.",
            )
