#!/usr/bin/python3
"""Checks SciPy's hyp2f1, betainc and linprog over a grid of games. It needs the package alice."""
import itertools
import sys
from typing import Any

from scipy import optimize, special

import alice

COUNTS = (1, 2, 5, 10, 25, 50, 200)
TWO_BOXES = {"p": (0.01, 0.1, 0.3, 0.5, 0.7, 0.9, 0.99), "a": COUNTS, "b": COUNTS}


def summarise(title: str, report: alice.Report) -> None:
    if report.errors or report.worst is None:
        sys.exit(f"{title}: {report}")
    print(f"{title}: {report.wrong} of {report.checked} wrong;",
          f"fewest correct digits {report.rows[report.worst].correct_digits}")
    if not report:
        print(" ", str(report).splitlines()[1])


def minimax(**game: Any) -> tuple[float, float]:
    """By linprog: the value of a game, and the greatest probability in an optimal strategy."""
    payoffs = alice.matrix(**game).values.array()
    size = len(payoffs)
    found = optimize.linprog(
        c=[0] * size + [-1], A_ub=[[*-column, 1] for column in payoffs.T], b_ub=[0] * size,
        A_eq=[[1] * size + [0]], b_eq=[1], bounds=[(0, None)] * size + [(None, None)])
    return float(found.x[-1]), float(max(found.x[:-1]))


def main() -> None:
    summarise("hyp2f1, as in two-box means", alice.check(
        lambda p, a, b: special.hyp2f1(a + b + 1, 2, a + 2, p),
        "eval hyp2f1 {a}+{b}+1 2 {a}+2 {p}", grid=TWO_BOXES, as_doubles=True))
    summarise("betainc, as in two-box payoffs", alice.check(
        lambda p, a, b: special.betainc(a, b, p),
        "eval betainc {a} {b} {p}", grid=TWO_BOXES, as_doubles=True))
    summarise("linprog, values with separate throws", alice.check(
        lambda p, q, n: minimax(p=p, q=q, n=n, throws="separate")[0],
        "solve -p {p} -q {q} -n {n} --throws separate",
        grid=[{"p": p, "q": q, "n": n}
              for p, q in itertools.permutations((0.1, 0.4, 0.75), 2) for n in (3, 8, 15)]))
    summarise("linprog, the likeliest allocation's probability", alice.check(
        lambda p, n: minimax(p=p, n=n, throws="common")[1],
        "solve -p {p} -n {n} --throws common", field="strategy.0.probability",
        grid={"p": ("6:3:1", "7:2:1", "9:5:4", "zipf:4"), "n": (4, 5, 6, 7)}))


if __name__ == "__main__":
    main()
