"""Evaluates a printed formula, or a closed form of alice's, in rational arithmetic."""
import ast
import math
import operator
from collections.abc import Callable, Mapping
from fractions import Fraction

from program import Program

OPERATORS: dict[type, Callable[[Fraction, Fraction], Fraction]] = {
    ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul,
    ast.Div: operator.truediv, ast.Pow: operator.pow}


def multinomial(top: Fraction, *parts: Fraction) -> Fraction:
    return Fraction(math.factorial(int(top)),
                    math.prod(math.factorial(int(part)) for part in parts))


def evaluate(alice: Program, formula: str, point: Mapping[str, str]) -> Fraction:
    """Besides + - * / ^ there are min, the multinomial C(top, parts...), sum(i, from, to, term),
    and, to 60 digits from alice, the beta function I(x, a, b) and the 2F1 F(a, b, c, z)."""

    def special(name: str, *arguments: Fraction) -> Fraction:
        return Fraction(alice.run(f"eval {name}", *map(str, arguments), "--digits=60",
                                  "--format=expr"))

    functions: dict[str, Callable[..., Fraction]] = {
        "min": min, "C": multinomial, "F": lambda *given: special("hyp2f1", *given),
        "I": lambda x, a, b: special("betainc", a, b, x)}

    def value(node: ast.expr, known: Mapping[str, str]) -> Fraction:
        if isinstance(node, ast.Constant) and isinstance(node.value, int):
            return Fraction(node.value)
        if isinstance(node, ast.Name):
            return Fraction(known[node.id])
        if isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub):
            return -value(node.operand, known)
        if isinstance(node, ast.BinOp):
            return OPERATORS[type(node.op)](value(node.left, known), value(node.right, known))
        if not isinstance(node, ast.Call):
            raise ValueError(f"cannot evaluate {ast.unparse(node)}")
        if ast.unparse(node.func) != "sum":
            return functions[ast.unparse(node.func)](*(value(each, known) for each in node.args))
        index, first, last, term = node.args
        indices = range(int(value(first, known)), int(value(last, known)) + 1)
        return sum((value(term, {**known, ast.unparse(index): str(i)}) for i in indices),
                   Fraction(0))

    return value(ast.parse(f"({formula.replace('^', '**')})", mode="eval").body, point)
