"""The records of an input's files as rows of the contract's tables."""

from averted.reading.database import Database, literal, literals
from averted.reading.files import ReadFile
from averted.reading.records import records_table, value_column
from averted.reading.tables import label_columns
from averted.reading.values.age_labels import ALL_AGES
from averted.study.ages import OPEN_AGE
from averted.study.inputs import BY_STATUS, DOSE, Input

_NO_LABEL = {"status": "unknown status"}
IN_TOTAL = "already in the total of all regions"


def name_records(database: Database, spec: Input) -> None:
    """Create the view `named`: the input's records in the study's spellings, totals excluded."""
    labels = spec.named_labels
    names = ", ".join(f"{column}_names.name as {column}" for column in labels)
    totals = ", ".join(f"if({column}_names.is_total, '{column}', null)" for column in labels)
    database.run(
        f"""
        create or replace view named as
        select records.* replace (
            {names}, coalesce({", ".join(_exclusions(database, spec))}) as exclusion
        ), nullif(concat_ws(' ', {totals}), '') as total_of
        from ({_with_whole_seasons(spec)}) as records
        {" ".join(f"left join {c}_names on {c}_names.text = records.{c}" for c in labels)}
        """
    )


def _with_whole_seasons(spec: Input) -> str:
    """The records. Where a season has no ages but "all", that is its one age group."""
    if "season" not in spec.labels:
        return f"from {records_table(spec)}"
    is_whole = f"exclusion = {literal(ALL_AGES)} and count(age_min) over (partition by name) = 0"
    return f"""
        select records.* replace (
            if({is_whole}, 0, age_min) as age_min,
            if({is_whole}, {OPEN_AGE}, age_max) as age_max,
            if({is_whole}, null, exclusion) as exclusion
        )
        from {records_table(spec)} as records left join season_names on text = season
    """


def _exclusions(database: Database, spec: Input) -> list[str]:
    """SQL for each reason that a row's labels may give to leave it out. The first one counts."""
    records = records_table(spec)
    reasons = ["exclusion"]
    for column, label in spec.named_labels.items():
        # A total is the data itself where the input has no parts to add up.
        parts = f"select text from {column}_names where name is not null"
        if database.first(f"from {records} where {column} in ({parts})"):
            reasons.append(f"if({column}_names.is_total, 'total of all {label.plural}', null)")
    if spec.holds_everyone and _has_only_total_regions(database, spec):
        # The total is then the data, and already holds the rows of unknown region beside it.
        is_total = "coalesce(region_names.is_total, false)"
        key = "date, age_min, age_max" if spec.is_dated else "age_min, age_max"
        beside = f"bool_or({is_total}) over (partition by {key})"
        reasons.append(f"if({beside} and not {is_total}, {literal(IN_TOTAL)}, null)")
    return reasons + [
        f"if({column}_names.name is null, '{_NO_LABEL.get(column, f'blank {column}')}', null)"
        for column, label in spec.named_labels.items()
        if not label.is_optional
    ]


def _has_only_total_regions(database: Database, spec: Input) -> bool:
    sql = "select bool_or(is_total) and count(name) = 0 from region_names where text in"
    return "region" in spec.labels and bool(
        database.value(f"{sql} (select region from {records_table(spec)})")
    )


def add_counts(database: Database, spec: Input, files: list[ReadFile]) -> None:
    """Add the counts, summed over the rows that have the same labels, blank ones apart."""
    labels = ", ".join(name for name in label_columns(spec) if name != "line")
    for measure in spec.values:
        if names := [file.source.name for file in files if measure in file.values]:
            value = value_column(spec, measure)
            name = literal(f"{measure} by status" if spec.name == BY_STATUS else measure)
            name = f"if(dose = 1, {name}, 'other_doses')" if DOSE in spec.labels else name
            database.run(
                f"""
                insert into {spec.table} by name
                select {literal(spec.name)} as input, {name} as measure, {labels},
                    total_of, min(line) as line, fsum({value}) as amount,
                    sum(row_count) as row_count
                from named where file in ({literals(names)})
                group by {labels}, total_of, {value} is null
                """
            )


def add_rows(database: Database, spec: Input) -> None:
    """Add the population, with its parts added up, or another input, row for row."""
    values = (f"{value_column(spec, name)} as {name}" for name in spec.values)
    rows = "named"
    if spec.kind == "population":
        value = value_column(spec, "population")
        # A sum that lacks one of its parts is blank, which the gate reports.
        rows = f"""(
            select * exclude (line, part, row_count, {value}), min(line) as line,
                if(count({value}) = count(*), fsum({value}), null) as {value}
            from (select *, if(part is null, line, null) as own_line from named) group by all
        )"""
    database.run(
        f"insert into {spec.table} by name "
        f"select {', '.join([*label_columns(spec), *values])} from {rows} "
        "order by file, line, age_min"
    )
