"""Applies `suppress_below`: decides which counts to hide, then makes the views that hide them."""

from importlib.resources import files

import duckdb

WITHHELD_DETAIL = "Its details may quote small counts; see marts.data_quality."


def create_shown_views(connection: duckdb.DuckDBPyConnection) -> None:
    [(threshold,)] = connection.execute(
        "select coalesce(suppress_below, 0) from marts.run_info"
    ).fetchall()
    connection.execute(f"set variable suppress_below = {threshold}::double")
    connection.execute(f"set variable withheld_detail = '{WITHHELD_DETAIL}'")
    connection.execute(_script("counts"))
    if threshold:
        connection.execute(_script("sums"))
        _hide_cells(connection, threshold)
    has_statuses = has_mart(connection, "impact_by_status")
    connection.execute(_script("withheld"))
    if has_statuses:
        connection.execute(_script("withheld_statuses"))
    for script in ("shown", "shown_seasons", "shown_evidence", "shown_record"):
        connection.execute(_script(script))
    if has_statuses:
        connection.execute(_script("shown_doses"))
    if has_mart(connection, "headline"):
        connection.execute(_script("shown_headline"))
    if has_mart(connection, "value_summary"):
        connection.execute(_script("shown_values"))


def has_mart(connection: duckdb.DuckDBPyConnection, table: str) -> bool:
    sql = f"from information_schema.tables where table_schema = 'marts' and table_name = '{table}'"
    return bool(connection.execute(sql).fetchall())


def _script(name: str) -> str:
    return (files("averted.presentation") / "sql" / f"{name}.sql").read_text(encoding="utf-8")


def _hide_cells(connection: duckdb.DuckDBPyConnection, threshold: float) -> None:
    # A study without suppression need not wait for numpy and scipy.
    import numpy as np

    from averted.presentation.complements import Sums, cells_to_hide

    def integers(sql: str) -> list[np.ndarray]:
        return [np.asarray(v, np.int64) for v in connection.execute(sql).fetchnumpy().values()]

    counts = connection.execute("select value from cells order by cell").fetchnumpy()["value"]
    sums = Sums(*integers("select line, part, total from sums order by all"))
    source, follower = integers("select source, follower from proportional_cells")
    [headlines] = integers(
        "select cell from cells where region = 'All' and age_key = 'total' and span = 'period'"
    )
    hidden = cells_to_hide(
        np.asarray(counts, float), sums, threshold, (source, follower), headlines
    )
    connection.register("chosen", {"cell": np.flatnonzero(hidden)})
    connection.execute(
        "insert into hidden_cells by name "
        "select * exclude (cell, value) from cells semi join chosen using (cell)"
    )
