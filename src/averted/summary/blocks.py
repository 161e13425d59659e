"""The parts of a summary, which say nothing of how they are drawn."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Paragraph:
    text: str


@dataclass(frozen=True)
class Bullets:
    items: list[str]


@dataclass(frozen=True)
class Table:
    """A row of one cell is the title of the rows below it."""

    header: tuple[str, ...]
    rows: list[tuple[str, ...]]
    right_aligned: tuple[int, ...] = ()


Block = Heading | Paragraph | Bullets | Table
