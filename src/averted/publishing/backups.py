"""An output folder that was copied by a tool that turns links into files, as zip and cp -L do."""

import filecmp
import shutil
from collections.abc import Sequence
from pathlib import Path

from averted.publishing.release import PUBLISHED_NAMES


def former_links(root: Path, releases: Sequence[Path]) -> list[Path]:
    """The published names that hold just what a release does, or the text of their link."""
    return [
        root / name
        for name in PUBLISHED_NAMES
        if not (root / name).is_symlink()
        and (_is_stub(root / name) or any(is_same(root / name, each / name) for each in releases))
    ]


def is_same(one: Path, other: Path) -> bool:
    if one.is_dir() and other.is_dir():
        return all(is_same(entry, other / entry.name) for entry in contents(one))
    return one.is_file() and other.is_file() and filecmp.cmp(one, other, shallow=False)


def contents(folder: Path) -> list[Path]:
    """Without the hidden files that a desktop leaves in each folder that it shows."""
    return [entry for entry in folder.iterdir() if entry.name != ".DS_Store"]


def remove(path: Path) -> None:
    shutil.rmtree(path) if path.is_dir() else path.unlink()


def _is_stub(path: Path) -> bool:
    target = f"current/{path.name}".encode()
    return path.is_file() and path.stat().st_size == len(target) and path.read_bytes() == target
