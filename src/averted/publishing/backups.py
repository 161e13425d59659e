"""An output folder that was copied by a tool that turns links into files, as zip and cp -L do."""

import filecmp
import shutil
from collections.abc import Sequence
from pathlib import Path

from averted.publishing.files import replace
from averted.publishing.release import MANIFEST, PUBLISHED_NAMES, RUN_ID, read_release


def original_of(copy: Path, releases: Path, scratch: Path) -> Path | None:
    """The release that `copy` is a copy of, put back if the backup lacks it; else None."""
    if not (copy / MANIFEST).is_file():
        return None
    try:
        run_id = read_release(copy).manifest.run_id
    except ValueError:
        return None
    if not RUN_ID.fullmatch(run_id):
        return None
    original = releases / run_id
    if not original.exists():
        shutil.copytree(copy, scratch, dirs_exist_ok=True)
        replace(scratch, original)
    return original if _is_same(copy, original) else None


def remove_former_links(root: Path, releases: Sequence[Path]) -> bool:
    """Remove each published name that is only a copy of a release's file, or a link as text.

    Returns whether all the names are now free for links.
    """
    paths = [root / name for name in PUBLISHED_NAMES if not (root / name).is_symlink()]
    for path in paths:
        if _is_stub(path) or any(_is_same(path, release / path.name) for release in releases):
            remove(path)
    return not any(path.exists() for path in paths)


def is_empty_folder(path: Path) -> bool:
    return path.is_dir() and not _contents(path)


def remove(path: Path) -> None:
    shutil.rmtree(path) if path.is_dir() else path.unlink()


def _is_same(one: Path, other: Path) -> bool:
    if one.is_dir() and other.is_dir():
        return all(_is_same(entry, other / entry.name) for entry in _contents(one))
    return one.is_file() and other.is_file() and filecmp.cmp(one, other, shallow=False)


def _contents(folder: Path) -> list[Path]:
    """Without the hidden files that a desktop leaves in each folder that it shows."""
    return [entry for entry in folder.iterdir() if entry.name != ".DS_Store"]


def _is_stub(path: Path) -> bool:
    target = f"current/{path.name}".encode()
    return path.is_file() and path.stat().st_size == len(target) and path.read_bytes() == target
