"""The paper's recursion in SymPy: the separate-throw payoff for two boxes, as a closed form."""
import sys
from functools import lru_cache
from typing import Any

from sympy import QQ, field

_, P = field("p", QQ)
Hand = tuple[int, int]


def throws(hand: Hand) -> list[tuple[Any, Hand]]:
    return [(P, (max(hand[0] - 1, 0), hand[1])), (1 - P, (hand[0], max(hand[1] - 1, 0)))]


@lru_cache(maxsize=None)
def value(a: Hand, b: Hand) -> Any:
    if not any(a) or not any(b):
        return any(b) - any(a)
    moves = [(p * q, x, y) for p, x in throws(a) for q, y in throws(b) if (x, y) != (a, b)]
    return sum(chance * value(x, y) for chance, x, y in moves) / sum(move[0] for move in moves)


if __name__ == "__main__":
    a1, a2, b1, b2 = map(int, sys.argv[1:])
    print(str(value((a1, a2), (b1, b2)).as_expr()).replace("**", "^"))
