"""What goes in, and what comes out."""
import math
from decimal import Decimal
from fractions import Fraction

import numpy
import pandas
import pytest
import sympy

import alice


def mean(allocation, p, **options):
    return alice.expect(allocation, p=p, **options).rows[0].throws


@pytest.mark.parametrize("p", [
    [0.7, 0.2, 0.1], numpy.array([0.7, 0.2, 0.1]), numpy.array([0.7, 0.2, 0.1], numpy.float32),
    pandas.Series([0.7, 0.2, 0.1]), (Fraction(7, 10), Decimal("0.2"), sympy.Rational(1, 10)),
    "7:2:1", alice.weights(numpy.array([14, 4, 2])), {"a": 0.7, "b,": 0.2, 'c"': 0.1}])
def test_probabilities(p):
    assert mean(numpy.array([2, 1, 0]), p).fraction() == Fraction(3335, 567)


def test_thirds_labels_and_lone_boxes():
    thirds = alice.expect((1, 1, 1), p=[1 / 3] * 3)
    assert thirds.rows[0].throws == Fraction(11, 2) and "weights" in thirds.notes[0]
    sales = pandas.Series({"north": 14, "a, b": 4, "east": 2})
    answer = alice.expect(pandas.Series({"a, b": 1, "north": 2}), p=sales / 20)
    assert answer.game.labels == list(sales.index) and answer.rows[0].allocation == (2, 1, 0)
    assert mean({7: 1}, "2d6") == 6 and mean([3], [1.0]) == 3 and mean([1], [0.5], misses=True) == 2
    assert len(alice.expect(numpy.array([[1, 2], [2, 1]]), (3, 0), p=0.4).rows) == 3


@pytest.mark.parametrize("p", [
    math.nan, [0.5, math.inf], True, [], {0.4, 0.6}, [[0.4], [0.6]], ["0.2,0.3"], b"0.4", 0.4j,
    [0.5, None], "@file", "9" * 10 ** 6, sympy.pi / 4, sympy.sqrt(2) / 2, sympy.Symbol("d6"),
    sympy.Symbol("1-p"), sympy.exp(-sympy.Symbol("t")), object(), "é" * 5000], ids=lambda p: "")
def test_what_would_be_misread_is_refused(p):
    with pytest.raises(alice.Error):
        mean((1, 1), p)


def test_a_null_character_does_not_end_the_input():
    with pytest.raises(ValueError):
        mean((1, 1), "0.4\0,0.6")


def test_numbers():
    assert float(mean((10, 0), 0.7)) == 100 / 7 and mean((10, 0), 0.7) * 7 == 100
    assert mean((1, 0), 0).kind == "infinite" and mean((1, 0), 0) == math.inf
    tiny = Fraction(1, 10 ** 5000)
    assert mean((1, 0), tiny).fraction() == 1 / tiny and float(mean((1, 0), tiny)) == math.inf


def test_certified_reals():
    root = alice.cutoffs(n=2, by="common").cutoffs[1]
    assert float(root) == math.sqrt(0.5) and root.decimal == "0.707106781186548"
    lower, upper = root.enclosure()
    assert lower ** 2 < Fraction(1, 2) < upper ** 2 and upper - lower < 1e-14
    assert lower < root < upper and root == root
    assert abs(root.sympy().n(30) - 1 / sympy.sqrt(2)).n(30) < 1e-29
    with pytest.raises(alice.InvalidError):
        root.fraction()
    ball = alice.eval("hyp2f1", 1, 1, 2, 0.5, digits=40).value  # 2 log 2
    assert Fraction(str(sympy.log(4).n(60))) in ball.enclosure() and 1.386 not in ball.enclosure()
    with pytest.raises(alice.UndecidedError):
        assert ball < alice.eval("hyp2f1", 1, 1, 2, 0.5).value


@pytest.mark.parametrize("name", ["p", "lambda", "E", "beta", "α"])
def test_closed_forms_have_the_users_symbols(name):
    x = sympy.Symbol(name, positive=True)
    assert (mean((1, 1), [x, 1 - x]).sympy() - (1 / x + 1 / (1 - x) - 1)).cancel() == 0


def test_closed_forms_at_a_point():
    value = alice.payoff((12, 8), (10, 10), p="p", throws="common").value
    for p in 1e-9, 0.3, 1 - 1e-9:
        exact = alice.payoff((12, 8), (10, 10), p=p, throws="common").value
        assert value(p) == float(exact) and value(p=Fraction(str(p))) == exact.fraction()
    assert value(numpy.array([[0.3], [0.4]])).tolist() == [[value(0.3)], [value(0.4)]]
    with pytest.raises(alice.UndefinedError):
        mean((1, 1), "p")(0)
    with pytest.raises(TypeError):
        value(q=0.3)


def test_formulas_in_general_counts():
    n, p = sympy.symbols("n p", positive=True)
    assert (mean((n, 1), p).sympy() - n / p - p ** n / (1 - p)).simplify() == 0
    value = alice.payoff(("a+n", "b"), ("a", "b+m"), p="p", throws="common").value
    point = {"a": 1, "n": 1, "b": 2, "m": 1, "p": 0.3}
    assert value(**point) == -0.3034 == pytest.approx(float(value.sympy().subs(point)))
    with pytest.raises(alice.InvalidError, match="from 1 up"):
        mean((n, 1), p)(n=0, p=0.5)


def test_bare_symbols_sum_to_one():
    form = mean((2, 1, 0), ["p1", "p2", "p3"])
    assert form(0.7, 0.2, 0.1) == form(0.7, 0.2) == 3335 / 567
    with pytest.raises(alice.InvalidError, match="sum to 1"):
        form(0.5, 0.2, 0.1)
