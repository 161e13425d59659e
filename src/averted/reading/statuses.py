"""Outcomes by vaccination status that have a row for each outcome, or are rates."""

from averted.reading.cells import distinct_labels
from averted.reading.database import literal
from averted.reading.layout import Layout
from averted.reading.source import Source, others_too
from averted.study.errors import listed, shown
from averted.study.inputs import EVENTS, OUTCOME
from averted.study.spelling import column_key, label_key


def outcomes_of_labels(source: Source, layout: Layout) -> dict[str, str]:
    """Our outcome for each text in the column `outcome`, if the file has a row for each outcome."""
    if OUTCOME not in layout.labels:
        return {}
    ours = source.spec.values[1:]
    known = {column_key(name): name for name in ours}
    renamed = {label_key(text): name for text, name in source.settings.outcome_labels.items()}
    labels = distinct_labels(source, OUTCOME, "the outcome")
    found = {text: renamed.get(label_key(text), known.get(column_key(text))) for text, _ in labels}
    if unread := [label for label in labels if not found[label.text]]:
        text, line = unread[0]
        raise source.error(
            "outcome",
            line,
            f"the outcome {shown(text)} is none of {listed(ours)}. Say which it is with "
            f"{source.setting(f'outcome_labels: {{{shown(text)}: {ours[0]}}}')}, or leave its rows "
            f"out with `where_not` there.{others_too(len(unread))}",
        )
    if row := source.database.first(f"select line from cells where {OUTCOME} is null order by 1"):
        raise source.error("outcome", row[0], "the outcome is blank. Fill it in.")
    return {text: str(name) for text, name in found.items()}


def status_values(
    source: Source, values: dict[str, str], outcomes: dict[str, str]
) -> dict[str, str]:
    """SQL for one status's people and its count of each outcome, from the file's numbers."""
    counts = dict(values)
    people = counts.pop("people", "null::double")
    if outcomes:
        events = counts.pop(EVENTS)
        for name in dict.fromkeys(outcomes.values()):
            texts = ", ".join(literal(text) for text in outcomes if outcomes[text] == name)
            counts[name] = f"case when cells.{OUTCOME} in ({texts}) then {events} end"
    if per := source.settings.per_people:
        counts = {name: f"({rate}) * ({people}) / {per}" for name, rate in counts.items()}
    return {"people": people} | counts
