"""The paper's experiment: first-step analysis in floats on a grid over p1 >= p2 >= p3.

Usage: map_grid.py COUNTERS RULE. Prints each optimal play and its share of the grid.
"""
import sys
from functools import lru_cache
from itertools import product
from typing import Any

import numpy as np

Allocation = tuple[int, ...]
SIDE = 100

# The centroids of the SIDE^2 equal triangles, and their probabilities.
BLEND = np.array([(i + d, j + d, SIDE - i - j - 2 * d) for d in (1 / 3, 2 / 3)
                  for i in range(SIDE) for j in range(SIDE) if i + j + 2 * d < SIDE]) / SIDE
P = (BLEND @ np.array([[1, 0, 0], [1 / 2, 1 / 2, 0], [1 / 3, 1 / 3, 1 / 3]])).T


def hit(a: Allocation, box: int) -> Allocation:
    return tuple(max(count - (i == box), 0) for i, count in enumerate(a))


@lru_cache(maxsize=None)
def mean(a: Allocation) -> Any:
    boxes = [i for i in range(3) if a[i]]
    if not boxes:
        return 0
    return (1 + sum(P[i] * mean(hit(a, i)) for i in boxes)) / sum(P[i] for i in boxes)


@lru_cache(maxsize=None)
def advantage(a: Allocation, b: Allocation, rule: str) -> Any:
    if rule == "expectation":
        return mean(b) - mean(a)
    if a == b or not any(a) or not any(b):
        return any(b) - any(a)
    throws = [(i, i, P[i]) for i in range(3)] if rule == "common" else [
        (i, j, P[i] * P[j]) for i in range(3) for j in range(3)]
    moves = [(i, j, chance) for i, j, chance in throws if a[i] or b[j]]
    total = sum(chance * advantage(hit(a, i), hit(b, j), rule) for i, j, chance in moves)
    return total / sum(chance for _, _, chance in moves)


def main() -> None:
    counters, rule = int(sys.argv[1]), sys.argv[2]
    everything = [a for a in product(range(counters + 1), repeat=3) if sum(a) == counters]
    candidates = [a for a in everything if a[0] >= a[1] >= a[2]]
    mixed = 1.0
    for a in candidates:
        opponents = [b for b in (everything if rule == "common" else candidates) if b != a]
        share = np.all([advantage(a, b, rule) > -1e-12 for b in opponents], axis=0).mean()
        mixed -= share
        print(",".join(map(str, a)), share)
    print("mixed", mixed)


if __name__ == "__main__":
    main()
