"""Proved verdicts on another tool's numbers."""
import itertools
import math
import shlex
from collections.abc import Mapping
from functools import cached_property
from typing import Any, Callable, Iterable

from ._answers import Rows, wrap
from ._declarations import Option
from ._errors import InvalidError, with_keywords
from ._inputs import Input, Reader, is_list, numeral
from ._questions import COMMANDS, Question, Source, read_limits

ROWS_SHOWN = 10
JUDGING = {name.replace("-", "_"): Option(name, "", argument, "") for name, argument in [
    ("rtol", "R"), ("atol", "A"), ("as-printed", None), ("as-doubles", None)]}
Columns = dict[str, list[Any]]


class Report:
    """The verdicts. It is true only if every row was judged, and is right."""

    def __init__(self, source: Source, columns: Columns) -> None:
        self._source = source
        self._columns = columns
        self.checked: int = source.tree["checked"]
        self.wrong: int = source.tree["wrong"]
        self.errors: int = source.tree["errors"]  # the rows that could not be judged
        self.worst: int | None = source.tree["worst"]  # the position of a row

    @cached_property
    def rows(self) -> Rows:
        """For each row: true, correct_digits and ok, or else an error."""
        return Rows(wrap(self._source.tree["rows"], self._source, "rows"))

    def frame(self) -> Any:
        """The columns in use and the verdicts, as a pandas DataFrame."""
        import pandas
        return pandas.DataFrame(self._columns).join(self.rows.frame(), lsuffix="_given")

    def __bool__(self) -> bool:
        return self.wrong == self.errors == 0

    def assert_ok(self) -> None:
        """Raises AssertionError, with the failing rows, unless the report is true."""
        __tracebackhide__ = True  # noqa: F841 (for pytest)
        if not self:
            raise AssertionError(repr(self))

    def _describe(self, i: int) -> str:
        row = self._source.tree["rows"][i]
        cells = " ".join(f"{name}={cells[i]}" for name, cells in self._source.question.columns)
        return f"row {i}: {cells}: " + (with_keywords(row["error"]) if row["error"] else (
            f"the true value is {self._source.field(f'rows.{i}.true')}; "
            f"correct digits: {row['correct_digits']}"))

    def __repr__(self) -> str:
        verdict = "FAIL" if self.wrong else "INCOMPLETE" if self.errors else "OK"
        lines = [f"{verdict}: {self.wrong} of {self.checked} rows wrong"
                 + f"; {self.errors} more could not be checked" * (self.errors > 0)]
        if self.worst is not None:
            lines.append(f"The worst is {self._describe(self.worst)}")
        failing = [i for i, row in enumerate(self._source.tree["rows"])
                   if not row["ok"] and i != self.worst]
        lines += map(self._describe, failing[:ROWS_SHOWN])
        lines += ["..."] * (len(failing) > ROWS_SHOWN)
        return "\n".join(lines + with_keywords(self._source.notes).splitlines())


def entries_of(column: Any) -> list[Any]:
    """As Python's own numbers where those print alike, since they are quicker."""
    if hasattr(column, "to_numpy"):
        column = column.to_numpy()
    is_plain = str(getattr(column, "dtype", "")) in ("float64", "int64")
    return list(column.tolist() if is_plain else column)


def read_table(table: Any) -> Columns:
    if hasattr(table, "dtype") and table.dtype.names:
        table = {name: table[name] for name in table.dtype.names}
    if hasattr(table, "items"):
        columns = {str(name): entries_of(column) for name, column in table.items()}
        if len(columns) < len(table.keys()):
            raise InvalidError("two columns have the same name")
        return columns
    rows = list(table)
    if not rows or not all(isinstance(row, Mapping) for row in rows):
        raise InvalidError("a table is a DataFrame, a dict of columns, or a list of dicts")
    return {str(name): [row.get(name) for row in rows] for name in rows[0]}


def tabulate(function: Callable[..., Any], grid: Any, value: str) -> Columns:
    if isinstance(grid, Mapping):
        axes = [entries_of(axis) if is_list(axis) else [axis] for axis in grid.values()]
        grid = [dict(zip(grid, point)) for point in itertools.product(*axes)]
    columns = read_table(grid)
    if value in columns:
        raise InvalidError(f"the grid has a column '{value}'; name the results with value=")
    results = []
    for point in zip(*columns.values()):
        try:
            results.append(function(**dict(zip(columns, point))))
        except ArithmeticError:
            results.append(math.nan)
    return {**columns, value: results}


def cell(x: Any) -> str:
    """Whatever is no number keeps its text, so that only its own row fails."""
    if type(x) is float:
        return repr(x)
    if isinstance(x, str):
        return x.strip()
    if isinstance(x, complex):
        return cell(float(x.real)) if x.imag == 0 else "nan"
    try:
        return Reader().text(x) if is_list(x) else numeral(x)
    except InvalidError:
        return str(x).lstrip("+")


def read_query(query: str) -> tuple[str, list[str], list[tuple[str, str | None]]]:
    """A command line's name, words and options."""
    try:
        tokens = iter(shlex.split(query.strip().removeprefix("alice ")))
    except ValueError as problem:
        raise InvalidError(f"query: {problem}") from None
    name = next(tokens, "")
    flags = {each.name for each in COMMANDS[name].options.values()
             if each.argument in (None, "FILE")} if name in COMMANDS else set()
    words = []
    options: list[tuple[str, str | None]] = []
    for token in tokens:
        if token.startswith("--"):
            option, sign, argument = token[2:].partition("=")
        elif token.startswith("-") and token[1:2].isalpha():
            option, sign, argument = token[1], token[2:], token[2:]
        else:
            words.append(token)
            continue
        following = None if sign or option in flags else next(tokens, "")
        options.append((option, argument if sign else following or None))
    return name, words, options


def check(numbers: Any, query: str, /, *, value: str = "value",
          grid: Mapping[str, Any] | Iterable[Any] | None = None, field: str | None = None,
          rtol: Input | None = None, atol: Input | None = None, as_printed: bool = False,
          as_doubles: bool = False, threads: int | None = None, time_limit: float | None = None,
          effort: float | None = None, **options: Any) -> Report:
    """Judges another tool's numbers, with the verdicts of alice check.

    >>> check(lambda p, a: a / p, "expect -p {p} {a},0", field="throws",
    ...       grid={"p": [0.1, 0.7], "a": range(1, 9)}).assert_ok()

    Parameters
    ----------
    numbers
        a DataFrame, a dict of columns or a list of dicts; or a function, to be called with the
        keywords of each point of the grid, whose ArithmeticError counts as a wrong answer
    query
        a command in which each {column} stands for the row's cell
    value
        the column to judge
    grid
        a dict of axes, for all their combinations, or a DataFrame or list of dicts of points
    field
        the field of the answer that is the true value (default: the command's main one)
    rtol, atol
        the relative and absolute error allowed (default 1e-12 and 0)
    as_printed
        pass a number that is the true value rounded to the digits it shows
    as_doubles
        take each decimal input as the nearest double, which is what the other tool had
    **options
        further options of the query's command, such as p=[0.7, 0.2, 0.1]
    """
    if callable(numbers) != (grid is not None):
        raise TypeError("check takes a table, or a function and a grid")
    name, words, typed = read_query(query)
    reader = Reader()
    declared = COMMANDS[name].options if name in COMMANDS else {}
    if unknown := options.keys() - declared.keys():
        raise TypeError(f"neither check nor {name} has the option '{min(unknown)}'")
    typed += reader.options(options, declared) + [("value", value)]
    typed += reader.options(
        {"rtol": rtol, "atol": atol, "as_printed": as_printed, "as_doubles": as_doubles}, JUDGING)
    table = tabulate(numbers, grid, value) if callable(numbers) else read_table(numbers)
    if value not in table:
        raise InvalidError(f"there is no column '{value}' to judge; value= names one of "
                           + ", ".join(table))
    texts = " ".join([*words, *(text or "" for _, text in typed)])
    used = {key: table[key] for key in table if key == value or f"{{{key}}}" in texts}
    question = Question(name, words, typed, read_limits(threads, time_limit, effort),
                        [field] if field else [], None, [],
                        [(key, list(map(cell, column))) for key, column in used.items()])
    return Report(Source(question, {}), used)
