"""Backups that lose their links, and the branches for Windows as far as Linux can force them."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from averted import project
from averted.building import dbt
from averted.building.errors import BuildError, BuildInterruptedError
from averted.cli.new_study import announce_study
from averted.publishing import files
from averted.publishing.errors import FolderError
from averted.publishing.folder import locked_folder
from averted.tether import stop, tethered
from tests.operations.folders import history, publish, published_run, run_id


def backup(out, copy, links):
    """As different tools treat a link: follow it, drop it, or write its target as text."""
    shutil.copytree(out, copy, symlinks=links not in ("followed", "followed, no releases"))
    for link in [path for path in copy.iterdir() if path.is_symlink()]:
        target = link.readlink()
        link.unlink()
        if links == "as text":
            link.write_text(str(target))
        elif links == "zipped" and not link.suffix:
            link.mkdir()
        elif links in ("to files followed", "zipped") and link.suffix:
            shutil.copy(out / link.name, link)
    if links == "followed, no releases":
        shutil.rmtree(copy / "releases")
    return copy


@pytest.mark.parametrize(
    "links",
    ["followed", "followed, no releases", "to files followed", "zipped", "dropped", "as text"],
)
def test_a_backup_without_links_carries_its_history_on(out, run, tmp_path, links):
    copy = backup(out, tmp_path / "backup", links)
    with locked_folder(copy):
        assert published_run(copy) == run_id(1)
    assert publish(run(2), copy).warnings == []
    assert (published_run(copy), history(copy)) == (run_id(2), [run_id(1), run_id(2)])


def test_a_file_that_was_changed_in_a_backup_is_not_overwritten(out, tmp_path):
    copy = backup(out, tmp_path / "backup", "followed")
    (copy / "report.html").write_text("mine")
    with pytest.raises(FolderError, match=r"report\.html"), locked_folder(copy):
        pass
    assert (copy / "report.html").read_text() == "mine"


def refusing(monkeypatch, is_refused):
    replace = os.replace

    def as_windows(new, old):
        if is_refused(Path(old)):
            raise PermissionError(13, "Access is denied")
        replace(new, old)

    monkeypatch.setattr(os, "replace", as_windows)
    monkeypatch.setattr(files, "_WAITS", (0, 0))


def test_a_link_to_a_folder_is_replaced_where_no_rename_can(out, run, monkeypatch):
    refusing(monkeypatch, Path.is_dir)
    publish(run(2), out)
    assert (published_run(out), history(out)) == (run_id(2), [run_id(1), run_id(2)])


@pytest.mark.parametrize(("refusals", "warnings"), [(2, 0), (9, 1)])
def test_a_reader_that_blocks_a_copy_only_delays_it(
    out, run, tmp_path, monkeypatch, refusals, warnings
):
    copy = backup(out, tmp_path / "copies", "as text")
    with locked_folder(copy):
        pass
    left = [True] * refusals
    with monkeypatch.context() as patch:
        refusing(patch, lambda old: old.name == "report.html" and left and left.pop())
        assert len(publish(run(2), copy).warnings) == warnings
    with locked_folder(copy) as folder:
        assert (copy / "report.html").read_text() == (
            folder.published().folder / "report.html"
        ).read_text()


@pytest.mark.parametrize(
    ("code", "words", "kind"),
    [
        (-9, "", BuildInterruptedError),
        (1, "", BuildInterruptedError),
        (0xC0000005, "UserWarning: error", BuildInterruptedError),
        (1, "Failure in test x", BuildError),
        (2, "Compilation Error", BuildError),
    ],
)
def test_a_killed_dbt_is_told_from_a_failed_one(code, words, kind):
    assert type(dbt._build_error(code, words, Path("dbt.log"))) is kind


def test_a_path_with_no_room_is_refused_before_the_build(tmp_path):
    deep, limit = tmp_path, os.pathconf(tmp_path, "PC_PATH_MAX")
    while len(str(deep)) < limit - 90:
        deep /= "x" * 40
    with pytest.raises(FolderError, match="too long"), locked_folder(deep):
        pass


def test_on_windows_dbt_writes_to_a_short_path_and_commands_are_quoted_its_way(monkeypatch, capsys):
    monkeypatch.setattr(sys, "platform", "win32")
    one, other = (dbt.Workspace(Path("x" * 150, name)).target for name in "ab")
    assert one != other
    assert "xxx" not in str(one)
    announce_study(Path("my study"), [], "")
    assert 'averted run "my study"' in capsys.readouterr().out


def test_a_child_is_stopped_with_no_signal_between_processes_and_writes_any_letter(tmp_path):
    (tmp_path / "child.py").write_text(
        "import signal, sys, time\n"
        "def main():\n"
        "    signal.signal(signal.SIGTERM, lambda *_: sys.exit(42))\n"
        "    sys.platform = 'win32'\n"
        "    print('\\u0141\\u00f3d\\u017a', flush=True)\n"
        "    while True: time.sleep(0.05)\n"
    )
    ascii_console = {"PYTHONPATH": str(tmp_path), "LC_ALL": "C", "PYTHONUTF8": "0"}
    options = {"env": os.environ | ascii_console, "stdout": subprocess.PIPE}
    with tethered("child:main", [], hears_ctrl_c=False, **options) as child:
        assert child.stdout.readline() == "Łódź\n"
        stop(child, 60)
        assert child.returncode == 42


def test_the_code_hash_follows_seeds_and_models_but_not_line_endings(tmp_path, monkeypatch):
    for part in ("seeds", "models"):
        shutil.copytree(project.PROJECT_DIR / part, tmp_path / part)
    monkeypatch.setattr(project, "PROJECT_DIR", tmp_path)
    seed, model = tmp_path / "seeds/what_ifs.csv", tmp_path / "models/marts/headline.sql"
    hashes = [project.code_hash()]
    seed.write_bytes(seed.read_bytes().replace(b"\n", b"\r\n"))
    assert project.code_hash() == hashes[0]
    for file in (seed, model):
        file.write_text(file.read_text() + "more")
        hashes.append(project.code_hash())
    assert len(set(hashes)) == 3
