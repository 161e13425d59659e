"""The setting `region_names`: a file that says which codes and names are one region."""

from pathlib import Path

from averted.reading.cells import trimmed
from averted.reading.database import Database
from averted.reading.files import reading
from averted.reading.formats.header import find_column
from averted.reading.formats.opening import open_file
from averted.reading.source import Faults, Source
from averted.study import limits
from averted.study.errors import shown, suggestion
from averted.study.file_settings import FileSettings
from averted.study.inputs import Input
from averted.study.locations import find_files, relative_name
from averted.study.settings import RegionNames
from averted.study.spelling import means_unknown, region_key, tidy

NAME = "region_names"


def read_region_names(
    folder: Path, database: Database, faults: Faults, setting: RegionNames
) -> dict[str, str]:
    """Each spelling's `region_key`, to the name that is shown."""
    # Like a seed, it has no settings of its own that a message could offer.
    spec = Input(NAME, "seed", setting.columns, ())
    names: dict[str, str] = {}
    with faults.caught(NAME, setting.path):
        for path in find_files(folder, NAME, setting.path):
            source = Source(database, faults, spec, FileSettings(), relative_name(folder, path))
            with reading(source):
                open_file(source, path)
                _add_names(source, names)
    return names


def _add_names(source: Source, names: dict[str, str]) -> None:
    cells = []
    for name in source.spec.labels:
        if (index := find_column(source, name)) is None:
            cause = f"it has no column {shown(name)}, which {NAME} in study.yml names. "
            raise source.error(NAME, None, cause + suggestion(name, source.header))
        cells.append(trimmed(f"c{index}"))
    rows = source.database.rows(
        f"select min(line), {', '.join(cells)} from ({source.rows}) group by all order by 1 "
        f"limit {limits.DISTINCT_LABELS + 1}"
    )
    if len(rows) > limits.DISTINCT_LABELS:
        cause = f"it has more than the limit of {limits.DISTINCT_LABELS:,} rows. Remove some."
        raise source.error("limit", None, cause)
    for line, name, *others in rows:
        # NA is also the code of Namibia and of Naples.
        spellings = [t for t in (name, *others) if t and (t == "NA" or not means_unknown(t))]
        for text in spellings if name else ():
            earlier = names.setdefault(region_key(text), tidy(name))
            if region_key(earlier) != region_key(name):
                raise source.error(
                    NAME,
                    line,
                    f"{shown(text)} stands for {shown(name)} here, and for {shown(earlier)} in an "
                    f"earlier row. Correct one, or take that column out of {NAME} in study.yml.",
                )
        if source.is_code_page_assumed and name and not name.isascii():
            cause = f"it is not UTF-8, and read as Windows-1252 it has {shown(name)}. "
            source.warn("encoding", line, cause + "If that is misspelt, save it as CSV UTF-8.")
            source.is_code_page_assumed = False
