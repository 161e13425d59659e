"""A text file that is packed with gzip, xz or zip."""

import gzip
import lzma
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path, PurePosixPath

from averted.reading.source import Source
from averted.study import limits
from averted.study.errors import listed

_MARKS = {b"\x1f\x8b": "gzip", b"\xfd7zX": "xz", b"PK\x03\x04": "zip", b"PK\x05\x06": "zip"}
# Workbooks are zip archives too, and have one of these.
_WORKBOOK_PARTS = {"[Content_Types].xml", "xl/workbook.xml", "content.xml"}
_ABOUT = re.compile(r"read.?me|licen[cs]e|meta.?dat")
_DAMAGE = (EOFError, zlib.error, gzip.BadGzipFile, lzma.LZMAError, zipfile.BadZipFile)


def packing_of(path: Path, mark: bytes) -> str | None:
    """By the file's first bytes. A workbook, whole or damaged, has none."""
    packing = next((name for start, name in _MARKS.items() if mark.startswith(start)), None)
    if packing != "zip":
        return packing
    try:
        with zipfile.ZipFile(path) as archive:
            return None if _WORKBOOK_PARTS & set(archive.namelist()) else packing
    except (*_DAMAGE, ValueError, OSError, NotImplementedError):
        return packing if path.suffix.lower() == ".zip" else None


def unpacked_chunks(source: Source, path: Path, packing: str | None) -> Iterator[bytes]:
    _check_size(source, path.stat().st_size)
    size = 0
    try:
        with ExitStack() as stack:
            if packing == "zip":
                archive = stack.enter_context(zipfile.ZipFile(path))
                read = stack.enter_context(archive.open(_table_in(source, archive))).read
            elif packing == "xz":
                read = stack.enter_context(lzma.open(path)).read
            elif packing == "gzip":
                read = stack.enter_context(gzip.open(path)).read
            else:
                read = stack.enter_context(path.open("rb")).read
            while chunk := read(limits.LINE_BYTES):
                size += len(chunk)
                _check_size(source, size)
                yield chunk
    except _DAMAGE:
        cause = f"the {packing} file is damaged or cut short. Download or compress it again."
        raise source.error("unreadable_file", None, cause) from None
    except NotImplementedError:
        cause = "the archive is packed by a method that cannot be read. Unpack it."
        raise source.error("unreadable_file", None, cause) from None


def _table_in(source: Source, archive: zipfile.ZipFile) -> zipfile.ZipInfo:
    """The one file that can be meant: beside a read-me, or named as the input among others."""
    names = {
        member: PurePosixPath(member.filename.lower())
        for member in archive.infolist()
        # macOS adds a hidden twin of each file.
        if not member.is_dir() and not member.filename.rpartition("/")[2].startswith(".")
    }
    tables = [member for member, name in names.items() if name.suffix in (".csv", ".tsv")]
    own = [member for member in tables if names[member].stem == source.spec.name]
    others = [member for member, name in names.items() if not _ABOUT.match(name.stem)]
    members = own or [member for member in tables if member in others] or tables or others
    members = members or list(names)
    if len(members) != 1:
        cause = f"holds {listed(m.filename for m in members) or 'no file'}, and must hold one table"
        remedy = source.remedy("Unpack it and keep the one that is meant", "path")
        raise source.error("unreadable_file", None, f"the zip archive {cause}. {remedy}")
    if members[0].flag_bits & 1:
        raise source.error("unreadable_file", None, "the zip archive has a password. Unpack it.")
    _check_size(source, members[0].file_size)
    return members[0]


def _check_size(source: Source, size: int) -> None:
    if size > limits.UNPACKED_TEXT_BYTES:
        most = f"{limits.UNPACKED_TEXT_BYTES:,} bytes"
        raise source.error("limit", None, f"it is over the limit of {most}. Split it.")
