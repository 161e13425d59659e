"""The mirror of real releases. test_mirror_servers.py has what each kind of server needs."""

import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from uuid import uuid4

import duckdb
import pandas as pd
import pytest

import averted
from averted.publishing import mirror_tables
from averted.publishing.errors import MirrorError
from averted.publishing.mirror import update_mirror
from tests.builds import copy_study
from tests.operations.folders import publish, published_run, run_id
from tests.servers import PASSWORD
from tests.shared_data import shared


@pytest.fixture
def schema(postgres, monkeypatch):
    name = f"m{uuid4().hex}"
    monkeypatch.setenv("AVERTED_MIRROR_URL", postgres.url())
    monkeypatch.setenv("AVERTED_MIRROR_SCHEMA", name)
    return name


@pytest.fixture
def release(out, run):
    """Publishes run so-and-so, after this SQL, and gives its release."""

    def make(number, sql="select 1"):
        with duckdb.connect(built := run(number)) as connection:
            connection.execute(sql)
        return publish(built, out).published()

    return make


def test_california_from_a_table_gives_the_published_rows_everywhere(
    postgres, schema, california, tmp_path, monkeypatch
):
    entry = {"database": "SURVEILLANCE", "query": "select * from weekly_cases"}
    study = copy_study(shared("california-2021/study"), tmp_path / "ca", files={"cases": entry})
    header = (study / "cases.csv").read_text().partition("\n")[0].split(",")
    kinds = {"date": "date", "age": "text"}
    columns = ", ".join(f"{name} {kinds.get(name, 'numeric')}" for name in header)
    postgres.load("weekly_cases", columns, study / "cases.csv")
    (study / "cases.csv").unlink()
    monkeypatch.setenv("SURVEILLANCE", postgres.url())

    published = averted.run(study, out=tmp_path / "out")
    for name in ("headline", "impact_summary", "impact_weekly"):
        pd.testing.assert_frame_equal(published.mart(name), california.mart(name))
    assert len(published.headline) == 3
    assert "vaccination averted" in repr(published)
    with pytest.raises(LookupError, match='Did you mean "headline"'):
        published.mart("headlines")
    with published.release.connect() as marts:
        for name in published.marts:
            own = marts.sql(f"from marts.{name}").fetchall()
            assert sorted(postgres.sql(f"select * from {schema}.{name}"), key=str) == sorted(
                own, key=str
            )
    for file in filter(lambda path: path.is_file(), (tmp_path / "out").rglob("*")):
        assert b"s3cret" not in file.read_bytes(), file


def test_grants_views_and_other_tables_survive_a_release_with_a_new_column(
    postgres, schema, release
):
    assert schema in update_mirror(release(2))
    postgres.sql(f"""
        create role {schema} login password '{PASSWORD}';
        grant usage on schema {schema} to {schema};
        grant select on {schema}.run_info to {schema};
        create view {schema}.mine as select run_id from {schema}.run_info;
        create table {schema}.notes as select 'kept' as note
    """)
    note = '100% of "it\'s", :x \\.\n'
    third = release(3, f'alter table marts.run_info add "a%:b" varchar default $${note}$$')
    assert update_mirror(third)
    assert update_mirror(third) is None
    seen = postgres.sql(f'select run_id, "a%:b" from {schema}.run_info', user=schema)
    assert seen == [(run_id(3), note)]
    assert postgres.sql(f"select * from {schema}.mine, {schema}.notes") == [(run_id(3), "kept")]
    table = f"'{schema}.headline'::regclass"
    [(whole, column)] = postgres.sql(
        f"select obj_description({table}), col_description({table}, 10)"
    )
    assert "one figure to publish" in whole
    assert column == "Its lower 95% limit."


def test_replacing_another_study_is_said(schema, release):
    assert "another study" not in update_mirror(release(2))
    renamed = "update marts.run_info set study_name = 'Measles'"
    assert 'in place of another study, "A simulated example"' in update_mirror(release(3, renamed))
    assert "another study" not in update_mirror(release(4, renamed))


def test_replacing_the_history_of_another_folder_is_said(schema, release, run, tmp_path):
    update_mirror(release(2))
    third = release(3)
    assert "in place of" not in update_mirror(third)
    trial = publish(run(4), tmp_path / "trial").published()
    assert f"in place of run {run_id(3)} and its history" in update_mirror(trial)
    assert update_mirror(third)


def test_a_table_that_is_not_ours_stops_it(postgres, schema, release):
    postgres.sql(f"create schema {schema}; create table {schema}.headline as select 1 as mine")
    with pytest.raises(MirrorError, match="table headline, which averted did not make"):
        update_mirror(release(2))
    tables = postgres.sql(f"select tablename from pg_tables where schemaname = '{schema}'")
    assert (tables, postgres.sql(f"select * from {schema}.headline")) == ([("headline",)], [(1,)])


def test_so_does_one_that_has_taken_the_place_of_ours(postgres, schema, release):
    update_mirror(release(2))
    table = f"{schema}.headline"
    postgres.sql(f"drop table {table}; create table {table} as select 1 as mine")
    with pytest.raises(MirrorError, match="table headline, which averted did not make"):
        update_mirror(release(3))
    assert postgres.sql(f"select * from {table}") == [(1,)]


def during_the_copy(monkeypatch, action):
    insert = mirror_tables._insert

    def interrupted(connection, table, rows):
        action(table.name)
        insert(connection, table, rows)

    monkeypatch.setattr(mirror_tables, "_insert", interrupted)


def state(schema):
    return f"""
        select (select max(run_id) from {schema}.run_info),
            (select count(*) from {schema}.headline),
            (select count(distinct run_id) from {schema}.estimate_history)
    """


def test_a_reader_never_sees_half_a_release(postgres, schema, release, monkeypatch):
    update_mirror(release(2))
    [before], seen = postgres.sql(state(schema)), []
    during_the_copy(monkeypatch, lambda _: seen.extend(postgres.sql(state(schema))))
    with postgres.connect() as dashboard:
        dashboard.execute("begin isolation level repeatable read; select 1")
        update_mirror(release(3))
        seen += dashboard.execute(state(schema)).fetchall()
    assert len(seen) > 20
    assert set(seen) == {before}
    assert postgres.sql(state(schema)) == [(run_id(3), before[1], before[2] + 1)]


def test_two_runs_at_once_leave_one_whole_release(postgres, schema, release):
    update_mirror(release(2))
    with ThreadPoolExecutor() as pool:
        assert all(pool.map(update_mirror, [release(3), release(4)]))
    assert postgres.sql(f"select count(*) from {schema}.run_info") == [(1,)]


def test_a_server_that_stops_midway_loses_nothing(postgres, schema, release, out, monkeypatch):
    update_mirror(release(2))
    before, third = postgres.sql(state(schema)), release(3)
    with monkeypatch.context() as patch:
        during_the_copy(patch, lambda table: table == "impact_weekly" and postgres.stop())
        try:
            with pytest.raises(MirrorError, match="The next run tries again") as raised:
                update_mirror(third)
        finally:
            postgres.start()
    assert "s3cret" not in str(raised.value)
    assert (published_run(out), postgres.sql(state(schema))) == (run_id(3), before)
    assert update_mirror(third)
    assert postgres.sql(state(schema))[0][0] == run_id(3)


def test_sqlite_is_a_mirror_too(release, tmp_path, monkeypatch):
    monkeypatch.setenv("AVERTED_MIRROR_URL", f"sqlite:///{tmp_path / 'mirror.db'}")
    for number in (2, 3):
        assert update_mirror(release(number))
    with closing(sqlite3.connect(tmp_path / "mirror.db")) as connection:
        assert connection.execute("select run_id from run_info").fetchall() == [(run_id(3),)]


def test_a_wrong_study_raises_from_python(tmp_path):
    with pytest.raises(averted.StudyError, match=r"study\.yml"):
        averted.run(str(tmp_path), out=tmp_path / "out")
