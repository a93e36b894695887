#!/usr/bin/python3
"""Checks SciPy's hyp2f1, betainc and linprog over a grid of games.

    python3 examples/check_scipy.py [PATH-TO-ALICE]
"""
import csv
import io
import itertools
import json
import subprocess
import sys
from typing import Any, Sequence

from scipy import optimize, special

ALICE = sys.argv[1] if len(sys.argv) > 1 else "alice"
CHANCES = (0.01, 0.1, 0.3, 0.5, 0.7, 0.9, 0.99)
COUNTS = (1, 2, 5, 10, 25, 50, 200)


def ask(*arguments: str, table: str = "") -> Any:
    run = subprocess.run([ALICE, *arguments, "--format", "json", "--quiet"], input=table,
                         stdout=subprocess.PIPE, text=True, check=False)
    if run.returncode > 1:
        sys.exit(f"alice {' '.join(arguments)} ended with status {run.returncode}")
    return json.loads(run.stdout)


def check(title: str, rows: Sequence[dict[str, object]], query: str, *options: str) -> None:
    """Judges each row's "value", and prints a summary."""
    table = io.StringIO()
    writer = csv.DictWriter(table, list(rows[0]))
    writer.writeheader()
    writer.writerows(rows)
    report = ask("check", "-", "--query", query, "--value", "value", *options,
                 table=table.getvalue())
    if report["errors"]:
        sys.exit(f"alice could not check every row of: {title}")
    worst = report["worst"]
    print(f"{title}: {report['wrong']} of {report['checked']} wrong;",
          f"fewest correct digits {worst['correct_digits']}")
    if report["wrong"]:
        index = worst["line"] - 2
        print(f"  {rows[index]} should be {report['rows'][index]['true']['decimal']}")


def minimax(*game: str) -> tuple[float, float]:
    """By linprog: the value of a game, and the greatest probability in an optimal strategy."""
    payoffs = [[float(entry["decimal"]) for entry in row]
               for row in ask("matrix", *game, "--digits", "17")["values"]]
    size = len(payoffs)
    found = optimize.linprog(
        c=[0] * size + [-1],
        A_ub=[[-row[reply] for row in payoffs] + [1] for reply in range(size)], b_ub=[0] * size,
        A_eq=[[1] * size + [0]], b_eq=[1], bounds=[(0, None)] * size + [(None, None)])
    return float(found.x[-1]), float(max(found.x[:-1]))


def main() -> None:
    grid = list(itertools.product(CHANCES, COUNTS, COUNTS))
    check("hyp2f1, as in two-box means",
          [{"a": a + b + 1, "c": a + 2, "z": p, "value": special.hyp2f1(a + b + 1, 2, a + 2, p)}
           for p, a, b in grid],
          "eval hyp2f1 {a} 2 {c} {z}", "--as-doubles")
    check("betainc, as in two-box payoffs",
          [{"a": a, "b": b, "x": p, "value": special.betainc(a, b, p)} for p, a, b in grid],
          "eval betainc {a} {b} {x}", "--as-doubles")
    check("linprog, values with separate throws",
          [{"p": p, "q": q, "n": n,
            "value": minimax("-p", p, "-q", q, "-n", str(n), "--throws", "separate")[0]}
           for p, q in itertools.permutations(("0.1", "0.4", "0.75"), 2) for n in (3, 8, 15)],
          "solve -p {p} -q {q} -n {n} --throws separate")
    check("linprog, the likeliest allocation's probability",
          [{"p": p, "n": n, "value": minimax("-p", p, "-n", str(n), "--throws", "common")[1]}
           for p in ("6:3:1", "7:2:1", "9:5:4", "zipf:4") for n in (4, 5, 6, 7)],
          "solve -p {p} -n {n} --throws common", "--field", "strategy.0.probability")


if __name__ == "__main__":
    main()
