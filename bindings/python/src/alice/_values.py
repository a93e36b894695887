"""Numbers and closed forms. They stay in the library, and are converted on demand."""
import math
import operator
from contextlib import suppress
from fractions import Fraction
from numbers import Rational
from typing import Any, Callable, NamedTuple

from . import _core
from ._errors import InvalidError, LimitError, UndecidedError
from ._inputs import NUMERAL, is_list, library_name, numeral, read_fraction
from ._questions import Source

KINDS = "rational", "infinite", "closed form", "algebraic", "enclosed"
LONGEST_FRACTION_SHOWN = 60
SLACK_OF_FLOATS = Fraction(1, 10 ** 12)


class Enclosure(NamedTuple):
    """Two rationals between which a number is proved to lie."""

    lower: Fraction
    upper: Fraction

    def __contains__(self, x: Any) -> bool:
        return bool(self.lower <= x <= self.upper)


def to_fraction(x: Any) -> Fraction:
    if isinstance(x, Value):
        return x.fraction()
    if isinstance(x, Fraction):
        return x
    return read_fraction(x if isinstance(x, str) and NUMERAL.fullmatch(x) else numeral(x))


def hexadecimal(x: Fraction) -> tuple[str, str]:
    return f"{x.numerator:x}", f"{x.denominator:x}"


def is_exact(x: Any) -> bool:
    if isinstance(x, Value):
        return x.kind == "rational"
    return isinstance(x, (Rational, str)) or "/" in str(x)


def to_float(x: Fraction) -> float:
    try:
        return float(x)
    except OverflowError:
        return math.inf if x > 0 else -math.inf


def arithmetic(combine: Callable[[Any, Any], Any]) -> tuple[Any, Any]:
    return (lambda x, y: combine(x.native(), y.native() if isinstance(y, Value) else y),
            lambda x, y: combine(y, x.native()))


class Value:
    """A number or a closed form. Its fields in the JSON answer, such as decimal, exact, short and
    polynomial, are attributes."""

    __slots__ = "_source", "_path"

    def __init__(self, source: Source, path: str) -> None:
        self._source = source
        self._path = path

    @property
    def _place(self) -> tuple[object, str]:
        return self._source.handle, self._path

    @property
    def kind(self) -> str:
        """One of rational, infinite, closed form, algebraic and enclosed."""
        kind = _core.describe(self._place)[0]
        return KINDS[kind] if kind < len(KINDS) else "closed form"

    @property
    def symbols(self) -> tuple[str, ...]:
        """The symbols of a closed form, in the order typed."""
        return tuple(_core.describe(self._place)[1])

    def __getattr__(self, name: str) -> str:
        if not name.startswith("_") and name.isidentifier():
            with suppress(InvalidError):
                return self._source.field(f"{self._path}.{name}")
        raise AttributeError(f"this value has no '{name}'")

    def fraction(self) -> Fraction:
        """The exact value of a rational."""
        if self.symbols:
            raise InvalidError(f"this depends on {', '.join(self.symbols)}; call it at a point")
        return Fraction(*_core.evaluate(self._place, []))

    def __float__(self) -> float:
        """The nearest float to an exact number, or to the middle of an enclosure."""
        return _core.nearest(self._place)

    def enclosure(self) -> Enclosure:
        """Bounds on a finite number, which agree to about the digits asked for."""
        if self.kind == "rational":
            return Enclosure(self.fraction(), self.fraction())
        return Enclosure(*(read_fraction(self._source.field(f"{self._path}.{end}"))
                           for end in ("lower", "upper")))

    def sympy(self) -> Any:
        """An expression in the symbols that the question had, a Rational, a CRootOf, or oo. A
        number that is only enclosed gives a Float of its certified digits."""
        import sympy
        from ._expressions import to_sympy
        kind = self.kind
        if kind == "closed form":
            return to_sympy(str(self), self._source.symbols)
        if kind == "rational":
            return sympy.Rational(*_core.evaluate(self._place, []))
        if kind == "infinite":
            return sympy.oo
        if kind == "algebraic" and hasattr(self, "polynomial"):
            polynomial = sympy.Poly(to_sympy(self.polynomial, {}))
            upper = sympy.Rational(self.enclosure().upper)
            return sympy.CRootOf(polynomial, polynomial.count_roots(None, upper) - 1)
        digits = self.decimal.partition("e")[0].replace(".", "").lstrip("-0")
        return sympy.Float(self.decimal, max(len(digits), 1))

    _sympy_ = sympy

    def native(self) -> Any:
        """A Fraction if it is rational, SymPy's if it is a closed form, and otherwise a float."""
        if self.symbols:
            return self.sympy()
        return self.fraction() if self.kind == "rational" else float(self)

    def _bare_symbols(self) -> list[list[str]]:
        """The lists of symbols that are understood to sum to 1."""
        game = self._source.tree.get("game", {})
        return [game[player] for player, miss in (("p", "miss"), ("q", "q_miss"))
                if player in game and miss not in game
                and all(chance.isidentifier() for chance in game[player])]

    def _at(self, given: dict[str, Any]) -> Fraction | float:
        exact = all(map(is_exact, given.values()))
        point = {name: to_fraction(float(x) if isinstance(x, Value) and not is_exact(x) else x)
                 for name, x in given.items()}
        for *others, last in self._bare_symbols():
            if all(name in point for name in others):
                rest = Fraction(1) - sum(point[name] for name in others)
                if abs(point.setdefault(last, rest) - rest) > (0 if exact else SLACK_OF_FLOATS):
                    raise InvalidError(f"{', '.join(others)} and {last} must sum to 1")
                # Weights leave a small last probability its digits, which 1 - sum would not.
                total = 1 - rest + point[last]
                point.update({name: point[name] / total for name in (*others, last)})
        if missing := [name for name in self.symbols if name not in point]:
            raise TypeError(f"no number is given for {', '.join(missing)}")
        value = Fraction(*_core.evaluate(self._place,
                                         [hexadecimal(point[name]) for name in self.symbols]))
        return value if exact else to_float(value)

    def __call__(self, *in_order: Any, **by_name: Any) -> Any:
        """A closed form at a point: a Fraction if the point is exact, and otherwise the float
        nearest to the exact value. Arrays are broadcast. A number gives itself."""
        symbols = self.symbols
        if not symbols:
            return self.native() if all(map(is_exact, [*in_order, *by_name.values()])) \
                else float(self)
        given = dict(zip(symbols, in_order))
        for name, x in by_name.items():
            if library_name(name) in given or library_name(name) not in symbols:
                raise TypeError(f"'{name}' is given twice, or is not among {', '.join(symbols)}")
            given[library_name(name)] = x
        if len(in_order) > len(symbols):
            raise TypeError(f"there are more numbers than the symbols {', '.join(symbols)}")
        if not any(map(is_list, given.values())):
            return self._at(given)
        import numpy
        points = numpy.broadcast(*given.values())
        return numpy.array([self._at(dict(zip(given, point))) for point in points]).reshape(
            points.shape)

    def _sign_against(self, other: Any) -> int:
        """The sign of self - other, proved."""
        if isinstance(other, Value) and other.kind == "infinite":
            other = math.inf
        if isinstance(other, float) and math.isinf(other):
            return 0 if self.kind == "infinite" and other > 0 else -1 if other > 0 else 1
        if self.kind == "infinite":
            return 1
        if not isinstance(other, Value) or other.kind == "rational":
            return _core.compare(self._place, hexadecimal(to_fraction(other)))
        if self.kind == "rational":
            return -other._sign_against(self)
        ours, theirs = self.enclosure(), other.enclosure()
        if ours.lower > theirs.upper or ours.upper < theirs.lower:
            return 1 if ours.lower > theirs.upper else -1
        # An enclosure of a root holds no other root of its polynomial.
        if self._place == other._place or (
                (all(x in ours for x in theirs) or all(x in theirs for x in ours))
                and getattr(self, "polynomial", 0) == getattr(other, "polynomial", 1)):
            return 0
        raise UndecidedError("the two enclosures overlap; ask for more digits")

    def __eq__(self, other: object) -> bool:
        if self.symbols or isinstance(other, Value) and other.symbols:
            return isinstance(other, Value) and bool(self.symbols and other.symbols) and (
                str(self) == str(other) or (self.sympy() - other.sympy()).cancel() == 0)
        if not isinstance(other, (Value, Rational, float)):
            return NotImplemented
        return not (isinstance(other, float) and math.isnan(other)) \
            and self._sign_against(other) == 0

    def __lt__(self, other: Any) -> bool:
        return self._sign_against(other) < 0

    def __le__(self, other: Any) -> bool:
        return self._sign_against(other) <= 0

    def __gt__(self, other: Any) -> bool:
        return self._sign_against(other) > 0

    def __ge__(self, other: Any) -> bool:
        return self._sign_against(other) >= 0

    def __bool__(self) -> bool:
        return self != 0

    __add__, __radd__ = arithmetic(operator.add)
    __sub__, __rsub__ = arithmetic(operator.sub)
    __mul__, __rmul__ = arithmetic(operator.mul)
    __truediv__, __rtruediv__ = arithmetic(operator.truediv)
    __pow__, __rpow__ = arithmetic(operator.pow)

    def __neg__(self) -> Any:
        return -self.native()

    def __abs__(self) -> Any:
        return abs(self.native())

    def __str__(self) -> str:
        """The short closed form, the fraction, or else the decimal."""
        if self.symbols and (short := getattr(self, "short", "")):
            return short
        return self._source.field(self._path)

    def __format__(self, specification: str) -> str:
        return format(float(self), specification) if specification else str(self)

    def __repr__(self) -> str:
        try:
            text = str(self)
            return text if self.symbols or len(text) <= LONGEST_FRACTION_SHOWN else self.decimal
        except LimitError:
            return f"<{self.kind}, too long to show>"

    def _repr_latex_(self) -> str:
        is_fraction = self.kind == "rational" and "/" in repr(self)
        return f"${self._source.field(self._path + '.exact' * is_fraction, 'latex')}$"
