"""Exhaustive evaluation in floats: every allocation is scored, by quadrature or by series.

Usage: exhaustive.py WEIGHTS COUNTERS RULE. Prints the allocations that optimal play uses.
"""
import sys
from functools import lru_cache
from itertools import combinations
from typing import Any

import numpy as np
from scipy.optimize import linprog
from scipy.stats import binom, poisson

STEP = 0.08
CHUNK = 4096
TOLERANCE = 1e-9

WEIGHTS = np.array(sys.argv[1].split(":"), float)
P, N, RULE = WEIGHTS / WEIGHTS.sum(), int(sys.argv[2]), sys.argv[3]
HORIZON = (2 * N + 30) / P.min()
TIMES = np.exp(np.arange(np.log(N / 30), np.log(HORIZON), STEP))
THROWS = np.arange(int(HORIZON / 8))
COUNTS = np.arange(N + 1)[:, None]
CLEAR = [poisson.sf(COUNTS - 1, p * TIMES) for p in P]
DENSITY = [STEP * COUNTS * poisson.pmf(COUNTS, p * TIMES) for p in P]


def all_allocations() -> Any:
    bars = np.array(list(combinations(range(N + len(P) - 1), len(P) - 1)))
    return np.diff(bars, prepend=-1, append=N + len(P) - 1) - 1


def finishing(rows: Any) -> Any:
    clear = np.prod([CLEAR[i][rows[:, i]] for i in range(len(P))], axis=0)
    return clear @ TIMES


def common(rows: Any, other: Any) -> Any:
    clear, payoff = np.ones((len(rows), len(TIMES))), np.zeros((len(rows), len(TIMES)))
    for i, theirs in enumerate(other):
        most, sign = np.maximum(rows[:, i], theirs), np.sign(theirs - rows[:, i])[:, None]
        payoff = payoff * CLEAR[i][most] + sign * clear * DENSITY[i][most]
        clear = clear * CLEAR[i][most]
    return payoff.sum(axis=1)


@lru_cache(maxsize=None)
def split(box: int, count: int) -> Any:
    """The chance that the throws of a column clear the box and leave those of a row."""
    hits = THROWS[None, :] - THROWS[:, None]
    return binom.pmf(hits, THROWS[None, :], min(P[box] / P[box:].sum(), 1)) * (hits >= count)


def cleared_by(rows: Any) -> Any:
    """The chance that t throws clear each row, for each t that matters to a good opponent."""
    done = np.tile(THROWS == 0, (len(rows), 1)).astype(float)
    for i in reversed(range(len(P))):
        for count in np.unique(rows[:, i]):
            chosen = rows[:, i] == count
            done[chosen] = done[chosen] @ split(i, count)
    return done


def separate(rows: Any, other: Any) -> Any:
    done = cleared_by(np.vstack([rows, other]))
    ends = np.diff(done[-1], prepend=0, append=1)
    return done[:-1] @ (ends[:-1] + ends[1:]) + ends[-1] - 1


def optimal(rows: Any) -> Any:
    chunks = np.array_split(rows, len(rows) // CHUNK + 1)
    pool = [int(np.concatenate([finishing(chunk) for chunk in chunks]).argmax())]
    columns, chances = [], np.ones(1)
    payoff = common if RULE == "common" else separate
    while RULE != "expectation":
        columns.append(np.concatenate([payoff(chunk, rows[pool[-1]]) for chunk in chunks]))
        table = np.array(columns).T
        chances = linprog(np.zeros(len(pool)), A_ub=table[pool], b_ub=[TOLERANCE] * len(pool),
                          A_eq=[[1] * len(pool)], b_eq=[1]).x
        reply = int((table @ chances).argmax())
        if reply in pool:
            break
        pool.append(reply)
    return rows[np.array(pool)[chances > 1e-5]]


if __name__ == "__main__":
    for allocation in optimal(all_allocations()):
        print(*allocation, sep=",")
