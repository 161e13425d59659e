"""The ways in which rows that are each right can count the same people twice."""

from collections.abc import Mapping
from datetime import date

from averted.reading.database import Database, literal, literals
from averted.reading.files import ReadFile
from averted.reading.records import value_column
from averted.study.ages import infant_span
from averted.study.errors import StudyError, pasted, shown
from averted.study.inputs import DOSE, Input
from averted.study.spelling import label_key

_SAME = "is not distinct from"
_LEAST_TOTAL = 100


class Rows:
    """The usable rows of one input, less those of line lists, where repeats are other people.

    Their ages run from `age_from` to just before `age_until`.
    """

    def __init__(self, database: Database, spec: Input, files: list[ReadFile]) -> None:
        self.database, self.spec = database, spec
        self.files = {name: file for file in files for name in file.source.files}
        self.source = files[0].source
        self.counted = [name for name, file in self.files.items() if not file.layout.is_line_list]
        self.is_cumulative = self.source.settings.cumulative
        self._create_spans(self.source.settings.age_labels)
        values = ", ".join(value_column(spec, name) for name in spec.main_values)
        self.sql = (
            "(select *, coalesce(span_from, age_min) as age_from, "
            "coalesce(span_until, age_max + 1) as age_until "
            "from named left join spans using (age) where exclusion is null "
            f"and file in ({literals(self.counted) or 'null'}) "
            f"and coalesce({values}) is not null)"
        )
        self.series = [*spec.named_labels, *([DOSE] if DOSE in spec.labels else []), "outcome_name"]

    def varies(self, value: str) -> str:
        column = value_column(self.spec, value)
        return f"min({column}) <> max({column})"

    def _create_spans(self, age_labels: Mapping[str, str]) -> None:
        """Under 6 months and 6 to 23 months share a year of age, but no people.

        A season's bands are matched to its groups by whole years, so they may not share one.
        """
        renamed = {label_key(text) for text in age_labels}
        in_months = self.source.infant_years
        labels = self.database.rows("select distinct age from named where age_min is not null")
        spans = [
            (age, *span)
            for (age,) in ([] if self.spec.kind == "seasonal" or in_months else labels)
            if label_key(age) not in renamed and (span := infant_span(age))
        ]
        columns = {"age": "varchar", "span_from": "double", "span_until": "double"}
        self.database.create("spans", columns, spans)

    def place(self, row: dict[str, object]) -> str:
        return self.files[str(row["file"])].source.place(int(str(row["line"])))

    def setting(self, text: str) -> str:
        return self.source.setting(text)


def refuse_overlapping_bands(rows: Rows, start: date | None) -> None:
    overlap = "a.age_from < b.age_until and b.age_from < a.age_until"
    overlap += " and (a.age_from, a.age_until) <> (b.age_from, b.age_until)"
    # A band with nobody in it counts nobody twice.
    values = (f"bool_or({value_column(rows.spec, name)} != 0)" for name in rows.spec.values)
    has_anyone = " or ".join(values) if rows.spec.kind == "counts" else "true"
    rows.database.run(
        f"""
        create or replace table overlapping as
        with bands as (
            select age_from, age_until from {rows.sql} group by all having {has_anyone}
        )
        from bands as a semi join bands as b on {overlap}
        """
    )
    if not rows.database.first("from overlapping"):
        return
    # Agencies change their bands over time, which is harmless except in running totals.
    period = "null"
    if rows.spec.kind == "counts" and not rows.is_cumulative:
        period = f"floor((date - date {literal(str(start or date.min))}) / 7)"
    elif "month" in rows.spec.labels:
        period = "date_trunc('month', date)"
    elif rows.spec.kind == "figures" and rows.spec.is_dated:
        period = "date"
    same = " and ".join(f"a.{name} {_SAME} b.{name}" for name in (*rows.series, "period"))
    found = rows.database.first(
        f"""
        with bands as (
            select {", ".join(rows.series)}, {period} as period, age_from, age_until,
                min({{'file': file, 'line': line, 'age': age}}) as first
            from {rows.sql} semi join overlapping using (age_from, age_until)
            group by all
        )
        select greatest(a.first, b.first), least(a.first, b.first)
        from bands as a join bands as b on {same} and {overlap}
        order by all
        """
    )
    if found:
        later, earlier = found
        settings = rows.source.settings
        setting = "age_columns" if settings.age_columns else "where"
        setting = "ignore_columns" if "{age}" in (settings.column_pattern or "") else setting
        raise StudyError(
            f"{rows.place(later)}: age {shown(later['age'])} overlaps {shown(earlier['age'])} "
            f"({rows.place(earlier)}), so some people would count twice. Keep one set of bands "
            f"with {rows.setting(setting)}.",
            "overlapping_ages",
        )


def refuse_renamed_product(rows: Rows) -> None:
    """A running total that goes on under another name would be counted again from zero."""
    if not (rows.is_cumulative and "product" in rows.series):
        return
    found = rows.database.first(
        f"""
        with reports as (
            select product, dense_rank() over (order by date) as report,
                sum({value_column(rows.spec, rows.spec.values[0])}) as total,
                min({{'file': file, 'line': line}}) as place
            from {rows.sql} where dose = 1 group by product, date
        ),
        products as (
            select product, min(report) as first_report, max(report) as last_report,
                arg_min(total, report) as first_total, arg_max(total, report) as last_total,
                arg_min(place, report) as place
            from reports group by product
        )
        select later.place, later.product, earlier.product
        from products as earlier join products as later
            on later.first_report = earlier.last_report + 1
            and later.first_total >= earlier.last_total and earlier.last_total > 0
        order by all
        """
    )
    if found:
        place, later, earlier = found
        raise StudyError(
            f"{rows.place(place)}: the running total of {shown(later or 'no product')} begins "
            f"where that of {shown(earlier or 'no product')} ends, so the same doses would count "
            f"twice. Give one product one name, in the file or with {rows.setting('sql')}. If they "
            "are two, add a row with the earlier one's total on this date.",
            "renamed_product",
        )


def refuse_total_as_age(rows: Rows) -> None:
    """A code such as 0 or 99 for all ages reads as one year of age, with half of everyone."""
    source = rows.source
    if not (measure := next(iter(rows.files.values())).main_count):
        return
    if not rows.database.first("from named where age_min = age_max"):
        return
    key = ", ".join([*rows.series, *(["date"] if rows.spec.is_dated else [])])
    stated = {label_key(text) for text in source.settings.age_labels}
    found = rows.database.rows(
        f"""
        with ages as (
            select age, bool_and(age_min = age_max) as is_year,
                min({{'file': file, 'line': line}}) as place,
                sum({value_column(rows.spec, measure)}) as own,
                sum(own) over keyed - own as others, count(nullif(own, 0)) over keyed as labels
            from {rows.sql} group by age, {key} window keyed as (partition by {key})
        )
        select min(place), age from ages where is_year and labels > 2 group by age
        -- The total may hold people of unknown age too.
        having avg((own / others between 0.99 and 1.1)::int) > 0.8
            and sum(others) >= {_LEAST_TOTAL} and (count(*) >= 3 or sum(own) = sum(others))
        order by all
        """
    )
    for place, age in found:
        if label_key(age) not in stated:
            raise StudyError(
                f"{rows.place(place)}: age {shown(age)} has as many as all other ages together, so "
                f"it is probably a code for their total. Set "
                f"{rows.setting(f'age_labels: {{{age}: total}}')}. If it really is that age, set "
                f"`age_labels: {{{age}: {age}}}` there.",
                "total_as_age",
            )


def refuse_outcome_given_twice(cases: list[ReadFile], outcome: str, own: list[ReadFile]) -> None:
    for file in cases:
        if outcome in file.layout.values and own:
            column = file.source.header[file.layout.values[outcome]]
            raise StudyError(
                f"{own[0].source.name}: {outcome} are also in the column {shown(column)} of "
                f"{file.source.name}, and would count twice. Remove the file, or set "
                f"{file.source.setting(f'ignore_columns: [{pasted(column)}]')}.",
                "outcome_twice",
            )
