"""The estimates of every published run, which each release takes over from the one before."""

import duckdb

from averted.connections import connect
from averted.publishing.release import Release, quoted, scan, unreadable_history

_FIRST_TABLES = ("estimate_history", "seasonal_estimate_history")
HISTORY_TABLES = (*_FIRST_TABLES, "headline_history")


def _stored_tables(release: Release) -> list[str]:
    """The release's stored tables. One from before the headline existed has no history of it."""
    listed = release.manifest.history_rows
    return [table for table in HISTORY_TABLES if table in _FIRST_TABLES or table in listed]


def verify_history(release: Release) -> None:
    """Raise HistoryError unless every stored row can be read."""
    with connect() as connection:
        for table in (*_stored_tables(release), *release.manifest.incremental_marts):
            file = release.parquet(table)
            if not file.is_file():
                raise unreadable_history(file, release.folder, "it is missing")
            try:
                # A count alone would read only the footer.
                [(found, *_)] = connection.execute(
                    f"select count(*), max(hash(columns(*))) from {scan(file)}"
                ).fetchall()
            except (duckdb.Error, UnicodeDecodeError) as error:
                cause = f"it is damaged ({str(error).splitlines()[0]})"
                raise unreadable_history(file, release.folder, cause) from None
            if found != (written := release.manifest.history_rows.get(table)):
                cause = f"it has {found:,} rows, and {written} were published"
                raise unreadable_history(file, release.folder, cause)


def has_run(release: Release, run_id: str) -> bool:
    tables = (f"select run_id from {scan(release.parquet(table))}" for table in _FIRST_TABLES)
    with connect() as connection:
        found = connection.execute(f"select ? in ({' union '.join(tables)})", [run_id])
        return found.fetchall() == [(True,)]


def with_history(table: str, this_run: str, previous: Release | None) -> str:
    """SQL for the rows of `this_run`, and the earlier rows too if the table is history."""
    if previous is None or table not in _stored_tables(previous):
        return f"from {this_run}"
    # By name, so that a column which only one side has is kept.
    return f"from {this_run} union all by name from {scan(previous.parquet(table))}"


def history_rows(connection: duckdb.DuckDBPyConnection, incremental: list[str]) -> dict[str, int]:
    return {
        table: connection.execute(f"select count(*) from marts.{quoted(table)}").fetchall()[0][0]
        for table in (*HISTORY_TABLES, *incremental)
    }
