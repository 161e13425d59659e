"""A file that DuckDB 2.0 wrote, wherever averted opens one."""

import shutil
import sys
from pathlib import Path

import duckdb
import pytest

from averted.publishing.folder import locked_folder
from averted.reading.contents import present_hash
from averted.report import write_report
from averted.study.errors import StudyError, UnreachableError
from tests.operations.processes import holder
from tests.reading.studies import assert_says, read

NEWER = Path(sys.prefix, "duckdb-2.0")
SAYS = "was written by a newer version of DuckDB"

pytestmark = pytest.mark.skipif(
    not NEWER.is_dir(), reason="needs DuckDB 2.0, which `make test` installs"
)


@pytest.fixture(scope="module")
def newer(tmp_path_factory):
    """Beside it is older.duckdb, made as the message advises."""
    file = tmp_path_factory.mktemp("newer") / "newer.duckdb"
    with holder(file, PYTHONPATH=str(NEWER)) as ask:
        ask("create table t as select '2021-01-04' as date, '18+' as age, 5 as cases")
        ask(f"attach '{file.with_stem('older')}' (storage_version 'v1.0.0')")
        ask("create table older.t as from t; checkpoint older; checkpoint newer")
    return file


def test_as_an_input_it_is_named_and_not_waited_for(newer, tmp_path, monkeypatch):
    files = {"cases": {"database": "SOURCE", "query": "from t"}}
    monkeypatch.setenv("SOURCE", f"duckdb:///{newer}")
    assert_says(read(tmp_path, files).error, f"{newer} {SAYS}", "storage_version 'v1.0.0'")
    with pytest.raises(StudyError) as raised:
        present_hash(tmp_path)
    assert not isinstance(raised.value, UnreachableError)
    monkeypatch.setenv("SOURCE", f"duckdb:///{newer.with_stem('older')}")
    assert read(tmp_path, files).days() == {"2021-01-04": 5}


def test_as_the_live_database_it_is_left_alone(newer, out):
    shutil.copyfile(newer, out / "live.duckdb")
    with locked_folder(out) as folder:
        [warning] = folder.warnings
    assert warning.startswith(f"{out / 'live.duckdb'} {SAYS}")
    assert (out / "live.duckdb").read_bytes() == newer.read_bytes()


def test_it_gives_no_report(newer, tmp_path):
    with pytest.raises(duckdb.Error, match=f"newer.duckdb {SAYS}"):
        write_report(newer, tmp_path / "report.html")
