"""A file on its way through the reader, and the faults found on the way."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

from averted.reading.database import Database
from averted.study.errors import StudyError
from averted.study.file_settings import FileSettings
from averted.study.inputs import BY_STATUS, Input

# In an input of several files, a line's number also says which file it is in: line 7 of the second
# file is 2 * LINES_PER_FILE + 7.
LINES_PER_FILE = 10**12

_PLACES_SHOWN = 3
# What differs between messages of one kind: the place, values, days, numbers and other places.
_PARTICULARS = re.compile(r'^.*?: |"[^"]*"|\d+ \w+ \d{4}|\d[\d,]*| The same goes for .*', re.DOTALL)


class Fault(NamedTuple):
    input: str
    rule: str
    severity: str
    message: str
    # Those that it is about, if it was found while they were read.
    files: tuple[str, ...] = ()


class Faults(list[Fault]):
    @contextmanager
    def caught(self, name: str, place: str) -> Iterator[None]:
        """Turn a StudyError into a fault of input `name`, and go on. Any other error is ours."""
        try:
            yield
        except StudyError as error:
            self.append(Fault(name, error.rule, "error", str(error), error.files))
        except Exception as error:
            error.add_note(
                f"averted failed while it was reading {place}. The fault lies with averted or "
                "with this machine, and not with the study."
            )
            raise

    def warn(self, name: str, rule: str, message: str) -> None:
        self.append(Fault(name, rule, "warning", message))

    @property
    def error_count(self) -> int:
        return sum(fault.severity == "error" for fault in self)

    def merged(self) -> Iterator[Fault]:
        """One message for a fault that several files of an input have."""
        kinds = defaultdict(list)
        for fault in dict.fromkeys(self):
            kind = _PARTICULARS.sub("", fault.message) if fault.files else fault.message
            kinds[*fault[:3], kind].append(fault)
        for faults in kinds.values():
            *own, last = (fault for fault in faults if fault.files == faults[0].files)
            others = {file: None for fault in faults for file in fault.files}
            for file in last.files:
                del others[file]
            more = others_too(len(others) + 1, "file", others)
            yield from (*own, last._replace(message=last.message + more))


@dataclass
class Source:
    """Once open, a file is the query `rows`: `line`, `is_short`, and text columns c0, c1, ...

    So is a stack of files, which has the name of its first.
    """

    database: Database
    faults: Faults
    spec: Input
    settings: FileSettings
    name: str
    # The years of age that the study counts in months.
    infant_years: int = 0
    rows: str = ""
    header: list[str] = field(default_factory=list)
    # What `line` counts, as messages call it.
    unit: str = "line"
    delimiter: str = ","
    # Columns that were numbers before we made text of them, whose decimal mark is a point.
    typed_columns: set[int] = field(default_factory=set)
    # Our name to the position of a column that `constants` has added after the file's own.
    constant_columns: dict[str, int] = field(default_factory=dict)
    is_code_page_assumed: bool = False
    understood: list[str] = field(default_factory=list)
    # The names of all the input's files, if it has several.
    input_files: list[str] = field(default_factory=list)
    # The files of a stack, each with what was understood in opening it.
    stacked: dict[str, list[str]] = field(default_factory=dict)
    # Of day and month, once this file or the input's others have settled it.
    date_order: str | None = None
    has_undecided_dates: bool = False
    # Whether it has dates in both orders, or numbers with both decimal marks.
    is_written_two_ways: bool = False

    @property
    def files(self) -> tuple[str, ...]:
        return tuple(self.stacked or [self.name])

    @property
    def is_rate(self) -> bool:
        """Whether its counts are rates of the population. Those by status have their own people."""
        is_of_population = self.spec.kind == "counts" and self.spec.name != BY_STATUS
        return is_of_population and bool(self.settings.per_people)

    @property
    def width(self) -> int:
        """The number of the file's own columns."""
        return len(self.header) - len(self.constant_columns)

    def place(self, line: int | None) -> str:
        if line is not None and line >= LINES_PER_FILE:
            number, line = divmod(line, LINES_PER_FILE)
            return f"{self.input_files[number - 1]}, {self.unit} {line}"
        name = self.name + (f" and {len(self.files) - 1:,} more like it" if self.files[1:] else "")
        return name if line is None else f"{name}, {self.unit} {line}"

    def line_in(self, file: str, line: int) -> int:
        """The number by which `place` knows a line of one of the input's files."""
        return line + (self.input_files.index(file) + 1 if self.input_files else 0) * LINES_PER_FILE

    def other_place(self, line: int) -> str:
        """For a message that has named the file already."""
        return self.place(line) if self.files[1:] else f"{self.unit} {line % LINES_PER_FILE}"

    def others_too(self, count: int, what: str, lines: Iterable[int]) -> str:
        """`lines` are those of the first faults, which in a stack are hard to find again."""
        later = sorted(set(lines))[1:] if self.files[1:] else []
        return others_too(count, what, map(self.place, later))

    def setting(self, text: str) -> str:
        """Where in study.yml a remedy goes."""
        return f"`{text}` under files: {self.spec.name} in study.yml"

    def remedy(self, correction: str, setting: str) -> str:
        """A seed override has no settings, so only the file itself can be put right."""
        if self.spec.kind == "seed":
            return f"{correction}."
        return f"{correction}, or set {self.setting(setting)}."

    def error(self, rule: str, line: int | None, message: str) -> StudyError:
        return StudyError(f"{self.place(line)}: {message}", rule, self.files)

    def warn(self, rule: str, line: int | None, message: str) -> None:
        whole = f"{self.place(line)}: {message}"
        self.faults.append(Fault(self.spec.name, rule, "warning", whole, self.files))


def unreadable(place: str, error: Exception) -> StudyError:
    """For an error that merely opening or scanning the study's own file gave."""
    cause = getattr(error, "strerror", None) or str(error).partition("\n")[0]
    message = f"{place} cannot be read: {cause}. Check the file, or save it again."
    return StudyError(message, "unreadable_file", (place,))


def others_too(count: int, what: str = "value", places: Iterable[str] = ()) -> str:
    """The end of a message about the first of `count` faults of one kind."""
    if count <= 1:
        return ""
    first = "; ".join(islice(places, _PLACES_SHOWN))
    where = f"{', first' if count > 2 else ''}: {first}" if first else ""
    return f" The same goes for {count - 1:,} other {what}{'s' if count > 2 else ''}{where}."
