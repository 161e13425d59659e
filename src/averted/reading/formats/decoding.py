"""A text file in any usual encoding, packed or not, as UTF-8 on disk."""

import codecs
from pathlib import Path

from averted.reading.formats.packing import unpacked_chunks
from averted.reading.source import Source
from averted.study import limits

# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_CODE_PAGE = "cp1252"
_PACKED = {None: "", "gzip": "gzipped ", "xz": "xz-packed ", "zip": "zipped "}


def as_utf8(source: Source, path: Path, packing: str | None) -> tuple[Path, int]:
    """The file itself or a UTF-8 copy, and its number of lines, less empty ones at the end."""
    start = next(unpacked_chunks(source, path, packing), b"")
    stated = _marked_encoding(start) or source.settings.encoding or _wide_encoding(start)
    for encoding in [stated] if stated else ["utf-8", _CODE_PAGE]:
        source.is_code_page_assumed = encoding == _CODE_PAGE and not stated
        try:
            decoded = _decode(source, path, packing, encoding)
        except UnicodeError:
            continue
        assumed = " (assumed, since it is not UTF-8)" if source.is_code_page_assumed else ""
        source.understood.append(f"{_PACKED[packing]}text in {encoding}{assumed}")
        return decoded
    remedy = source.remedy("Save it as CSV UTF-8", "encoding")
    cause = f"the text is not in the encoding {stated}. {remedy}"
    raise source.error("encoding", None, cause)


def _marked_encoding(start: bytes) -> str | None:
    return next((encoding for mark, encoding in _MARKS if start.startswith(mark)), None)


def _wide_encoding(start: bytes) -> str | None:
    """UTF-16 without a mark shows in the zero byte of every Latin letter and digit."""
    even, odd = start[0:2000:2], start[1:2000:2]
    for zeros, letters, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if zeros.count(0) > len(zeros) / 2 > letters.count(0):
            return encoding
    return None


def _decode(source: Source, path: Path, packing: str | None, encoding: str) -> tuple[Path, int]:
    is_copied = packing or codecs.lookup(encoding).name != "utf-8"
    copy = source.database.scratch / "decoded.txt"
    # Under an assumed code page odd letters matter only in labels, where they get a warning.
    errors = "replace" if source.is_code_page_assumed else "strict"
    decoder = codecs.getincrementaldecoder(encoding)(errors)
    line_ends = trailing_ends = open_line = 0
    with copy.open("wb") as output:
        for chunk in unpacked_chunks(source, path, packing):
            text = decoder.decode(chunk)
            if "\0" in text:
                raise source.error(
                    "unreadable_file",
                    None,
                    "it holds binary data, not text. "
                    + (
                        "Unpack it." if packing else "Save it as CSV, an Excel workbook or Parquet."
                    ),
                )
            line_end = "\n" if "\n" in text else "\r"
            first, last = text.find(line_end), text.rfind(line_end)
            if open_line + (len(text) if first < 0 else first) > limits.LINE_BYTES:
                raise source.error(
                    "limit",
                    line_ends + 1,
                    f"the line is longer than the limit of {limits.LINE_BYTES:,} characters. "
                    "Check that this is a table with one row on each line.",
                )
            open_line = open_line + len(text) if last < 0 else len(text) - last - 1
            line_ends += text.count("\n")
            filled = len(text.rstrip("\r\n"))
            trailing_ends = text.count("\n", filled) + (0 if filled else trailing_ends)
            if is_copied:
                output.write(text.encode())
        decoder.decode(b"", final=True)
    return copy if is_copied else path, line_ends - trailing_ends + 1
