"""What dbt's output means: a step that began, a line of progress, or an error."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from averted.estimation.progress import PREFIX

_ERROR_EVENTS = ("RunResultFailure", "RunResultError", "MainEncounteredError", "SQLCompiledPath")


@dataclass(frozen=True)
class Step:
    """dbt began the model, seed or test `name`, the `number`th of `total`."""

    number: int
    total: int
    kind: str
    name: str

    @property
    def text(self) -> str:
        return f"step {self.number} of {self.total}: {self.kind.replace('_', ' ')} {self.name}"


@dataclass(frozen=True)
class Detail:
    """How far a long step has come."""

    text: str


@dataclass(frozen=True)
class Failure:
    text: str


@dataclass(frozen=True)
class Stray:
    """A line that is not from dbt's logger, such as the traceback of a crash."""

    text: str


def parse_line(line: str) -> Step | Detail | Failure | Stray | None:
    """The meaning of one line that dbt prints, or None if it has none for us."""
    line = line.rstrip()
    if line.startswith(PREFIX):
        return Detail(line.removeprefix(PREFIX))
    try:
        event = json.loads(line)
        return _parse_event(event["info"], event["data"])
    except (ValueError, KeyError, TypeError):
        return Stray(line) if line else None


def step_lines(write: Callable[[str], None]) -> Callable[[Step | Detail], None]:
    """A listener for a log: it writes every detail, and one model in each tenth of the build."""
    last_tenth = -1

    def listen(event: Step | Detail) -> None:
        nonlocal last_tenth
        if isinstance(event, Detail):
            write(event.text)
        elif event.kind == "model" and (tenth := 10 * event.number // event.total) > last_tenth:
            last_tenth = tenth
            write(event.text)

    return listen


def _parse_event(info: dict[str, Any], data: dict[str, Any]) -> Step | Failure | None:
    if info["name"] == "LogStartLine":
        node = data["node_info"]
        return Step(data["index"], data["total"], node["resource_type"], node["node_name"])
    if info["name"] in _ERROR_EVENTS:
        return Failure(info["msg"].strip())
    return None
