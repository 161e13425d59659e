"""The mirror on real servers, with releases of a few rows that need no build."""

import json
import os
import re
import signal
import socket
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from datetime import datetime
from decimal import Decimal
from itertools import count
from uuid import uuid4

import duckdb
import pytest
import sqlalchemy as sa
from sqlalchemy.dialects import mssql, oracle
from sqlalchemy.schema import CreateTable

from averted.project import EXAMPLE_STUDY
from averted.publishing import mirror_tables
from averted.publishing.errors import MirrorError, UnusableMirrorError
from averted.publishing.mirror import check_mirror, update_mirror
from averted.publishing.mirror_comments import commenting
from averted.publishing.mirror_dialects import dialect_for
from averted.publishing.mirror_register import register_table
from averted.publishing.mirror_types import read_marts
from averted.publishing.release import Manifest, read_release
from tests.mariadb import MariaDb
from tests.operations.folders import run_id
from tests.operations.processes import averted, python
from tests.servers import PASSWORD

REGION = "Αττική 東京 🦠"
BUILT_AT = datetime(2022, 1, 1, 6, 0, 0, 123456)
DESCRIPTION = '100% of "it\'s", :x \\ é 東\nand more.'
DDL = re.compile(r"\s*(create|alter|drop|rename|comment)\b", re.IGNORECASE)


@pytest.fixture
def release(tmp_path):
    """Run so-and-so, whose headline has as many rows. A keyword gives a mart's SQL."""

    def make(number, description=DESCRIPTION, **marts):
        folder, run = tmp_path / "releases" / run_id(number), f"'{run_id(number)}' as run_id"
        (folder / "parquet").mkdir(parents=True)
        marts = {
            "estimate_history": f"select {run}",
            "headline": f"select '{REGION}' as region, 0.47 as share from range({number})",
            "run_info": f"select {run}, 'A' as study_name, timestamp '{BUILT_AT}' as built_at",
            "seasonal_estimate_history": f"select {run}",
        } | marts
        for name, sql in marts.items():
            duckdb.sql(sql).write_parquet(str(folder / "parquet" / f"{name}.parquet"))
        described = [["headline", None, description], ["headline", "region", description]]
        (folder / "descriptions.json").write_text(json.dumps(described))
        Manifest(1, number, run_id(number), "A", "", "", {}).write(folder)
        return read_release(folder)

    return make


class Mirror:
    """A new schema, which the environment names. {s} stands for it in a statement."""

    def __init__(self, server, url, monkeypatch):
        self.server, self.schema = server, f"m{uuid4().hex[:16]}"
        self.use = lambda url: monkeypatch.setenv("AVERTED_MIRROR_URL", url)
        self.use(url)
        monkeypatch.setenv("AVERTED_MIRROR_SCHEMA", self.schema)

    def sql(self, *statements):
        return [self.server.sql(each.replace("{s}", self.schema)) for each in statements][-1]

    def tables(self):
        listing = "select table_name from information_schema.tables where table_schema = '{s}'"
        return {name for (name,) in self.sql(listing)}

    def seen(self):
        """What a reader finds in each mart: its rows."""
        marts = (name for name in self.tables() if not name.startswith("_averted"))
        return {name: self.sql(f"select * from {{s}}.{name}") for name in marts}

    def holds(self, release):
        with release.connect() as marts:
            own = {name: marts.sql(f"from marts.{name}").fetchall() for name in release.tables}
        return sorted_rows(self.seen()) == sorted_rows(own)


def sorted_rows(tables):
    """MariaDB gives 1 for true, so numbers are compared and not their spellings."""

    def key(row):
        return str([float(cell) if isinstance(cell, int | Decimal) else cell for cell in row])

    return {name: sorted(rows, key=key) for name, rows in tables.items()}


@pytest.fixture(params=["postgres", "pgbouncer", "mariadb"])
def mirror(request, monkeypatch):
    front = request.getfixturevalue(request.param)
    return Mirror(getattr(front, "postgres", front), front.url(), monkeypatch)


@pytest.fixture
def maria(mariadb, monkeypatch):
    return Mirror(mariadb, mariadb.url(), monkeypatch)


@pytest.fixture
def elephant(postgres, monkeypatch):
    return Mirror(postgres, postgres.url(), monkeypatch)


def copied(release):
    """As a run does it. Gives the warnings."""
    warnings = []
    check_mirror(release.folder.parents[1], warnings.append)
    assert update_mirror(release, warnings.append)
    return warnings


@contextmanager
def statements():
    """Each transaction's, as they are sent."""
    sent = [[]]
    listeners = {
        "begin": lambda connection: sent.append([]),
        "before_cursor_execute": lambda _, __, statement, *rest: sent[-1].append(statement),
    }
    for event, listener in listeners.items():
        sa.event.listen(sa.Engine, event, listener)
    try:
        yield sent
    finally:
        for event, listener in listeners.items():
            sa.event.remove(sa.Engine, event, listener)


def ddl(transactions):
    return [statement for each in transactions for statement in each if DDL.match(statement)]


def after_each_table(monkeypatch, action):
    insert = mirror_tables._insert
    monkeypatch.setattr(mirror_tables, "_insert", lambda *given: (insert(*given), action()))


def test_a_real_release_arrives_whole_and_is_not_copied_twice(mirror, first_release):
    real = read_release(first_release / "releases" / run_id(1))
    assert copied(real) == []
    assert mirror.holds(real)
    with statements() as sent:
        assert update_mirror(real, pytest.fail) is None
    assert ddl(sent) == []


def test_ddl_is_sent_only_for_a_change_and_never_beside_the_rows(mirror, release):
    assert copied(release(1)) == []
    with statements() as sent:
        assert copied(second := release(2)) == []
    assert (ddl(sent), mirror.holds(second)) == ([], True)

    wider = f"select '{REGION}' as region, 0.47 as share, 'x' as \"a%:b\""
    with statements() as sent:
        assert copied(third := release(3, "New.", headline=wider, later="select 1 as n")) == []
    assert mirror.holds(third)
    [replacing] = (each for each in sent if any(re.match(r"DELETE .*headline$", s) for s in each))
    assert ddl([replacing]) == []
    assert [each for each in ddl(sent) if "run_info" in each] == []
    assert len([each for each in ddl(sent) if "New." in each]) == 2


def test_a_reader_finds_no_table_empty_or_half_filled(mirror, release, monkeypatch):
    views = []
    after_each_table(monkeypatch, lambda: views.append(mirror.seen()))
    update_mirror(release(1))
    assert views == [{}] * 4

    before = mirror.seen()
    update_mirror(second := release(2, later="select 1 as n"))
    after = mirror.seen()
    assert mirror.holds(second)
    del after["later"]
    assert views[4:] == [before] * 4 + [after]


def test_a_copy_that_fails_loses_nothing_and_is_made_again(mirror, release):
    update_mirror(first := release(1))
    mirror.sql(f"alter table {{s}}.run_info add constraint stay check (run_id = '{run_id(1)}')")
    with pytest.raises(MirrorError, match=r"is unchanged: .*stay"):
        update_mirror(second := release(2, "New.", later="select 1 as n"))
    assert mirror.holds(first)
    mirror.sql("alter table {s}.run_info drop constraint stay")
    assert copied(second) == []
    assert mirror.holds(second)


KILLED = """
import os, re, signal, sys
from pathlib import Path
import sqlalchemy as sa
from averted.publishing.mirror import update_mirror
from averted.publishing.release import read_release

# Forked, so that the imports are paid for once. Each line of input is the statement to die after.
import pandas, psycopg, pyarrow.csv, pyarrow.dataset, pymysql, sqlalchemy.dialects.postgresql
import averted.publishing.mirror_comments, averted.publishing.mirror_tables
for line in sys.stdin:
    if not os.fork():
        left = int(line)
        @sa.event.listens_for(sa.Engine, "after_cursor_execute")
        def count(connection, cursor, statement, *_):
            global left
            reads = statement.split()[0].lower() in ("select", "show", "describe")
            left -= not reads and bool(re.search("headline|later|_new_", statement))
            if not left:
                os.kill(os.getpid(), signal.SIGKILL)
        update_mirror(read_release(Path(sys.argv[1])))
        os._exit(0)
    print(os.waitstatus_to_exitcode(os.wait()[1]))
"""


def test_so_does_one_that_is_killed_at_any_stage(mirror, release):
    first = release(1)
    second = release(
        2, "New.", later="select 1 as n", headline="select 'x' region, 0.4712 as share"
    )
    update_mirror(first)
    names = ("AVERTED_MIRROR_URL", "AVERTED_MIRROR_SCHEMA")
    with python(KILLED, second.folder, **{name: os.environ[name] for name in names}) as copier:
        for kills in count():
            print(kills + 1, file=copier.stdin, flush=True)
            if (ending := copier.stdout.readline().strip()) != str(-signal.SIGKILL):
                break
            seen = mirror.seen()
            has_second = seen["run_info"][0][0] == run_id(2)
            assert seen["headline"] == [
                ("x", Decimal("0.4712")) if has_second else (REGION, Decimal("0.47"))
            ]
            assert all(seen.values())
            update_mirror(second)
            assert mirror.holds(second)
            assert [name for name in mirror.tables() if name.startswith("_averted_new")] == []
            mirror.sql("drop table {s}.later, {s}.headline")
            update_mirror(first)
    assert (ending, mirror.holds(second)) == ("0", True)
    assert kills >= 4


def test_runs_at_once_leave_one_whole_release(mirror, release):
    """From the first copy on, and then with a new mart and a new column."""
    wider = {"later": "select 1 as n", "headline": "select 'x' as region, 0.47 as share, 1 as n"}
    for numbers, marts in ((range(1, 4), {}), (range(4, 7), wider)):
        releases = [release(number, **marts) for number in numbers]
        with ThreadPoolExecutor() as pool:
            assert all(pool.map(update_mirror, releases))
        assert sum(map(mirror.holds, releases)) == 1


def test_no_value_is_cut_or_rounded_when_a_later_one_needs_more_room(mirror, release):
    for number, (length, share, n) in enumerate(
        [
            (1, "0.47", "1"),
            (255, "123.4", "5000000000"),
            (900, "0.00001", "0.5e0"),
            (70_000, "1", "2"),
        ]
    ):
        headline = f"select repeat('東', {length}) || ' ' as region, {share} as share, {n} as n"
        assert copied(later := release(number, headline=headline)) == []
        assert mirror.holds(later)


def test_keys_and_labels_are_bounded_on_mariadb_and_infinity_is_null(maria, release):
    many = ", ".join(f"'x' as c{number}" for number in range(80))
    notes = "select 'x' as region, 'y' as message, 'inf'::double as value"
    [warning] = copied(release(1, notes=notes, wide=f"select {many}"))
    assert 'null for each in "notes.value"' in warning
    assert maria.seen()["notes"] == [("x", "y", None)]
    kinds = [row[1] for row in maria.sql("describe {s}.notes")]
    assert kinds == ["varchar(255)", "longtext", "double"]


def test_a_description_that_the_database_cannot_hold_is_a_warning(maria, release):
    for number, description in enumerate(("x" * 3000, "🦠")):
        [warning] = copied(later := release(number + 1, description))
        assert 'the descriptions of "headline"' in warning
        assert maria.holds(later)


def test_so_is_one_that_the_account_may_not_set(elephant, release):
    update_mirror(release(1))
    elephant.sql(
        f"create role {{s}} login password '{PASSWORD}'",
        "grant usage on schema {s} to {s}; grant all on all tables in schema {s} to {s}",
    )
    elephant.use(elephant.server.url(elephant.schema))
    [warning] = copied(second := release(2, "New."))
    assert "must be owner" in warning
    assert elephant.holds(second)


def test_an_account_that_may_not_alter_on_mariadb_still_gets_its_rows(maria, release):
    account = "{s}@'127.0.0.1'"
    maria.sql(
        f"create user {account} identified by '{PASSWORD}'",
        f"grant create, select, insert, update, delete on {{s}}.* to {account}",
    )
    maria.use(maria.server.url(maria.schema).removesuffix("registry"))
    [warning] = copied(release(1))
    assert "Grant it ALTER and DROP" in warning
    [warning] = copied(second := release(2, "New."))
    assert "ALTER command denied" in warning
    assert maria.holds(second)


def as_an_earlier_averted_left_it(mirror, run):
    """Its types, the server's defaults, no rows, and a register that claims the run."""
    stamp = "datetime" if isinstance(mirror.server, MariaDb) else "timestamp"
    marts = {
        "estimate_history": "run_id text",
        "headline": "region text, share numeric",
        "run_info": f"run_id text, study_name text, built_at {stamp}",
        "seasonal_estimate_history": "run_id text",
    }
    mirror.sql(
        "create schema {s}",
        "create table {s}._averted_mirror "
        "(table_name varchar(255) primary key, run_id varchar(255))",
        *(f"create table {{s}}.{name} ({columns})" for name, columns in marts.items()),
        *(f"insert into {{s}}._averted_mirror values ('{name}', '{run}')" for name in marts),
        "create view {s}._averted_view as select region, share from {s}.headline",
    )


def test_an_earlier_averteds_mirror_is_taken_over_though_it_was_left_empty(mirror, release):
    as_an_earlier_averted_left_it(mirror, run_id(1))
    assert copied(first := release(1)) == []
    assert mirror.holds(first)
    assert mirror.sql("select * from {s}._averted_view") == [(REGION, Decimal("0.47"))]
    with statements() as sent:
        assert update_mirror(first) is None
    assert ddl(sent) == []


def test_so_is_a_table_that_its_failed_first_copy_did_not_register(maria, release):
    as_an_earlier_averted_left_it(maria, run_id(1))
    maria.sql(
        "delete from {s}._averted_mirror where table_name = 'headline'",
        "insert into {s}.estimate_history values (repeat('x', 300))",
        "create table {s}.later (n integer, mine integer)",
    )
    with pytest.raises(MirrorError, match="table later, which averted did not make"):
        update_mirror(release(1, later="select 1 as n"))
    maria.sql("drop table {s}.later")
    assert copied(second := release(2)) == []
    assert maria.holds(second)
    engines = "select distinct engine from information_schema.tables where table_schema = '{s}'"
    assert maria.sql(f"{engines} and engine is not null") == [("InnoDB",)]


@pytest.mark.parametrize("is_earlier", [False, True])
def test_a_publication_for_all_tables_stops_no_copy(elephant, release, is_earlier):
    if is_earlier:
        as_an_earlier_averted_left_it(elephant, run_id(0))
    elephant.sql("create publication {s} for all tables")
    try:
        assert copied(release(1)) == copied(second := release(2)) == []
    finally:
        elephant.sql("drop publication {s}")
    assert elephant.holds(second)


def test_a_refusal_that_will_last_is_found_before_the_build(mirror, tmp_path):
    def refusal():
        with pytest.raises(UnusableMirrorError, match="Nothing was built") as raised:
            check_mirror(tmp_path, pytest.fail)
        assert "hunter2" not in str(raised.value)
        return str(raised.value)

    sound = sa.make_url(os.environ["AVERTED_MIRROR_URL"])
    for wrong in (sound.set(password="hunter2"), sound.set(database="absent")):
        mirror.use(wrong.render_as_string(hide_password=False))
        assert "Correct AVERTED_MIRROR_URL" in refusal()
    mirror.use(sound.render_as_string(hide_password=False))
    mirror.sql("create schema {s}", "create table {s}.headline (mine integer)")
    assert "table headline, which averted did not make" in refusal()
    assert mirror.tables() == {"headline"}


@pytest.mark.parametrize("server", ["elephant", "maria"])
def test_so_is_a_lack_of_rights(request, server, release, tmp_path):
    mirror = request.getfixturevalue(server)
    if server == "maria":
        mirror.sql(f"create user {{s}} identified by '{PASSWORD}'", "grant select on *.* to {s}")
    else:
        mirror.sql(f"create role {{s}} login password '{PASSWORD}' in role pg_read_all_data")
    for number in (1, 2):  # without the schema, and then with it
        mirror.use(mirror.server.url(mirror.schema))
        with pytest.raises(UnusableMirrorError, match="Give the account the right"):
            check_mirror(tmp_path, pytest.fail)
        mirror.use(mirror.server.url())
        update_mirror(release(number))


@pytest.mark.parametrize(
    ("address", "says"),
    [
        ("me hunter2", "no SQLAlchemy address"),
        ("odd://me:hunter2@db/x", "driver for odd"),
        ("postgresql+odd://me:hunter2@db/x", "driver for postgresql\\+odd"),
        ("mariadb://me:hunter2@127.0.0.1/x?read_timeout=soon", "an option"),
        ("mariadb://me:hunter2@127.0.0.1/x?sslmode=require", "an option.*sslmode"),
        ("duckdb:///mirror.duckdb", "Read live.duckdb"),
        ("sqlite://", "names no file"),
        ("sqlite:///:memory:", "names no file"),
        (f"sqlite:///{EXAMPLE_STUDY}/cases.csv", "not a database"),
    ],
)
def test_so_is_an_address_that_names_no_database(tmp_path, monkeypatch, address, says):
    monkeypatch.setenv("AVERTED_MIRROR_URL", address)
    with pytest.raises(UnusableMirrorError, match=says) as raised:
        check_mirror(tmp_path, pytest.fail)
    assert "hunter2" not in str(raised.value)


@pytest.mark.parametrize("command", [["run"], ["serve", "--cron", "0 6 * * *"]])
def test_the_commands_then_exit_with_2_and_make_nothing(tmp_path, command):
    finished = averted(*command, cwd=tmp_path, AVERTED_MIRROR_URL="duckdb:///mirror.duckdb")
    assert (finished.returncode, list(tmp_path.iterdir())) == (2, [])
    assert finished.stderr.startswith("The mirror in AVERTED_MIRROR_URL cannot be used")


@pytest.mark.parametrize("kind", ["postgresql", "mariadb"])
def test_a_server_that_is_down_is_only_a_warning_before_the_build(tmp_path, monkeypatch, kind):
    warnings = []
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        place = f"127.0.0.1:{closed.getsockname()[1]}"
        monkeypatch.setenv("AVERTED_MIRROR_URL", f"{kind}://me:hunter2@{place}/x")
        check_mirror(tmp_path, warnings.append)
    [warning] = warnings
    assert "cannot be written now" in warning
    assert "that the server is running" in warning


def test_a_mariadb_that_crashes_midway_loses_nothing(maria, release, monkeypatch):
    update_mirror(first := release(1))
    with monkeypatch.context() as patch:
        after_each_table(patch, maria.server.stop)
        try:
            with pytest.raises(MirrorError, match=r"is unchanged: .* the server is running"):
                update_mirror(second := release(2))
        finally:
            maria.server.start()
    assert maria.holds(first)
    assert (copied(second), maria.holds(second)) == ([], True)


def test_sqlite_takes_new_columns_and_marts_from_runs_at_once(release, tmp_path, monkeypatch):
    monkeypatch.setenv("AVERTED_MIRROR_URL", "sqlite:///mirror.db")
    check_mirror(tmp_path, pytest.fail)
    assert not (tmp_path / "mirror.db").exists()
    assert copied(release(1)) == []
    marts = {"later": "select 1 as n", "headline": "select 'x' as region, 0.47 as share, 1 as n"}
    with ThreadPoolExecutor() as pool:
        assert all(pool.map(update_mirror, [release(number, **marts) for number in (2, 3)]))
    with closing(sqlite3.connect(tmp_path / "mirror.db")) as connection:
        assert connection.execute("select * from headline, later").fetchall() == [("x", 0.47, 1, 1)]


@pytest.mark.parametrize(
    ("module", "label", "sentence", "stamp"),
    [
        (mssql, "NVARCHAR(255)", "NVARCHAR(max)", "DATETIME2"),
        (oracle, "NVARCHAR2(255)", "NCLOB", "TIMESTAMP"),
    ],
    ids=["SQL Server", "Oracle"],
)
def test_the_ddl_compiles_for_servers_that_have_not_been_run(
    first_release, release, module, label, sentence, stamp
):
    dialect = dialect_for(module.dialect(), "averted")

    def compiled(statement):
        return str(statement.compile(dialect=dialect.dialect))

    def tables(release):
        with release.connect() as connection:
            return {name: m.table for name, m in read_marts(release, connection, dialect).items()}

    real = tables(read_release(first_release / "releases" / run_id(1)))
    text = "".join(compiled(CreateTable(t)) for t in (register_table(dialect), *real.values()))
    unbounded = set(re.findall(rf"(\w+)\W* {re.escape(sentence)}", text))
    assert unbounded == {"description", "detail", "message", "source"}
    assert {f"region {label}", f"table_name {label}", f"built_at {stamp}"} <= set(
        re.findall(r"\w+ [A-Z]\w+(?:\(\d+\))?", text)
    )
    assert not re.search(r"\b(N?TEXT|CLOB|VARCHAR2?)\b", text)

    old, new = (tables(release(n, text))["headline"] for n, text in ((1, "Old."), (2, "New.")))
    assert " NUMERIC(3, 2)" in compiled(CreateTable(new))
    changes = dialect.alter(new, [dialect.add(new.c.region), dialect.retype(new.c.region)])
    assert all(
        re.match(rf"alter table averted.headline \D+ region {re.escape(label)}", each)
        for each in changes
    )
    comments = [compiled(each) for each in commenting(old, new, dialect)]
    # SQL Server refuses a comment where there is one already.
    assert ["drop" in each for each in comments] == (
        [True, False] * 2 if module is mssql else [False] * 2
    )
    assert commenting(old, new, dialect) == []
