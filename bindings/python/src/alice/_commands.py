"""A function for each command that the library declares."""
import os
from pathlib import Path
from typing import Any, Sequence

from ._answers import Answer
from ._declarations import IMPORTS, definition
from ._errors import InvalidError
from ._inputs import Reader
from ._questions import COMMANDS, Question, Source, read_limits


def contents(file: Any) -> bytes:
    if isinstance(file, Answer):
        if file.attachment is None:
            raise InvalidError("the answer has no certificate; ask with certificate=True")
        return file.attachment.encode()
    if isinstance(file, str) and file.lstrip().startswith("{"):
        return file.encode()
    return file if isinstance(file, bytes) else Path(file).read_bytes()


def ask(name: str, words: list[Any], given: dict[str, Any], fields: Sequence[str] | None,
        threads: int | None, time_limit: float | None, effort: float | None) -> Answer:
    command, reader = COMMANDS[name], Reader()
    data = contents(words.pop()) if command.words == ["file"] else None
    wanted = [fields] if isinstance(fields, str) else list(fields or ())
    question = Question(name, reader.words(words), reader.options(given, command.options),
                        read_limits(threads, time_limit, effort), wanted, data, [], [])
    answer = Answer(Source(question, reader.symbols))
    if answer.attachment is not None:
        for keyword, path in given.items():
            if command.options[keyword].argument == "FILE" and isinstance(path, (str, os.PathLike)):
                Path(path).write_text(answer.attachment, encoding="utf-8")
    return answer


__all__ = list(COMMANDS)

# The functions get a namespace of their own, since some have the names of builtins.
namespace: dict[str, Any] = {"__name__": __package__, "__package__": __package__, "ask": ask}
exec("\n".join(["from __future__ import annotations", IMPORTS,
                *map(definition, COMMANDS.values())]), namespace)
globals().update({name: namespace[name] for name in COMMANDS})
