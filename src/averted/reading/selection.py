"""The settings that say which of a file's rows and columns are read, and what all rows share."""

from dataclasses import replace
from difflib import get_close_matches

from averted.reading.database import literal, literals
from averted.reading.formats.header import find_column, named_column
from averted.reading.source import Source
from averted.study.errors import listed, shown, suggestion
from averted.study.spelling import column_key


def _key(text: str) -> str:
    """SQL for text without its case, spaces or kind of dash, and for 1.0 as 1."""
    unspaced = f"replace(replace(coalesce({text}, ''), ' ', ''), chr(160), '')"
    return rf"regexp_replace(lower(replace({unspaced}, chr(8211), '-')), '^(\d+)\.0$', '\1')"


def apply_where(source: Source) -> None:
    """Narrow the source's rows by `where` and `where_not`."""
    conditions = []
    for setting, test, said in (("where", "in", "only"), ("where_not", "not in", "no")):
        for name, values in getattr(source.settings, setting).items():
            column = named_column(source, name, setting)
            keys = _matching_keys(source, setting, name, column)
            # No key has a space in it, so this one only keeps the list from being empty.
            conditions.append(f"{_key(f'c{column}')} {test} ({literals([*keys, ' '])})")
            source.understood.append(f"{said} rows where {shown(name)} is {listed(values)}")
    if conditions:
        source.rows = f"select * from ({source.rows}) where {' and '.join(conditions)}"


def choose_columns(source: Source) -> None:
    """Of each list of names under `columns`, take the first that this file has."""
    settings = source.settings
    chosen = {
        ours: next((name for name in names if find_column(source, name) is not None), names[0])
        for ours, names in settings.column_choices.items()
    }
    source.settings = replace(settings, columns=settings.columns | chosen)


def add_constants(source: Source) -> None:
    """Each constant becomes a column, so that it is read and checked as any other."""
    ignored = {column_key(name) for name in source.settings.ignore_columns}
    for name, value in source.settings.constants.items():
        if find_column(source, name) is not None and column_key(name) not in ignored:
            raise source.error(
                "constants",
                None,
                f"it has a column {name}, which {source.setting('constants')} gives too. Remove "
                f"the constant, or set `ignore_columns: [{name}]` there.",
            )
        source.constant_columns[name] = len(source.header)
        source.rows = f"select *, {literal(value)} as c{len(source.header)} from ({source.rows})"
        source.header.append(f"the constant {value}")


def _matching_keys(source: Source, setting: str, name: str, column: int) -> list[str]:
    """The keys of the cells that a setting lists. A value that matches none may be a slip."""
    database, values = source.database, getattr(source.settings, setting)[name]
    database.run(
        f"create or replace table seen as select value, {_key('value')} as key "
        f"from (select distinct c{column} as value from ({source.rows}))"
    )
    # A spreadsheet drops the leading zeros of a code such as 06.
    unpadded = "regexp_replace({}, '^0+(\\d+)$', '\\1')".format
    found = database.rows(
        f"""
        with wanted as (
            select text, {_key("text")} as key from unnest([{literals(values)}]) as listed(text)
        )
        select text, if(bool_or(seen.key = wanted.key), [wanted.key], list(seen.key))
        from wanted left join seen on {unpadded("wanted.key")} = {unpadded("seen.key")}
        group by text, wanted.key order by text
        """
    )
    keys = [key for _, own in found for key in own if key is not None]
    if absent := [text for text, own in found if own == [None]]:
        _point_out_absent(source, setting, name, absent, is_alone=not keys)
    return keys


def _point_out_absent(
    source: Source, setting: str, name: str, absent: list[str], is_alone: bool
) -> None:
    rows = source.database.rows(
        "select value from seen where value is not null order by 1 limit 500"
    )
    seen = [text for (text,) in rows]
    if setting == "where_not" and not is_alone:
        # One list may serve several downloads, so only a word that is nearly there is worth a word.
        absent = [t for t in absent if not t[:1].isdigit() and get_close_matches(t, seen, 1, 0.8)]
    if absent:
        source.warn(
            setting,
            None,
            f"no row has {listed(absent)} in the column {shown(name)}, which "
            f"{source.setting(setting)} {'asks for' if setting == 'where' else 'leaves out'}."
            + (f" {suggestion(absent[0], seen)}" if seen else ""),
        )
