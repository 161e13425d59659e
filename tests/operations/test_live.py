"""live.duckdb, as a dashboard holds it."""

import shutil
import sys
from pathlib import Path

import duckdb
import pytest

from averted.publishing.folder import locked_folder
from tests.operations.folders import publish, run_id
from tests.operations.processes import holder

OLDER = Path(sys.prefix, "duckdb-1.1")
RUN = "select run_id from marts.run_info"


@pytest.mark.parametrize("version", [duckdb.__version__, "1.1.3"], ids=["ours", "1.1"])
def test_a_connection_that_stays_open_sees_each_release(out, run, version):
    if version == "1.1.3" and not OLDER.is_dir():
        pytest.skip("needs DuckDB 1.1, which `make test` installs")
    variables = {"PYTHONPATH": str(OLDER)} if version == "1.1.3" else {}
    with locked_folder(out):
        pass  # This folder is a copy, so its views still read the original.
    with holder(out / "live.duckdb", read_only=True, **variables) as ask:
        assert version in ask("select version()")
        assert run_id(1) in ask(RUN)
        assert publish(run(2), out).warnings == []
        assert run_id(2) in ask(RUN)
        with duckdb.connect(wider := run(3)) as connection:
            connection.execute("alter table marts.run_info add later integer default 7")
        assert publish(wider, out).warnings == []
        assert run_id(3) in ask("from marts.run_info")
        assert "one figure" in ask(
            "select comment from duckdb_views() where view_name = 'headline'"
        )
    with holder(out / "live.duckdb", read_only=True, **variables) as ask:
        assert ask("select later from marts.run_info") == "[(7,)]"


def test_it_follows_a_moved_folder_and_keeps_a_users_view(out, run, tmp_path):
    with duckdb.connect(out / "live.duckdb") as connection:
        connection.execute(f"create view marts.mine as {RUN}")
    moved = shutil.move(out, tmp_path / "o'clock [1] region=x é")
    with locked_folder(moved), holder(moved / "live.duckdb") as ask:
        assert run_id(1) in ask("from marts.mine")
    # A writer hinders nothing while the views are right.
    with holder(moved / "live.duckdb") as ask:
        assert publish(run(2), moved).warnings == []
        assert run_id(2) in ask("from marts.mine")


def test_a_notebooks_own_connection_is_respected_like_another_programs(out):
    """This folder is a copy, so its views are due to be replaced."""
    with duckdb.connect(out / "live.duckdb") as notebook:
        with locked_folder(out) as folder:
            assert "this program has it open" in folder.warnings[0]
        notebook.execute("create table mine as select 1")
    with locked_folder(out) as folder, holder(out / "live.duckdb") as ask:
        assert (folder.warnings, ask("from mine")) == ([], "[(1,)]")


def test_a_users_own_file_of_that_name_is_left_alone(out, run):
    (out / "live.duckdb").unlink()
    with duckdb.connect(out / "live.duckdb") as connection:
        connection.execute("create table mine as select 1")
    before = (out / "live.duckdb").read_bytes()
    [warning] = publish(run(2), out).warnings
    assert "not made by averted" in warning
    assert (out / "live.duckdb").read_bytes() == before
