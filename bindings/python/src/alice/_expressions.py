"""The library's expressions in SymPy. sympify would take beta, E and lambda for its own, and
overflow the stack on a long sum."""
import re
from decimal import Decimal
from typing import Any, Mapping

import sympy


def regularized_beta(a: Any, b: Any, x: Any) -> Any:
    return sympy.functions.special.beta_functions.betainc_regularized(a, b, 0, x)


FUNCTIONS = {"binomial": sympy.binomial, "betainc": regularized_beta}


class Parser:
    def __init__(self, text: str, symbols: Mapping[str, Any]) -> None:
        self.tokens: list[str] = ["", *reversed(re.findall(r"\w+|\S", text))]
        self.symbols = symbols

    def take(self, *choices: str) -> str:
        return self.tokens.pop() if self.tokens[-1] in choices else ""

    def need(self, token: str) -> None:
        if self.tokens.pop() != token:
            raise ValueError("the library wrote an expression that this package cannot read")

    def sum(self) -> Any:
        terms = [self.product()]
        while self.tokens[-1] in ("+", "-"):
            terms.append(self.product())
        return sympy.Add(*terms)

    def product(self) -> Any:
        factors = [-1 if self.take("+", "-") == "-" else 1, self.power()]
        while sign := self.take("*", "/"):
            factors.append(self.power() if sign == "*" else 1 / self.power())
        return sympy.Mul(*factors)

    def power(self) -> Any:
        if self.take("-"):
            return -self.power()
        base = self.atom()
        return base ** self.power() if self.take("^") else base

    def atom(self) -> Any:
        token = self.tokens.pop()
        if token.isdigit():
            return sympy.Integer(int(Decimal(token)))
        if token != "(" and not self.take("("):
            return self.symbols[token] if token in self.symbols else sympy.Symbol(token)
        arguments = [self.sum()]
        while self.take(","):
            arguments.append(self.sum())
        self.need(")")
        return arguments[0] if token == "(" else FUNCTIONS[token](*arguments)


def to_sympy(text: str, symbols: Mapping[str, Any]) -> Any:
    parser = Parser(text, symbols)
    expression = parser.sum()
    parser.need("")
    return expression
