"""A file's dates as the table `dates`, with the order of day and month decided from them all."""

import re
from datetime import date, datetime

from averted.reading.cells import Label, distinct_labels, label_sql, labels_of
from averted.reading.layout import Layout
from averted.reading.source import Source
from averted.reading.values import calendar
from averted.reading.values.calendar import DAY_FIRST, MONTH_FIRST, ORDERS, SHORT_YEAR_FIRST
from averted.study.errors import shown
from averted.study.spelling import means_total, means_unknown

BLANK_DATE = "blank date"
ALL_DATES = "total of all dates"

_COLUMNS = {"text": "varchar", "date": "date", "exclusion": "varchar"}
# What databases write where a date is not known.
_PLACEHOLDERS = ("0000-00-00", "0001-01-01", "9999-12-31")
_CONVERTED = (calendar.YEAR_FIRST, calendar.DAY_NUMBERS)
_LEAST_SWAPPED = 3
_FORMATS = {DAY_FIRST: "DD/MM/YYYY", MONTH_FIRST: "MM/DD/YYYY", SHORT_YEAR_FIRST: "YY/MM/DD"}
_CODES = {"yyyy": "%Y", "yy": "%y", "mmmm": "%B", "mmm": "%b", "mm": "%m", "m": "%m"}
_CODES |= {"dd": "%d", "d": "%d", "ww": "%V"}


def date_text(layout: Layout) -> str:
    """SQL for the text in `cells` that `dates` is joined on."""
    if layout.has("date"):
        return label_sql(layout, "date")
    return """case when cells."week" is not null or regexp_matches(cells."year", '^\\pL')
        then concat(cells."year", '|', cells."week") end"""


def read_dates(source: Source, layout: Layout) -> None:
    if layout.has("date"):
        labels = labels_of(source, layout, "date")
    else:
        labels = distinct_labels(source, date_text(layout), "the date")
    rows: list[tuple[str, date | None, str | None]] = []
    dated = []
    for label in labels:
        parts = label.text.split("|")
        if any(means_total(part) for part in parts):
            rows.append((label.text, None, ALL_DATES))
        elif label.text in _PLACEHOLDERS or any(means_unknown(part) for part in parts):
            rows.append((label.text, None, BLANK_DATE))
        else:
            dated.append(label)
    days = (_days if layout.has("date") else _weeks)(source, layout, dated)
    rows += [(text, day, None) for text, day in days.items()]
    source.database.create("dates", _COLUMNS, rows)


def _stated_week_system(source: Source, layout: Layout) -> str | None:
    columns = [layout.labels[part] for part in ("date", "year", "week") if part in layout.labels]
    names = " ".join(source.header[column] for column in columns).lower()
    return source.settings.week_system or next((s for s in ("mmwr", "iso") if s in names), None)


def _weeks(source: Source, layout: Layout, labels: list[Label]) -> dict[str, date]:
    system = _stated_week_system(source, layout)
    if system is None:
        system = "iso"
        source.warn(
            "week_system",
            None,
            "year and week are read as ISO weeks, which begin on Monday. Confirm this, or choose "
            f"mmwr, with {source.setting('week_system')}.",
        )
    days = {}
    for text, line in labels:
        match = re.fullmatch(
            r"(?i)(\d),?(\d{3})(?:[.,]0+)?\|(?:w|wk|week)? ?(\d\d?)(?:[.,]0+)?", text
        )
        day = (
            calendar.fourth_day(int(match[1] + match[2]), int(match[3]), system) if match else None
        )
        if day is None:
            year, _, week = text.partition("|")
            remedy = source.remedy("Correct it", "week_system")
            cause = f"the year {shown(year)} has no {system.upper()} week {shown(week)}. {remedy}"
            raise source.error("date", line, cause)
        days[text] = day
    source.understood.append(f"{system.upper()} weeks, each counted on its fourth day")
    return days


def _days(source: Source, layout: Layout, labels: list[Label]) -> dict[str, date]:
    pattern = _pattern(source.settings.date_format)
    if pattern:
        _check_pattern(source, pattern)
    stated_order = _order_of(pattern) if pattern else None
    system = _stated_week_system(source, layout) or "iso"
    ways = {label: _readings(source, label.text, pattern, stated_order, system) for label in labels}
    if unread := [label for label in labels if not ways[label]]:
        text, line = unread[0]
        stated = source.settings.date_format
        correction = "Write it as YYYY-MM-DD"
        cause = f"does not fit the date_format {shown(stated)}" if stated else "is no date"
        if calendar.readings(text, allows_months=True).keys() == {"months"}:
            cause = "is a month, but this input needs days or weeks"
        if "month" in source.spec.labels:
            correction = "Write it as YYYY-MM"
        remedy = source.remedy(correction, "date_format")
        others = source.others_too(len(unread), "value", (label.line for label in unread))
        raise source.error("date", line, f"date {shown(text)} {cause}. {remedy}{others}")
    ordered = {label: found for label, found in ways.items() if found.keys() & set(ORDERS)}
    order = _decide_order(source, ordered) if ordered else None
    chosen = {label: order if order and label in ordered else min(ways[label]) for label in labels}
    if labels:
        source.understood.append(f"dates: {', '.join(sorted(set(chosen.values())))}")
    days = {label: ways[label][way] for label, way in chosen.items()}
    converted = {label: days[label] for label, way in chosen.items() if way in _CONVERTED}
    _refuse_half_converted(source, converted, {label: days[label] for label in ordered})
    return {label.text: day for label, day in days.items()}


def _refuse_half_converted(
    source: Source, converted: dict[Label, date], written: dict[Label, date]
) -> None:
    """Excel set to the other order swaps each date that it can read, and leaves the rest text."""
    swapped = {label: day for label, day in converted.items() if day.day != day.month}
    if (
        written
        and len(swapped) >= _LEAST_SWAPPED
        and all(day.day <= 12 for day in converted.values())
        and all(day.day > 12 for day in written.values())
    ):
        odd, text = next(iter(swapped)), next(iter(written))
        raise source.error(
            "date_order",
            odd.line,
            f"date {shown(odd.text)} probably has its day and month swapped: all dates like it "
            f"have a day up to 12, and all like {shown(text.text)} in "
            f"{source.other_place(text.line)} a later one. A spreadsheet set to the other order "
            "does this. Use the file as it was before, or import its dates as text.",
        )


def _pattern(date_format: str | None) -> str | None:
    """The format as strptime has it, without the time of day, which the cells have lost."""
    if date_format is None:
        return None
    if "%" in date_format:
        return re.sub(r"(?:T|,?\s+|:)%[HITX].*$", "", date_format)
    day_part = re.sub(r"(?:t|\s+)h{1,2}:.*$", "", date_format.lower())
    return re.sub(r"y+|m+|d+|ww", lambda code: _CODES.get(code[0], code[0]), day_part)


def _check_pattern(source: Source, pattern: str) -> None:
    """strptime fills in whatever a format leaves out, so that every row would fall on a first."""
    codes = set(re.findall(r"%-?(\w)", pattern))
    has_day = "d" in codes or source.spec.kind == "seasonal"
    if not (codes & {*"YyG"} and (codes & {*"jV"} or (codes & {*"mbB"} and has_day))):
        raise source.error(
            "date",
            None,
            f"the {source.setting('date_format')} must give a year with a month and day, or with "
            "a week. Write it like DD/MM/YYYY or YYYY-WW.",
        )


def _order_of(pattern: str) -> str | None:
    codes = "".join(re.findall(r"%-?([dmyY])", pattern)).lower()
    return {"dmy": DAY_FIRST, "mdy": MONTH_FIRST, "ymd": SHORT_YEAR_FIRST}.get(codes)


def _readings(
    source: Source, text: str, pattern: str | None, order: str | None, system: str
) -> dict[str, date]:
    if pattern and pattern.endswith("%V"):
        text = re.sub(r"^(\d{4})\D?(\d\d?)$", r"\1-W\2", text)
    elif pattern:
        try:
            day = datetime.strptime(text, pattern.replace("%-", "%")).date()
            if day.year >= 1900:
                return {f"as {source.settings.date_format}": day}
        except (ValueError, re.error):
            # The format still tells the order of dates with another separator or a short year.
            pass
    found = calendar.readings(text, system, allows_months=source.spec.kind == "seasonal")
    if pattern:
        return {way: day for way, day in found.items() if way == order or way not in ORDERS}
    return found


def _decide_order(source: Source, ways: dict[Label, dict[str, date]]) -> str:
    fitting = [order for order in ORDERS if all(order in found for found in ways.values())]
    days = {order: [found[order] for found in ways.values()] for order in fitting}
    span = {order: max(days[order]) - min(days[order]) for order in fitting}
    if SHORT_YEAR_FIRST in fitting and len(fitting) > 1:
        # Nearly any 29/12/19 could be a day in 2029. That is credible only if reading the column
        # so draws its dates closer together.
        others = [order for order in fitting if order != SHORT_YEAR_FIRST]
        if min(span[order] for order in others) <= span[SHORT_YEAR_FIRST]:
            fitting = others
    if source.date_order in fitting:
        fitting = [str(source.date_order)]
    if not fitting:
        source.is_written_two_ways = True
        commonest = max(
            ORDERS[:2], key=lambda order: sum(order in found for found in ways.values())
        )
        odd = next(label for label, found in ways.items() if commonest not in found)
        usual = min(ways, key=lambda label: (commonest not in ways[label], len(ways[label])))
        raise source.error(
            "date_order",
            odd.line,
            f"date {shown(odd.text)} cannot be {commonest}, as {shown(usual.text)} in "
            f"{source.other_place(usual.line)} is. Write all dates in one order, best as "
            "YYYY-MM-DD.",
        )
    for label, found in ways.items():
        if len({found[order] for order in fitting}) > 1:
            source.has_undecided_dates = True
            either = " or ".join(f"{found[order]:%d %B %Y}".lstrip("0") for order in fitting)
            formats = " or ".join(_FORMATS[order] for order in fitting)
            raise source.error(
                "date_order",
                label.line,
                f"date {shown(label.text)} could be {either}, and no date in the column settles "
                f"the order. Set {source.setting('date_format')} to {formats}.",
            )
    source.date_order = None if fitting[1:] else fitting[0]
    return fitting[0]
