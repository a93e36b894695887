"""Figures. The library does not draw, so these run the program."""
import os
import re
import shutil
import subprocess
import tempfile
import warnings
import zlib
from pathlib import Path
from typing import Any

from . import _core
from ._declarations import Option
from ._errors import Error, InvalidError, LimitError, with_keywords
from ._inputs import Input, Reader
from ._questions import Question

BY_EXIT_STATUS = {2: InvalidError, 3: LimitError}
Options = list[tuple[str, str | None]]


class Figure:
    """A picture, which Jupyter shows."""

    def __init__(self, command: str, words: list[str], options: Options) -> None:
        self._options = [command]
        for name, text in options:
            self._options += [f"-{name}", text or ""] if len(name) == 1 else \
                [f"--{name}" if text is None else f"--{name}={text}"]
        self._words = words
        with tempfile.TemporaryDirectory() as folder:
            self.save(Path(folder, "figure.svg"))
            self.svg = Path(folder, "figure.svg").read_text(encoding="utf-8")

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes SVG, PDF or PNG, as the name says."""
        program = shutil.which(_core.program) or shutil.which("alice")
        if not program:
            raise Error("figures need the program alice; run 'make install' in its source folder")
        run = subprocess.run([program, "plot", *self._options, f"--output={os.fspath(path)}",
                              "--", *self._words], stdin=subprocess.DEVNULL, capture_output=True,
                             encoding="utf-8", errors="replace")
        message = with_keywords(re.sub(r"(?m)^alice: |^Try 'alice .*", "", run.stderr).strip())
        if run.returncode != 0:
            raise BY_EXIT_STATUS.get(run.returncode, Error)(message)
        if message:
            warnings.warn(message, stacklevel=2)

    def _repr_svg_(self) -> str:
        # Figures on one page would otherwise borrow each other's glyphs.
        prefix = f"f{zlib.crc32(self.svg.encode()):x}-"
        return re.sub(r'( id="|href="#|url\(#)', rf"\1{prefix}", self.svg)


def read_options(given: dict[str, Any], reader: Reader) -> Options:
    """The program declares these, so their kinds are inferred from what is given."""
    def argument(keyword: str, x: Any) -> str | None:
        if isinstance(x, bool):
            return None
        return "NAMES" if keyword.endswith("labels") else \
            "FROM..TO" if keyword.endswith("range") or keyword == "n" else "TEXT"
    return reader.options(given, {keyword: Option(keyword.replace("_", "-"), "",
                                                  argument(keyword, x), "")
                                  for keyword, x in given.items()})


def figure_of(question: Question, given: dict[str, Any]) -> Figure:
    own = [option for option in question.options if option[0] not in ("digits", "form", "variance")]
    return Figure(question.command, question.words, own + read_options(given, Reader()))


def plot(command: str, /, *allocations: Input, **options: Any) -> Figure:
    """A picture of a command's answer, with the options of alice plot. A range is a pair.

    For example: plot("cutoffs", n=(1, 9), by="expectation").save("cutoffs.pdf")
    """
    reader = Reader()
    return Figure(command, reader.words(allocations), read_options(options, reader))
