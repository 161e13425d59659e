"""Numbers that stand where counts should, but are rates, running totals or sums of several days."""

import math
from collections import defaultdict
from datetime import date

from averted.reading.files import ReadFile
from averted.reading.guards import header_words
from averted.reading.records import records_of, value_column
from averted.study.errors import shown
from averted.study.inputs import AT_RISK, BY_STATUS, DOSE

# Means of up to 14 days, and halves or thirds of a count, are whole when multiplied by this.
_COMMON_DIVISORS = (2, 3, 4, 7, 14)
# No week's rate per 100,000 comes near this.
_HIGHEST_RATE = 20_000
_LEAST_DAYS = 42
_MOST_SERIES = 40
# Real counts fall now and then; this many steps with hardly a fall are running totals.
_LEAST_RISES, _LEAST_RISES_IF_NAMED = 30, 3
_MOST_FALLS = 0.01


def refuse_other_numbers(file: ReadFile) -> None:
    """Of a file of counts, whose records are in the view `named`."""
    source, spec = file.source, file.source.spec
    for measure in file.values:
        guards = [_refuse_rates] if spec.counts_people(measure) else []
        if spec.counts_events and measure not in AT_RISK:
            guards += [_refuse_rolling_sums, _check_running_totals]
        for guard in guards:
            with source.faults.caught(spec.name, source.name):
                guard(file, measure)


def _refuse_rates(file: ReadFile, measure: str) -> None:
    source = file.source
    if source.settings.unit and (source.spec.kind == "counts" or source.settings.unit == "count"):
        return
    value = value_column(source.spec, measure)
    is_divided = " or ".join(
        f"abs({value} * {k} - round({value} * {k})) < {0.006 * k}" for k in _COMMON_DIVISORS
    )
    fractions, odd_fractions, highest, line, example = source.database.rows(
        f"""
        select avg(({value} % 1 != 0)::int), avg((not ({is_divided}))::int), max({value}),
            min(line) filter ({value} % 1 != 0), arg_min({value}, line) filter ({value} % 1 != 0)
        from {_rows(file)} and {value} > 0
        """
    )[0]
    if highest is None:
        return
    names = _names(file, measure)
    is_coverage = DOSE in source.spec.labels and highest <= 105
    unit = "per_100000" if not is_coverage else "fraction" if highest <= 1 else "percent"
    patterns = {
        "per_100000": header_words.PER_100000,
        "per_1000": header_words.PER_1000,
        "percent": header_words.PERCENT,
    }
    for name, words in names.items():
        stated = next((u for u, pattern in patterns.items() if pattern.search(words)), None)
        may_be = fractions > 0.5 and header_words.MAYBE_RATE.search(words)
        if stated or may_be or header_words.RATE.search(words):
            evidence = f"the column {shown(name)} is named as"
            raise _not_counts(file, measure, None, evidence, stated or unit)
    # In the other inputs, counts that a model made or that were apportioned have decimals too.
    if source.spec.kind != "counts" or source.spec.name == BY_STATUS:
        return
    is_named_count = any(header_words.COUNT.search(w) or measure in n for n, w in names.items())
    if is_coverage and source.settings.cumulative:
        is_rate = fractions > 0.5
    else:
        is_rate = odd_fractions > 0.5 and highest < _HIGHEST_RATE and not is_named_count
    if is_rate:
        evidence = f"most of its numbers have decimals, such as {example:g}, and none is above"
        raise _not_counts(file, measure, line, f"{evidence} {highest:g}, which looks like", unit)


def _not_counts(
    file: ReadFile, measure: str, line: int | None, evidence: str, unit: str
) -> Exception:
    source = file.source
    remedy = (
        f"Set {source.setting(f'unit: {unit}')}, or whichever of per_100000, per_1000, percent and "
        "fraction is right"
    )
    if source.spec.kind != "counts" or measure in AT_RISK:
        column = "hospitalization_rate, if it is per 100,000, or " * (measure in source.spec.either)
        remedy = f"Under {source.setting('columns')}, name {'it as ' * bool(column)}{column}"
        remedy += "the column with the number of people"
    kind = {"percent": "percentage", "fraction": "fraction"}.get(unit, "rate")
    return source.error(
        "unit",
        line,
        f"{evidence} a {kind}, not a count. {remedy}. If the numbers are counts, set "
        "`unit: count` there.",
    )


def _refuse_rolling_sums(file: ReadFile, measure: str) -> None:
    """Daily rows that each hold a week would count everyone seven times. Daily means do not."""
    source = file.source
    names = _names(file, measure)
    is_mean = any(map(header_words.AVERAGE.search, names.values()))
    if source.settings.window_days or source.settings.cumulative or is_mean:
        return
    gap = source.database.value(
        f"select mode(gap) from (select date - lag(date) over (order by date) as gap "
        f"from (select distinct date from {_rows(file)}))"
    )
    days, evidence = 0, ""
    for name, words in names.items():
        if stated := header_words.window_days(words):
            days, evidence = stated, f"the column {shown(name)} is named as"
    if not days and gap == 1:
        days, evidence = _window(_daily_series(file, measure)), "its numbers rise and fall like"
    if gap and gap < days:
        remedy = f"Set {source.setting(f'window_days: {days}')}"
        if source.spec.kind != "counts":
            remedy = f"Keep one row in every {days} days with {source.setting('sql')}"
        raise source.error(
            "window_days",
            None,
            f"{evidence} a sum of the last {days} days, and its rows are closer together than "
            f"that, so the {measure.replace('_', ' ')} would count several times. {remedy}. If "
            "each row is a day's own count, or a mean for one day, set `window_days: 1` there.",
        )


def _check_running_totals(file: ReadFile, measure: str) -> None:
    source, spec = file.source, file.source.spec
    if source.settings.cumulative or source.settings.window_days:
        return
    value = value_column(spec, measure)
    series = f"age_min, age_max{', season' * ('season' in spec.labels)}"
    rises, falls = source.database.rows(
        f"""
        select count(*) filter (change > 0), count(*) filter (change < 0)
        from (
            select sum({value}) - lag(sum({value})) over (partition by {series} order by date)
                as change
            from {_rows(file)} group by {series}, date
        )
        """
    )[0]
    named = [n for n, words in _names(file, measure).items() if header_words.RUNNING.search(words)]
    if falls > _MOST_FALLS * rises or rises < (_LEAST_RISES_IF_NAMED if named else _LEAST_RISES):
        return
    found = f"the {measure} hardly ever fall from one date to the next"
    remedy = f"set {source.setting('cumulative: true')}"
    if spec.kind != "counts":
        remedy = f"name the column of each date's own figures under {source.setting('columns')}"
    if named:
        cause = f"{found}, and the column {shown(named[0])} is named as running totals: {remedy}."
        raise source.error("running_totals", None, cause)
    # One word of it is enough, and the first value is the one that rises most surely.
    if measure == next(name for name in file.values if name not in AT_RISK):
        source.warn("running_totals", None, f"{found}. If they are running totals, {remedy}.")


def _rows(file: ReadFile) -> str:
    return f"{records_of(file.source, 'named')} and exclusion is null"


def _names(file: ReadFile, measure: str) -> dict[str, str]:
    """The names of the columns that hold the measure, and their words."""
    names = (file.source.header[index] for index in file.layout.columns_of(measure))
    return {name: header_words.words(name) for name in names}


def _daily_series(file: ReadFile, measure: str) -> list[dict[int, float]]:
    """The largest series, each from a day's number to its amount. Means, with decimals, are not."""
    value = value_column(file.source.spec, measure)
    has_units = bool(file.source.settings.per_people) or not file.source.spec.counts_people(measure)
    rows = file.source.database.rows(
        f"""
        with daily as (
            select hash(region, age_min, age_max) as series, date, fsum({value}) as amount
            from {_rows(file)} and {value} is not null group by all
        )
        from daily semi join (
            select series from daily group by series
            having {has_units} or avg((amount % 1 = 0)::int) > 0.5
            order by sum(amount) desc, series limit {_MOST_SERIES}
        ) using (series)
        """
    )
    series: dict[int, dict[int, float]] = defaultdict(dict)
    for key, day, amount in rows:
        series[key][date.toordinal(day)] = amount
    return list(series.values())


def _window(series: list[dict[int, float]]) -> int:
    """7 or 14 where the series are sums of so many days, and otherwise 0.

    A day that is high by chance lifts such a sum when it enters and drops it when it leaves, so
    the bends of the curve come back upside down one window later. In daily counts they come back
    the same way up, with the weekday, or not at all.
    """
    bends = [_bends(amounts) for amounts in series]
    for days in (7, 14):
        once, pairs = _likeness(bends, days)
        twice, _ = _likeness(bends, 2 * days)
        # A pattern that simply repeats would be back the right way up after two windows.
        if pairs >= _LEAST_DAYS and once < -max(0.15, 5 / math.sqrt(pairs)) and twice < 0.5:
            return days
    return 0


def _bends(amounts: dict[int, float]) -> dict[int, float]:
    """Each day's bend, over the usual size of those near it, so that no wave outweighs the rest."""
    bends = {
        day: amounts[day - 1] - 2 * amounts[day] + amounts[day + 1]
        for day in amounts
        if day - 1 in amounts and day + 1 in amounts
    }
    return {
        day: bend / math.hypot(*(bends.get(near, 0) for near in range(day - 21, day + 22)))
        for day, bend in bends.items()
        if bend
    }


def _likeness(bends: list[dict[int, float]], lag: int) -> tuple[float, int]:
    """The correlation of bends that are `lag` days apart, and the number of such pairs."""
    pairs = [(own[day], own[day + lag]) for own in bends for day in own if day + lag in own]
    size = sum(one**2 + other**2 for one, other in pairs) / 2
    return sum(one * other for one, other in pairs) / (size or 1), len(pairs)
