"""live.duckdb: views over the published Parquet files, so an open connection sees each release."""

import shutil
from contextlib import suppress
from pathlib import Path

import duckdb

from averted.connections import NewerFileError, connect
from averted.publishing.files import flush, replace_database
from averted.publishing.release import PARQUET, Release, quoted, scan

LIVE = "live.duckdb"

_VIEWS = "select view_name, sql, comment from duckdb_views() where schema_name = 'marts' order by 1"


def update_live(release: Release, root: Path, scratch: Path) -> list[str]:
    """Return a warning if the file had to be left as it was.

    Dashboards lock the file, so a copy of it is updated, keeping whatever a user has added. The
    copy replaces it only if a view has changed: the folder has moved, or a mart has a new column.
    """
    live = root / LIVE
    logs = [path.with_name(f"{path.name}.wal") for path in (live, scratch)]
    try:
        for source, copy in ((live, scratch), logs):
            copy.unlink(missing_ok=True)
            if source.exists():
                shutil.copyfile(source, copy)
        with connect(scratch) as connection:
            before = connection.execute(_VIEWS).fetchall()
            if live.exists() and "run_info" not in (name for name, *_ in before):
                return [f"{live} was not made by averted, and is left alone. Move it to get ours."]
            for name, sql, _ in before:
                if "read_parquet" in sql and f"{name}.parquet" in sql:
                    connection.execute(f"drop view marts.{quoted(name)}")
            _create_views(connection, release, root)
            has_changed = connection.execute(_VIEWS).fetchall() != before
        if has_changed:
            flush(scratch)
            replace_database(scratch, live)
    except NewerFileError as error:
        # The error names the scratch copy, but the user knows only live.duckdb.
        cause = str(error).replace(str(scratch), str(live))
        return [f"{cause}. It is left alone. Move it elsewhere, and the next run makes a new one."]
    except (OSError, duckdb.Error) as error:
        cause = getattr(error, "strerror", None) or str(error).partition("\n")[0]
        return [f"{live} could not be brought up to date: {cause}. The next run tries again."]
    finally:
        with suppress(OSError):
            scratch.unlink()
    return []


def _create_views(connection: duckdb.DuckDBPyConnection, release: Release, root: Path) -> None:
    connection.execute("begin; create schema if not exists marts")
    for table in release.tables:
        rows = scan(root / PARQUET / f"{table}.parquet")
        # By name, since an older client refuses a view of * whose file has gained a column.
        columns = ", ".join(map(quoted, connection.sql(f"from {rows}").columns))
        connection.execute(f"create view marts.{quoted(table)} as select {columns} from {rows}")
    comments = (each.statement("view") for each in release.descriptions())
    connection.execute(f"{' '.join(comments)} commit")
