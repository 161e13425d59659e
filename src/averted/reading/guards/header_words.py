"""What a column's name says of its numbers, in the languages that agencies publish in."""

import re

COUNT = re.compile(
    r"\b(?:counts?|cnt|cases|doses?|deaths|hospitali[sz]ations|admissions|infections|illnesses"
    r"|vaccinations|vaccinated|administered|confirmed|positives?|totals?|sum|freq|frequency|n|num"
    r"|number|value|amount|quantity|people|persons|patients|new|notifications|events"
    r"|anzahl|fälle|faelle|impfungen|casos|dosis|nombre|cas|casi|aantal)\b"
)
PER_100000 = re.compile(r"100 ?k\b|100 ?000|\b(?:1 ?e 5|cien mil|100 ?mil)\b")
PER_1000 = re.compile(r"\b(?:per|pro|por|pour) ?(?:1 ?000|1 ?k|mil|mille|thousand)\b")
PERCENT = re.compile(
    r"\b(?:pct|perc|percent\w*|prozent|pourcent\w*|porcent\w*|procent\w*|(?:per|pro) ?100)\b"
)
RATE = re.compile(r"\b(?:rates?|taux|tx|tasa|taxa|tasso|per capita)\b|quote\b|inzidenz")
# These name a count as often as a rate.
MAYBE_RATE = re.compile(
    r"inciden|coverage|uptake|\bcouv|cobertura|copertura|share|proportion|anteil|\bprop\b"
)
AVERAGE = re.compile(
    r"\b(?:avg|ave|average|mean|ma|smoothed|moy\w*|media|promedio)\b|mittel|schnitt"
)
RUNNING = re.compile(r"\b(?:cum|[ck]umul\w*|acumul\w*|running total|to date)\b")
_ROLLING = re.compile(r"\b(?:roll\w*|moving|glissant\w*|gleitend\w*|m[oó]vil|trailing)\b")
_DAY = r"(?:d|days?|j|jours?|t|tagen?|d[ií]as|g|gg|giorni|dagen)\b"
_DAYS = re.compile(rf"(?<!\d)(7|14|28|seven|sieben) ?{_DAY}")
_LAST = re.compile(rf"\b(?:last|past|previous|rolling) (\d{{1,3}}) ?(?:{_DAY}|(w(?:ee)?ks?)\b)")
# Deaths within 28 days of a test are each counted once.
_DEFINITION = re.compile(r"\bwithin\b|\bdays? (?:of|after|from|since)\b")


def window_days(text: str) -> int:
    """How many days a column's words say that each row sums, or 0."""
    if last := _LAST.search(text):
        return int(last[1]) * (7 if last[2] else 1)
    stated = None if _DEFINITION.search(text) else _DAYS.search(text)
    if stated and stated[1].isdigit():
        return int(stated[1])
    return 7 if stated or _ROLLING.search(text) else 0


def words(name: str) -> str:
    """`NewCases_7day` as `new cases 7 day`."""
    spaced = re.sub(r"[\W_]+|(?<=[a-z])(?=[A-Z\d])", " ", name.replace("%", " pct "))
    return re.sub(r"(?<=\d)(?=[^\W\d])", " ", spaced).lower().strip()
