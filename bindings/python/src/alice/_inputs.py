"""Python's objects as the library's text. NumPy, pandas and SymPy are known by their attributes."""
import math
import re
import unicodedata
from collections.abc import Iterable, Mapping, Set
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple, SupportsFloat, TypeAlias

from ._declarations import Option
from ._errors import InvalidError

NUMERAL = re.compile(r"[-+]?(\d+/\d+|(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?)", re.ASCII)
LABELS = {"p": "labels", "q": "opponent-labels"}


class Prefixed(NamedTuple):
    """Numbers that the library reads after a word, as in weights:6,3,1."""

    prefix: str
    numbers: Any


Input: TypeAlias = str | SupportsFloat | Iterable[Any]


def weights(numbers: Input) -> Prefixed:
    """For p= or q=: counts or other weights, which are scaled to sum to 1."""
    return Prefixed("weights", numbers)


def dirichlet(parameters: Input) -> Prefixed:
    """For p=: unknown probabilities, drawn once from this Dirichlet distribution."""
    return Prefixed("dirichlet", parameters)


def observed(counts: Input) -> Prefixed:
    """For p=: unknown probabilities, after these counts of throws."""
    return Prefixed("observed", counts)


def numeral(x: Any) -> str:
    """A float means the decimal that it prints as."""
    if isinstance(x, float):
        if not math.isfinite(x):
            raise InvalidError(f"{x} is not a finite number")
        return float.__repr__(x)
    if type(x) is int:
        return str(x) if x.bit_length() < 2000 else f"{Decimal(x):f}"  # str has a limit
    if isinstance(x, Fraction):
        return f"{numeral(int(x.numerator))}/{numeral(int(x.denominator))}"
    text = str(x)
    if isinstance(x, str) or not NUMERAL.fullmatch(text):
        raise InvalidError(f"{x!r:.80} is not a finite real number")
    return text


def read_fraction(text: str) -> Fraction:
    """Fraction(text), without Python's limit on digits."""
    numerator, _, denominator = text.partition("/")
    return Fraction(Decimal(numerator)) / Fraction(Decimal(denominator or 1))


def is_list(x: Any) -> bool:
    if isinstance(x, (str, int, float)):
        return False
    return isinstance(x, (tuple, list)) or (
        isinstance(x, Iterable) and not isinstance(x, bytes) and getattr(x, "ndim", 1) > 0)


def split_names(x: Any) -> tuple[list[str] | None, list[Any]]:
    """The labels, if any, and the entries. The default index of a Series labels nothing."""
    if isinstance(x, (tuple, list)):
        return None, list(x)
    if isinstance(x, Mapping):
        return [str(name) for name in x], list(x.values())
    if isinstance(x, Set):
        raise InvalidError("a set has no order; give a list")
    if hasattr(x, "iloc"):
        rows = list(x.to_numpy())
        if x.ndim == 2:
            is_named = type(x.columns).__name__ != "RangeIndex"
            return None, [dict(zip(x.columns, row)) for row in rows] if is_named else rows
        is_default = type(x.index).__name__ == "RangeIndex" and x.index.name is None \
            and list(x.index) == list(range(len(x)))
        return None if is_default else [str(name) for name in x.index], rows
    return None, list(x)


def quoted(labels: Iterable[Any]) -> str:
    return ",".join('"' + str(label).replace('"', '""') + '"' for label in labels)


def library_name(name: str) -> str:
    """The library reads α₁ as alpha1."""
    def spell(letter: re.Match[str]) -> str:
        *kind, word = unicodedata.name(letter[0]).lower().replace("lamda", "lambda").split()
        return word.title() if "capital" in kind else word
    return re.sub("[Α-Ωα-ω]", spell, unicodedata.normalize("NFKC", name))


class Reader:
    """Reads the arguments of one question, and remembers its SymPy symbols."""

    def __init__(self) -> None:
        self.symbols: dict[str, Any] = {}

    def expression(self, x: Any) -> str:
        from sympy import Symbol, preorder_traversal
        for part in preorder_traversal(x):
            if part.is_Symbol:
                name = library_name(part.name)
                if not re.fullmatch(r"(?![dD]\d+$)[A-Za-z]\w*", name, re.ASCII):
                    raise InvalidError(f"the symbol '{part.name}' needs a plainer name")
                if self.symbols.setdefault(name, part) != part:
                    raise InvalidError(f"two different symbols are named '{name}'")
            elif not (part.is_Rational or part.is_Float or part.is_Add or part.is_Mul
                      or part.is_Pow and part.exp.is_Integer):
                raise InvalidError(f"{part} is not a rational number or a rational function")
        plain = x.xreplace({part: Symbol(name) for name, part in self.symbols.items()})
        return str(plain).replace(" ", "")

    def entry(self, x: Any) -> str:
        if isinstance(x, str):
            return x
        if isinstance(x, (int, float)) or not (hasattr(x, "free_symbols") or hasattr(x, "_sympy_")):
            return numeral(x)
        if NUMERAL.fullmatch(text := str(x)):
            return text
        return self.expression(x if hasattr(x, "free_symbols") else x._sympy_())

    def entries(self, xs: list[Any]) -> list[str]:
        if not xs:
            raise InvalidError("a list is empty")
        for x in xs:
            if is_list(x) or isinstance(x, str) and re.search("[,;:=]", x):
                raise InvalidError(f"an entry of a list must be one number, not {x!r:.80}")
        return [self.entry(x) for x in xs]

    def text(self, x: Any) -> str:
        """A number or a list. Names, as of an allocation's counts, go before equals signs."""
        if not is_list(x):
            return self.entry(x)
        names, xs = split_names(x)
        texts = self.entries(xs)
        return ",".join(map("{}={}".format, names, texts) if names else texts)

    def words(self, given: Iterable[Any]) -> list[str]:
        """A list of lists is several words."""
        found = []
        for x in given:
            names, rows = split_names(x) if is_list(x) else (None, None)
            if rows and not names and is_list(rows[0]):
                found += [self.text(row) for row in rows]
            else:
                found.append(self.text(x if names or rows is None else rows))
        return found

    def probabilities(self, x: Any) -> tuple[str, list[str] | None]:
        prefix, x = (x.prefix + ":", x.numbers) if isinstance(x, Prefixed) else ("", x)
        if not is_list(x):
            return prefix + self.entry(x), None
        names, xs = split_names(x)
        text = ",".join(self.entries(xs))
        # A lone number would mean two boxes.
        return prefix + text + "x1" * (len(xs) == 1 and bool(NUMERAL.fullmatch(text))), names

    def options(self, given: Mapping[str, Any],
                declared: Mapping[str, Option]) -> list[tuple[str, str | None]]:
        found: list[tuple[str, str | None]] = []
        for keyword, x in given.items():
            if x is None or x is False:
                continue
            option = declared[keyword]
            if option.argument is None or option.argument == "FILE":
                if option.argument is None and x not in (0, 1):
                    raise InvalidError(f"{keyword} is True or False, not {x!r:.80}")
                if x:
                    found.append((option.name, None))
            elif keyword in LABELS:
                text, names = self.probabilities(x)
                found.append((option.name, text))
                if names:
                    found.append((LABELS[keyword], quoted(names)))
            elif not is_list(x):
                found.append((option.name, self.entry(x)))
            elif option.argument == "NAMES":
                found.append((option.name, quoted(split_names(x)[1])))
            else:
                names, xs = split_names(x)
                if names:
                    raise InvalidError(f"{keyword} takes no names; give its entries in order")
                is_range = re.search(r"\w\.\.\w", option.argument)
                found.append((option.name, (".." if is_range else ",").join(self.entries(xs))))
        return found
