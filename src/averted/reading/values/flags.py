"""Yes and no, as a line list or a seed override writes them."""

from averted.reading.cells import distinct_labels
from averted.reading.database import literals
from averted.reading.source import Source, others_too
from averted.reading.values.calendar import readings
from averted.study.errors import shown
from averted.study.spelling import folded, means_unknown

YES = frozenset(
    {"yes", "y", "true", "t", "1", "1.0", "1,0", "x", "✓", "checked"}
    | {"ja", "wahr", "oui", "vrai", "si", "sí", "verdadero", "sim"}
)
NO = frozenset(
    {"no", "n", "false", "f", "0", "0.0", "0,0", "unchecked"}
    | {"nein", "nee", "falsch", "non", "faux", "falso", "não", "nao"}
)
_UNKNOWN = frozenset(
    {"u", "oth", "other", "nul", "9", "99", "dk", "don't know", "refused", "not applicable"}
)


def flag_sql(source: Source, column: int) -> str:
    """SQL for 1 where a column of `cells` says yes, and 0 where it says no or unknown."""
    name = shown(source.header[column])
    labels = distinct_labels(source, f"v{column}", f"the column {name}")
    stated = {folded(value) for value in source.settings.yes_values}
    yes = [label.text for label in labels if folded(label.text) in YES | stated]
    unread = [
        label
        for label in labels
        if folded(label.text) not in YES | NO | _UNKNOWN and not means_unknown(label.text)
    ]
    if unread and not stated:
        remedy = (
            f"List what means yes in {source.setting('yes_values')}; if the rows are counts, "
            "name their column under `columns`."
        )
        # Only where every cell is a date or empty: an NA is not null either.
        if all({*label.text} & {*"-/"} and readings(label.text) for label in labels):
            remedy = (
                f"If a date means yes, select {source.header[column]} is not null in its place, "
                f"with {source.setting('query' if source.settings.query else 'sql')}."
            )
        raise source.error(
            "flag",
            unread[0].line,
            f"{shown(unread[0].text)} in the column {name} is neither yes nor no, and each row is "
            f"read as one person. {remedy}{others_too(len(unread))}",
        )
    if unread and not yes:
        source.warn("flag", None, f"no row of the column {name} has any of the yes_values.")
    return f"coalesce(v{column} in ({literals(yes)}), false)::int" if yes else "0"
