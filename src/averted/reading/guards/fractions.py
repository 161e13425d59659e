"""Coverage as fractions that is read as percentages, and the other way round."""

from averted.reading.database import Database
from averted.reading.files import ReadFile
from averted.reading.records import key_sql, records_of, value_column
from averted.study.inputs import DOSE

# Where the population is underestimated, coverage passes 100%.
_HIGHEST_FRACTION = 1.1
_SURELY_NO_FRACTION = 2
# Within so many days of its first report, a campaign may really not have reached 1%.
_DAYS_OF_A_START = 21


def check_fractions(database: Database, files: list[ReadFile]) -> None:
    """Of an input whose records are in the view `named`."""
    spec, settings = files[0].source.spec, files[0].source.settings
    if DOSE not in spec.labels or settings.unit not in ("percent", "fraction"):
        return
    value = value_column(spec, spec.values[0])
    for file in files:
        source = file.source
        highest, days = database.rows(
            f"""
            with reports as (
                select date, hash({key_sql(spec, without="date")}) as series, sum({value}) as amount
                from {records_of(source, "named")} and exclusion is null and {value} > 0
                group by all
            )
            select max(coverage), max(last_date) - min(first_date)
            from (
                select {"max" if settings.cumulative else "sum"}(amount) as coverage,
                    min(date) as first_date, max(date) as last_date
                from reports group by series
            )
            """
        )[0]
        if settings.unit == "fraction" and (highest or 0) > _SURELY_NO_FRACTION:
            raise source.error(
                "unit",
                None,
                f"as fractions its doses reach {highest:g}, which is {100 * highest:,.0f}% of the "
                f"people. If they are percentages, set {source.setting('unit: percent')}. If they "
                "are running totals, set `cumulative: true` there.",
            )
        if settings.unit == "percent" and highest and highest <= _HIGHEST_FRACTION:
            cause = (
                f"as percentages its doses never reach more than {highest:g}% of the people, so "
                f"they look like fractions. If {highest:g} means {100 * highest:g}%, set "
                f"{source.setting('unit: fraction')}. If coverage really is that low, set "
                "`unit: per_100` there."
            )
            if days >= _DAYS_OF_A_START:
                raise source.error("unit", None, cause)
            source.warn("unit", None, cause)
