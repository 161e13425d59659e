"""A total among the regions, products or statuses, under a name that does not say so."""

from averted.reading.database import Database
from averted.reading.files import ReadFile
from averted.reading.guards.added_rows import LEAST_KEYS
from averted.reading.guards.samples import Labelled, Sample
from averted.reading.layout import columns_named
from averted.reading.records import key_sql, value_column
from averted.reading.source import Source
from averted.study.errors import listed, pasted, shown
from averted.study.inputs import BY_STATUS

_SUM_TOLERANCE = 0.002
_LEAST_SUM = 100


def check_total_labels(database: Database, files: list[ReadFile]) -> None:
    """Of an input whose records are in the view `named`."""
    source, layout = files[0].source, files[0].layout
    measure = files[0].main_count
    for label in ("region", "product"):
        column = layout.labels.get(label)
        if measure and column is not None:
            if column in columns_named(source, source.settings.add_up):
                continue
            # An unknown region is one of a total's parts, and a blank one may be the total itself.
            rows = "from named where exclusion is null"
            if database.value(f"select count(distinct coalesce({label}, '')) {rows}") < 3:
                continue
            labelled = _by_label(source, label, rows, value_column(source.spec, measure))
            _refuse_sum(database, files[0], label, labelled)
            if label == "region" and not _point_out_near_sum(source, labelled):
                _point_out_half(database, files[0], f"{rows} and region is not null", measure)
    if source.spec.name == BY_STATUS:
        _refuse_total_status(files[0])


def _by_label(source: Source, label: str, rows: str, value: str) -> Labelled:
    amounts = (
        f"select hash({key_sql(source.spec, without=label)}) as key, {label}, min(line) as line, "
        f"sum({value}) as amount {rows} group by all"
    )
    return Sample(source, amounts, [label]).labelled(label)


def _refuse_total_status(file: ReadFile) -> None:
    """Fully vaccinated often stands beside those with a booster and those without."""
    source = file.source
    if columns_named(source, source.settings.add_up) & {file.layout.labels.get("status")}:
        return
    rows = "from named where (exclusion is null or exclusion = 'unknown status')"
    matches: list[str] = []
    for name in file.values:
        labelled = _by_label(source, "status", rows, value_column(source.spec, name))
        found = labelled.find_sum(LEAST_KEYS)
        if not (found and (total := labelled.texts[found.total])):
            continue
        # One status may have as many people as two others by chance, but not their events too.
        if total in matches or (found.follows_parts and name != "people"):
            setting = f"status_labels: {{{pasted(total)}: total}}"
            remedy = f"Set {source.setting(setting)}"
            if file.layout.statuses:
                remedy = f"Take it, or its parts, out of {source.setting('status_columns')}"
            elif total in source.settings.status_labels.values():
                remedy = f"Make its labels mean `total` in {source.setting('status_labels')}"
            raise source.error(
                "stacked_totals",
                labelled.lines[found.total],
                f"the status {shown(total)} equals the sum of "
                f"{listed((labelled.texts[i] for i in found.parts), 4)}, so people would count "
                f"twice. {remedy}.",
            )
        matches.append(total)


def _refuse_sum(database: Database, file: ReadFile, label: str, labelled: Labelled) -> None:
    source = file.source
    found = labelled.find_sum(LEAST_KEYS)
    if found and found.follows_parts:
        name, total = pasted(source.header[file.layout.labels[label]]), labelled.texts[found.total]
        # `where_not` needs the file's own spelling, which `region_names` may have replaced.
        written = database.value(
            f"select coalesce({label}_as_written, '') from named "
            f"where line = {labelled.lines[found.total]}"
        )
        raise source.error(
            "stacked_totals",
            labelled.lines[found.total],
            f"the {label} {shown(total)} equals the sum of "
            f"{listed((labelled.texts[i] for i in found.parts), 4)}, so people would count twice. "
            f"Leave it out with {source.setting(f'where_not: {{{name}: {pasted(written)}}}')}. "
            f"If it is no total, set `add_up: [{name}]` there.",
        )


def _point_out_near_sum(source: Source, labelled: Labelled) -> bool:
    """A country's figure also holds what its states have withheld."""
    if (place := labelled.find_near_sum(LEAST_KEYS)) is not None:
        source.warn(
            "total_region",
            labelled.lines[place],
            f"the region {shown(labelled.texts[place])} nearly equals all others together. If it "
            "is their total, All counts everyone twice: leave it out with "
            f"{source.setting('where_not')}.",
        )
    return place is not None


def _point_out_half(database: Database, file: ReadFile, rows: str, measure: str) -> None:
    """With few keys, such as a population's, one region may hold half of everyone by chance."""
    value = value_column(file.source.spec, measure)
    row = database.first(
        f"""
        select region, min(line) {rows} group by region
        qualify count(*) over () > 2 and sum({value}) >= {_LEAST_SUM}
            and abs(2 * sum({value}) / sum(sum({value})) over () - 1) < {_SUM_TOLERANCE}
        order by all
        """
    )
    if row:
        counted = "people" if measure == "population" else measure.replace("_", " ")
        file.source.warn(
            "total_region",
            row[1],
            f"the region {shown(row[0])} has as many {counted} as all others together. If it is "
            "their total, All counts everyone twice: leave it out with "
            f"{file.source.setting('where_not')}.",
        )
