"""The paper's recursion in SymPy, with a symbol for each box: `mean A`, or `THROWS A B`."""
import sys
from functools import lru_cache
from typing import Any

from sympy import QQ, field

Hand = tuple[int, ...]
RULE = sys.argv[1]
HANDS = tuple(tuple(map(int, word.split(","))) for word in sys.argv[2:])
_, *FREE = field([f"p{i}" for i in range(1, len(HANDS[0]))], QQ)
CHANCES = [*FREE, 1 - sum(FREE)]


def after(hand: Hand, box: int) -> Hand:
    return tuple(count - (i == box and count > 0) for i, count in enumerate(hand))


@lru_cache(maxsize=None)
def value(*hands: Hand) -> Any:
    if not all(map(any, hands)):
        return any(hands[-1]) - any(hands[0])
    moves: list[tuple[Any, tuple[Hand, ...]]]
    if RULE == "separate":
        moves = [(p * q, (after(hands[0], i), after(hands[1], j)))
                 for i, p in enumerate(CHANCES) for j, q in enumerate(CHANCES)]
    else:
        moves = [(p, tuple(after(hand, i) for hand in hands)) for i, p in enumerate(CHANCES)]
    moves = [move for move in moves if move[1] != hands]
    total = int(RULE == "mean") + sum(chance * value(*state) for chance, state in moves)
    return total / sum(chance for chance, _ in moves)


if __name__ == "__main__":
    result = value(*HANDS) - (sum(HANDS[0]) if RULE == "mean" else 0)
    print(str(result.as_expr()).replace("**", "^"))
