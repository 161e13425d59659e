"""Files and columns that have a name which format version 1 left free, but not our form.

A study of that version may hold an icu_admissions.csv of any kind, and must still build as it did.
So unless the study asks for such an input, it is read only where it fits the rest.
"""

from collections.abc import Collection

from averted.catalog import CASES
from averted.reading.database import Database, literal
from averted.study.inputs import BY_STATUS, OUTCOME_FILES, VALUES, Inputs
from averted.study.settings import Settings

# What the gate would refuse, or what would turn a study of regions into one of All alone.
_MISFITS = {
    "lacks a column": "from columns where input = {name} and file_column is null",
    "has negative counts": """
        from counts semi join (from files where not allows_negative) using (input, file)
        where measure = {name} and amount < 0
    """,
    "has an age band that straddles the groups": """
        from counts join age_groups as own
            on counts.age_min <= own.age_max and counts.age_max >= own.age_min
        where input = {name} and (counts.age_min < own.age_min or counts.age_max > own.age_max)
    """,
    "has not the regions of the population": """
        select 1 from counts where input = {name} group by input
        having bool_or(region not in (select coalesce(region, '') from population))
                filter (region is not null)
            or count(region) = 0 and (select count(region) > 0 from population)
    """,
}


def unasked_names(
    database: Database, inputs: Inputs, settings: Settings, asked: Collection[str]
) -> list[str]:
    """The new names that a file or a column was read by, though the study names them nowhere."""
    named = {*asked, *settings.described}
    for file in settings.files.values():
        named |= {*file.columns, *file.outcome_labels.values()}
        named |= {name for own in file.status_columns.values() for name in own}
    new = {name for spec in inputs.values() for name in spec.new_names} - named
    found = {name for (name,) in database.rows("select our_column from columns")}
    if CASES not in settings.files:
        # Of the studies without cases, only a seasonal one can be of that version.
        new &= (
            {VALUES} if any(inputs[name].kind == "seasonal" for name in settings.files) else set()
        )
    return sorted(new & {*found, *settings.files})


def misfit(database: Database, name: str) -> str | None:
    """Why what was read by this name does not fit the study, if it does not."""
    counts = f"with counts as (from cases union all by name from {OUTCOME_FILES}"
    counts += f" union all by name from {BY_STATUS})"
    for cause, rows in _MISFITS.items():
        if database.first(f"{counts} {rows.format(name=literal(name))}"):
            return f"It {cause}."
    return None
