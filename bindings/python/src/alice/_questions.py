"""A question in the library's terms, and the library's answer to it."""
import math
import operator
import os
from typing import Any, NamedTuple

from . import _core, _declarations
from ._errors import InvalidError

COMMANDS = _declarations.read(_core.commands())
MOST_THREADS = 256
CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Question(NamedTuple):
    """The arguments of _core.ask."""

    command: str
    words: list[str]
    options: list[tuple[str, str | None]]
    limits: tuple[int, float, float]
    fields: list[str]
    input: bytes | None
    formats: list[str]
    columns: list[tuple[str, list[str]]]


def read_limits(threads: int | None, time_limit: float | None,
                effort: float | None) -> tuple[int, float, float]:
    if threads is not None and not 1 <= operator.index(threads) <= MOST_THREADS:
        raise InvalidError(f"threads={threads} is not from 1 to {MOST_THREADS}")
    for name, limit in ("time_limit", time_limit), ("effort", effort):
        if limit is not None and not 0 < limit <= math.inf:
            raise InvalidError(f"{name}={limit} is not positive")
    return threads or CORES, time_limit or 0, effort or 1


class Source:
    """What an answer and its values share. A pickle holds the question, which is asked again."""

    __slots__ = "question", "symbols", "handle", "notes", "attachment", "tree"

    def __init__(self, question: Question, symbols: dict[str, Any]) -> None:
        self.question = question
        self.symbols = symbols  # the user's own SymPy symbols, by name
        self.handle, self.notes, self.attachment, self.tree = _core.ask(*question)

    def __reduce__(self) -> tuple[Any, ...]:
        return Source, (self.question, self.symbols)

    def __deepcopy__(self, memo: object) -> "Source":
        return self

    def field(self, path: str, format: str = "expr") -> str:
        return _core.render(self.handle, format, path).rstrip("\n")
