"""Inputs from Postgres, also behind PgBouncer, and from MariaDB, SQLite and a DuckDB file."""

import sqlite3
from contextlib import closing
from uuid import uuid4

import duckdb
import pytest

from averted.reading.contents import present_hash
from averted.reading.queries import fetch_query
from averted.study.errors import StudyError, UnreachableError
from averted.study.file_settings import FileSettings
from tests.reading.studies import assert_says, read

SERVERS = ("postgres", "pgbouncer", "mariadb")


@pytest.fixture(params=[*SERVERS, "sqlite", "duckdb"])
def database(request, tmp_path, monkeypatch):
    """Runs a statement in the database that the variable SOURCE names, with {t} for its table."""
    table, kind = f"t{uuid4().hex}", request.param
    if kind in SERVERS:
        front = request.getfixturevalue(kind)
        server = getattr(front, "postgres", front)
        monkeypatch.setenv("SOURCE", front.url())
    else:
        monkeypatch.setenv("SOURCE", f"{kind}:///data.db")

    def run(statement):
        if kind in SERVERS:
            return server.sql(statement.format(t=table))
        connect = duckdb.connect if kind == "duckdb" else sqlite3.connect
        with closing(connect(tmp_path / "data.db")) as connection:
            rows = connection.execute(statement.format(t=table)).fetchall()
            connection.commit()
        return rows

    run("create table {t} (day date, band text, cases double precision, note text)")
    run(
        "insert into {t} values ('2021-01-04', '0-17', 1.234, '5%'), ('2021-01-05', '18+', 7, null)"
    )
    run.read = lambda query, **more: read(
        tmp_path,
        {"cases": {"database": "SOURCE", "query": query.format(t=table), **more}},
        cases=None,
    )
    return run


def test_rows_go_through_the_reader_and_a_change_is_noticed(database, tmp_path):
    query = "-- the cases\nselect * from {t} where coalesce(note, ':x') not like 'z%';"
    raw = database.read(query, columns={"date": "day", "age": "band"})
    assert raw.days() == {"2021-01-04": 1.234, "2021-01-05": 7}
    assert "database in SOURCE" in raw.understood()
    before = present_hash(tmp_path)
    assert raw.rows("select input_hash from raw.settings") == [(before,)]
    # In Postgres this moves the row to the end.
    database("update {t} set cases = cases where band = '0-17'")
    assert present_hash(tmp_path) == before
    database("update {t} set cases = 8 where band = '18+'")
    assert present_hash(tmp_path) != before


@pytest.mark.parametrize(
    "query",
    ["select dya from {t}", "select * from no_{t}", "select 1 frm {t}", "select no_such(1)"],
)
def test_a_wrong_query_is_not_tried_again_as_if_the_database_were_down(database, tmp_path, query):
    assert_says(database.read(query).error, "query for cases failed", "Correct `query`")
    with pytest.raises(StudyError) as raised:
        present_hash(tmp_path)
    assert not isinstance(raised.value, UnreachableError)


def test_faults_name_the_query(database):
    named = "select day as date, band as age"
    assert_says(
        database.read(f"{named}, 'many' as cases from {{t}}").error, "query for cases, row 1"
    )
    assert_says(database.read("select nothing from {t}").error, "query for cases failed", "nothing")
    assert_says(database.read(f"{named}, cases from {{t}} where 1 = 0").error, "gives no rows")
    assert_says(database.read(f"{named}, cases, 2 as cases from {{t}}").error, "both named")


@pytest.mark.parametrize(
    "query",
    [
        "delete from {t}",
        "select 1; commit; delete from {t}",
        "with gone as (delete from {t} returning *) select * from gone",
        "with one as (select 1) delete from {t}",
        "truncate table {t}",
        "drop table {t}",
    ],
)
def test_a_query_changes_nothing(database, query):
    assert "query" in database.read(query).messages("error")[0]
    assert database("select count(*) from {t}") == [(2,)]


@pytest.mark.parametrize(
    ("entry", "address", "says"),
    [
        ({"path": "postgresql://me:hunter2@db/x"}, "", "`database` and `query`"),
        ({"database": "postgresql://me:hunter2@db/x", "query": "select 1"}, "", "variable"),
        ({"unit": "postgresql://me:hunter2@db/x"}, "", "me:***@db"),
        ({"database": "SOURCE"}, "", "needs `query`"),
        ({"database": "SOURCE", "query": "select 1"}, "", "SOURCE is not set"),
        ({"database": "SOURCE", "query": "select 1"}, "me hunter2", "no SQLAlchemy address"),
        ({"database": "SOURCE", "query": "select 1"}, "postgresql://me:a@hunter2@db/x", "%40"),
        ({"database": "SOURCE", "query": "select 1"}, "odd://db:1/x?password=a@hunter2", "%40"),
        ({"database": "SOURCE", "query": "select 1"}, "odd://me:hunter2@db/x", "driver for odd"),
        ({"database": "SOURCE", "query": "select 1"}, "sqlite:///absent.db", "is no file"),
    ],
)
def test_no_message_holds_a_password(tmp_path, monkeypatch, entry, address, says):
    monkeypatch.setenv("SOURCE", address)
    error = read(tmp_path, {"cases": entry}).error
    assert says in error
    assert "hunter2" not in error
    assert not (tmp_path / "absent.db").exists()


def test_a_refused_login_may_pass_and_shows_no_password(postgres, tmp_path, monkeypatch):
    monkeypatch.setenv("SOURCE", postgres.url(password="owner"))
    raw = read(tmp_path, {"cases": {"database": "SOURCE", "query": "select 1"}})
    assert_says(raw.error, "SOURCE cannot be read", 'authentication failed for user "***"')
    with pytest.raises(UnreachableError):
        present_hash(tmp_path)


def test_a_time_that_may_be_another_days_is_pointed_out(postgres, tmp_path, monkeypatch):
    monkeypatch.setenv("SOURCE", postgres.url() + "?options=-c%20timezone%3DUTC")
    query = "select timestamptz '2021-01-04 00:00{}' as date, '18+' as age, 5 as cases"
    abroad, here = (
        read(tmp_path, {"cases": {"database": "SOURCE", "query": query.format(zone)}})
        for zone in ("+01", "Z")
    )
    assert_says(abroad.warning, "at time zone")
    assert (here.messages("warning"), here.days()) == ([], {"2021-01-04": 5})


@pytest.mark.parametrize(
    ("clock", "warnings"), [("03:00:00Z", 1), ("10:00+00", 1), ("00:00:00Z", 0), ("19:00-08:00", 0)]
)
def test_so_is_one_in_utc_as_text(tmp_path, monkeypatch, clock, warnings):
    raw = from_sqlite(tmp_path, monkeypatch, f"'2021-01-04T{clock}' date, '18+' age, 5 cases")
    assert (len(raw.messages("warning")), raw.days()) == (warnings, {"2021-01-04": 5})


@pytest.mark.parametrize("kind", ["timestamptz", "text"])
def test_so_is_one_that_follows_many_midnights(postgres, tmp_path, monkeypatch, kind):
    monkeypatch.setenv("SOURCE", postgres.url() + "?options=-c%20timezone%3DUTC")
    stamp = "timestamptz '2021-01-04 00:00Z' + n / 3000 * interval '3 hours'"
    query = f"select ({stamp})::{kind} as date, 30 as age from generate_series(1, 3000) as n"
    entry = {"database": "SOURCE", "query": query, "line_list": True}
    assert_says(read(tmp_path, {"cases": entry}).warning, "at time zone")


def from_mariadb(mariadb, folder, monkeypatch, query, **more):
    monkeypatch.setenv("SOURCE", mariadb.url().replace("mariadb", "mysql", 1))
    return read(folder, {"cases": {"database": "SOURCE", "query": query, **more}}, cases=None)


@pytest.mark.parametrize(
    ("kind", "clock", "warnings"),
    [("timestamp", "03:00", 1), ("timestamp", "00:00", 0), ("datetime", "03:00", 0)],
)
def test_so_is_mariadbs_timestamp(mariadb, tmp_path, monkeypatch, kind, clock, warnings):
    mariadb.sql(
        f"create or replace table stamped (date {kind})",
        f"insert into stamped values ('2021-01-04 {clock}')",
    )
    query = "select date, '18+' as age, 5 as cases from stamped"
    raw = from_mariadb(mariadb, tmp_path, monkeypatch, query)
    assert ["convert_tz" in each for each in raw.messages("warning")] == [True] * warnings
    assert raw.days() == {"2021-01-04": 5}


@pytest.mark.parametrize(
    "query",
    [
        "select date, age, died as deaths from people",
        "select date, age, max(died) as deaths from people group by id, date, age",
        "select date, age, coalesce(died, died) as deaths from people",
        "select date, age, if(id, died, null) as deaths from people",
        "select date, age, died deaths from people union all select 0, 0, died from people where 0",
    ],
)
def test_a_bit_is_a_flag(mariadb, tmp_path, monkeypatch, query):
    mariadb.sql(
        "create or replace table people (id serial, date date, age integer, died bit(1))",
        "insert into people (date, age, died) values "
        + ", ".join(f"('2021-01-04', 30, {bit})" for bit in ("1", "0", "0", "1", "null")),
    )
    raw = from_mariadb(mariadb, tmp_path, monkeypatch, query, line_list=True)
    assert (raw.used("cases"), raw.used("deaths")) == (5, 2)


def test_mariadbs_rows_are_fetched_as_they_come(mariadb, tmp_path, monkeypatch):
    """Only a driver that streams gives any row of a query that fails at its last."""
    monkeypatch.setenv("SOURCE", mariadb.url())
    query = "select (select seq from seq_1_to_2 where s.seq > 499999) from seq_1_to_500000 as s"
    with pytest.raises(StudyError, match="more than 1 row"):
        fetch_query(tmp_path, "cases", FileSettings(database="SOURCE", query=query), tmp_path / "q")
    assert duckdb.read_parquet(str(tmp_path / "q")).shape == (250_000, 1)


def test_a_query_that_mariadb_gives_up_on_may_pass(mariadb, tmp_path, monkeypatch):
    monkeypatch.setenv("SOURCE", mariadb.url() + "?init_command=set+max_statement_time%3D1")
    query = "select sum(crc32(seq)) from seq_1_to_999999999999"
    raw = read(tmp_path, {"cases": {"database": "SOURCE", "query": query}})
    assert_says(raw.error, "SOURCE cannot be read", "a query this long")


def from_sqlite(folder, monkeypatch, *rows):
    sqlite3.connect(folder / "empty.db").close()
    monkeypatch.setenv("SOURCE", "sqlite:///empty.db")
    query = " union all ".join(f"select {row}" for row in rows)
    return read(folder, {"cases": {"database": "SOURCE", "query": query}}, cases=None)


def test_a_word_among_numbers_leaves_them_numbers_and_text_stays_in_doubt(tmp_path, monkeypatch):
    # So many values with three decimals, beside a small whole number, look like thousands.
    rows = [f"'2021-01-{day:02}', '18+', {day}.125" for day in range(5, 29)]
    rows.insert(0, "'2021-01-04' date, '18+' age, 7 cases")
    raw = from_sqlite(tmp_path, monkeypatch, *rows, "'2021-01-29', '18+', 'NA'")
    assert raw.days()["2021-01-05"] == 5.125
    raw = from_sqlite(tmp_path, monkeypatch, *rows, "'2021-01-29', '18+', '1.250'")
    assert_says(raw.error, "three decimals")


def test_a_row_of_nulls_in_a_line_list_is_a_person(tmp_path, monkeypatch):
    raw = from_sqlite(tmp_path, monkeypatch, "'2021-01-04' date, 30 age", *["null, null"] * 2)
    assert raw.rows("select rows_read from raw.files where input = 'cases'") == [(3,)]
    assert raw.used("cases") == 1


def test_a_date_of_death_is_no_flag(tmp_path, monkeypatch):
    rows = "'2021-01-04' date, 30 age, '2021-01-20' deaths", "'2021-01-04', 30, null"
    raw = from_sqlite(tmp_path, monkeypatch, *rows)
    assert_says(raw.error, "deaths is not null", "`query`")
    raw = from_sqlite(tmp_path, monkeypatch, *rows, "'2021-01-04', 30, 'NA'")
    assert "is not null" not in raw.error


def test_a_file_that_is_no_database_is_named(tmp_path, monkeypatch):
    monkeypatch.setenv("SOURCE", "sqlite:///population.csv")
    error = read(tmp_path, {"cases": {"database": "SOURCE", "query": "select 1"}}).error
    assert_says(error, "not a database", "population.csv")


def test_a_slow_query_is_not_blamed_on_the_address(postgres, tmp_path, monkeypatch):
    monkeypatch.setenv("SOURCE", postgres.url() + "?options=-c%20statement_timeout%3D300")
    error = read(tmp_path, {"cases": {"database": "SOURCE", "query": "select pg_sleep(9)"}}).error
    assert_says(error, "statement timeout", "a query this long")


def test_a_database_with_no_encoding_is_read_as_utf8(postgres, tmp_path, monkeypatch):
    postgres.sql("create database legacy encoding 'SQL_ASCII' template template0 locale 'C'")
    monkeypatch.setenv("SOURCE", postgres.url().rpartition("/")[0] + "/legacy")
    query = "select '2021-01-04' as date, '18+' as age, 5 as cases"
    raw = read(tmp_path, {"cases": {"database": "SOURCE", "query": query}})
    assert raw.days() == {"2021-01-04": 5}
