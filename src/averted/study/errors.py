"""What is wrong with a study, in words for the person who must put it right."""

import json
import re
from collections.abc import Iterable
from difflib import get_close_matches

_PASSWORD = re.compile(
    r"(://[^:/]*:).*(?=@)|((?:password|pwd|token|secret)=)[^&; ]*", re.IGNORECASE
)


class StudyError(Exception):
    """A fault of a study. The message names the place, the cause and the remedy."""

    def __init__(self, message: str, rule: str = "settings", files: tuple[str, ...] = ()) -> None:
        super().__init__(message)
        self.rule, self.files = rule, files


class UnreachableError(StudyError):
    """A study's database does not answer; it may later."""


def shown(value: str) -> str:
    """A user's value as a message quotes it: short, on one line, and with no password."""
    value = _PASSWORD.sub(r"\1\2***", value[:1000])
    text = "".join(character if character.isprintable() else " " for character in value[:80])
    return f'"{text}..."' if len(value) > 80 else f'"{text}"'


def pasted(text: str) -> str:
    """A user's value as it must be typed between brackets in study.yml."""
    is_plain = re.fullmatch(r"[\w(][\w ()./+%<>=&'-]*(?<! )", text) and text.lower() != "null"
    return text if is_plain else json.dumps(text, ensure_ascii=False)


def listed(values: Iterable[str], most: int = 12) -> str:
    """The first few values, quoted, and how many more there are."""
    values = list(values)
    rest = f" and {len(values) - most:,} more" if len(values) > most else ""
    return ", ".join(shown(value) for value in values[:most]) + rest


def suggestion(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest of the known words, or else all of them."""
    by_folded = {name.casefold(): name for name in known}
    nearest = get_close_matches(word.casefold()[:200], by_folded, n=1)
    if nearest:
        return f"Did you mean {shown(by_folded[nearest[0]])}?"
    return f"Choose from {listed(by_folded.values(), most=20)}."
