"""Answers, with the shape of their JSON."""
import re
from typing import Any, Iterator

from . import _core
from ._errors import InvalidError, with_keywords
from ._plot import Figure, figure_of
from ._questions import Source
from ._values import Value

USUAL_FORMATS = "text", "json", "csv", "latex", "expr"  # every answer has what these need
LONGEST_LATEX_SHOWN = 20_000


def wrap(item: Any, source: Source, path: str) -> Any:
    if item is ...:
        return Value(source, path)
    if type(item) is dict:
        return Record(item, source, path + ".")
    if type(item) is list:
        return Rows([wrap(member, source, f"{path}.{i}") for i, member in enumerate(item)])
    return item


def plain(item: Any, exact: bool) -> Any:
    """A cell of a table."""
    if isinstance(item, Value):
        return item.native() if exact else item if item.symbols else float(item)
    if isinstance(item, Record):
        return {name: plain(item[name], exact) for name in item}
    return [plain(member, exact) for member in item] if isinstance(item, list) else item


class Rows(list[Any]):
    """A list in an answer."""

    def frame(self, exact: bool = False) -> Any:
        """A pandas DataFrame of floats, or with exact=True of each value's native()."""
        import pandas
        rows = plain(self, exact)
        is_flat = not any(isinstance(row, dict) for row in rows)
        return pandas.DataFrame(rows if is_flat else [row or {} for row in rows])

    def array(self, exact: bool = False) -> Any:
        """The same for a list of numbers or a matrix, in NumPy."""
        import numpy
        return numpy.array(plain(self, exact))


class Record:
    """Fields, as attributes or by key. Write from_ for from. It is no Mapping, whose methods would
    hide fields such as values."""

    def __init__(self, tree: dict[str, Any], source: Source, prefix: str) -> None:
        self._tree = tree
        self._source = source
        self._prefix = prefix

    def __getitem__(self, name: str) -> Any:
        return getattr(self, name) if name in self._tree else self._tree[name]

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        key = name.removesuffix("_")
        if key not in self._tree:
            raise AttributeError(f"there is no field '{key}', only {', '.join(self._tree)}")
        item = self.__dict__[name] = wrap(self._tree[key], self._source, self._prefix + key)
        return item

    def keys(self) -> list[str]:
        return list(self._tree)

    def __iter__(self) -> Iterator[str]:
        return iter(self._tree)

    def __len__(self) -> int:
        return len(self._tree)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._tree]

    def __repr__(self) -> str:
        return f"({', '.join(f'{name}={self[name]!r}' for name in self)})"


class Answer(Record):
    """The result of a command."""

    def __init__(self, source: Source) -> None:
        super().__init__(source.tree, source, "")

    @property
    def notes(self) -> list[str]:
        """Remarks, such as that rounded decimals were taken as weights."""
        return with_keywords(self._source.notes).splitlines()

    @property
    def attachment(self) -> str | None:
        """The certificate or script, if one was asked for."""
        return self._source.attachment

    def render(self, format: str = "text", field: str | None = None) -> str:
        """What the program prints with --format, and with --field if that is given."""
        question = self._source.question
        if field is not None:
            return self._source.field(field, "expr" if format == "text" else format)
        if format in USUAL_FORMATS and not question.fields:
            return _core.render(self._source.handle, format, None)
        again = Source(question._replace(fields=[], formats=[format]), {})
        return _core.render(again.handle, format, None)

    def frame(self, exact: bool = False) -> Any:
        """The answer's table as a pandas DataFrame: its matrix, or else its first list of records,
        or else one row of its values. See Rows.frame."""
        if "strategies" in self._tree and "values" in self._tree:
            table = self.values.frame(exact)
            table.index = table.columns = [",".join(map(str, each)) for each in self.strategies]
            return table
        for name, item in self._tree.items():
            if type(item) is list and item and type(item[0]) is dict:
                return self[name].frame(exact)
        values = {name: item for name, item in self._tree.items() if item is ...}
        if not values:
            raise InvalidError("this answer has no table; take frame() of one of its lists")
        return Rows([Record(values, self._source, "")]).frame(exact)

    def plot(self, **options: Any) -> Figure:
        """The picture of this question. The options are those of alice plot, such as title."""
        return figure_of(self._source.question, options)

    def __repr__(self) -> str:
        if self._source.question.fields:
            return super().__repr__()
        return "\n".join([self.render().rstrip("\n"), *(f"Note: {note}" for note in self.notes)])

    def _repr_latex_(self) -> str | None:
        if self._source.question.fields:
            return None
        text = re.sub(r"(?m)^%.*\n", "", self.render("latex"))
        text = re.sub(r"(?m)^\\[\[\]]", "$$", text)
        return text if 0 < len(text) <= LONGEST_LATEX_SHOWN else None
