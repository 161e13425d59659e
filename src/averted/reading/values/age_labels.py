"""A file's age labels as the table `ages`."""

import re

from averted.reading.cells import Label, labels_of
from averted.reading.layout import Layout
from averted.reading.source import Source
from averted.reading.values import calendar
from averted.study.ages import Band, in_months, parse_band
from averted.study.errors import StudyError, shown
from averted.study.spelling import folded, label_key, means_total, means_unknown

UNKNOWN_AGE = "unknown age"
ALL_AGES = "total of all ages"

# Only bands that begin at 12 or under become dates. More dates than this are dates of birth.
_MOST_BANDS_AS_DATES = 8
# Not among the words for any total, since Alle and Tous are also towns.
_ALL_AGES_ABROAD = re.compile(
    r"(?:ins)?gesamt|alle|ensemble|tous(?: [âa]ges)?|tod[ao]s(?: (?:las edades|as idades))?"
    r"|totale|totaal|tutte le età"
)
_COLUMNS = {"text": "varchar", "age_min": "integer", "age_max": "integer", "exclusion": "varchar"}


def read_ages(source: Source, layout: Layout, column: str = "age") -> None:
    labels = labels_of(source, layout, column)
    renamed = {label_key(text): age for text, age in source.settings.age_labels.items()}
    rows: list[tuple[str, int | None, int | None, str | None]] = []
    unread = []
    for label in labels:
        meaning = renamed.get(label_key(label.text), label.text)
        if means_total(meaning) or _ALL_AGES_ABROAD.fullmatch(folded(meaning)):
            rows.append((label.text, None, None, ALL_AGES))
        elif means_unknown(meaning):
            rows.append((label.text, None, None, UNKNOWN_AGE))
        elif band := parse_band(meaning):
            rows.append((label.text, *in_months(meaning, band, source.infant_years), None))
        else:
            unread.append(label)
    recovered = {label: band for label in unread if (band := _band_behind_date(label.text))}
    if len(recovered) > _MOST_BANDS_AS_DATES:
        recovered = {}
    if unread := [label for label in unread if label not in recovered]:
        raise _no_age(source, unread)
    for label, band in recovered.items():
        rows.append((label.text, *in_months(str(band), band, source.infant_years), None))
        _report_recovery(source, label, band)
    source.database.create("ages", _COLUMNS, rows)


def _band_behind_date(text: str) -> Band | None:
    """The band that Excel took for a date: its two numbers, whichever became the month."""
    parts = calendar.date_parts(text)
    ends: set[tuple[int, ...]] = set()
    if len(parts) == 2:
        name, number = sorted(parts, key=str.isdigit)
        if (month := calendar.month_number(name)) and number.isdigit() and len(number) <= 2:
            ends.add(tuple(sorted((month, int(number)))))
    elif len(parts) == 3:
        for way, day in calendar.readings(text).items():
            if way != calendar.SHORT_YEAR_FIRST and day.year >= 2000:
                ends.add(tuple(sorted((day.month, day.day))))
                # The first of a month may also be a month and a year: 12-17 as December 2017.
                if day.day == 1 and day.year % 100 > day.month:
                    ends.add((day.month, day.year % 100))
    return Band(*ends.pop()) if len(ends) == 1 else None


def _report_recovery(source: Source, label: Label, band: Band) -> None:
    source.understood.append(f"age {shown(label.text)} recovered as {band}")
    source.warn(
        "age_as_date",
        label.line,
        f"age {shown(label.text)} is a band that Excel turned into a date; it is read as {band}. "
        "Format the column as text to prevent this.",
    )


def _no_age(source: Source, labels: list[Label]) -> StudyError:
    text, line = labels[0]
    cause = "is not an age or a band such as 47, 18-49 or 65+"
    if calendar.readings(text, allows_months=True):
        cause = "is a date: Excel turns bands such as 12-17 into dates unless the column is text"
    elif source.is_code_page_assumed and not text.isascii():
        cause += ", perhaps because the file's `encoding` is not Windows-1252"
    setting = f"age_labels: {{{shown(text)}: its band, total or unknown}}"
    remedy = source.remedy("Correct it", setting)
    others = source.others_too(len(labels), "value", (label.line for label in labels))
    return source.error("age", line, f"age {shown(text)} {cause}. {remedy}{others}")
