"""Checking and filling large tables of two-box means."""
import random
from functools import lru_cache
from pathlib import Path

from jobs import Job

ROWS = 100_000
QUERY = ["--query", "expect -p {p} {a},{b}"]


@lru_cache(maxsize=None)
def mean_throws(p: float) -> list[list[float]]:
    """By first-step analysis in doubles, as another tool would find them."""
    means = [[b / (1 - p) for b in range(51)]]
    for a in range(1, 51):
        row = [a / p]
        for b in range(1, 51 - a):
            row.append(1 + p * means[a - 1][b] + (1 - p) * row[b - 1])
        means.append(row)
    return means


def write_means(path: Path, rows: int) -> None:
    chance = random.Random(1)
    with path.open("w", encoding="ascii") as table:
        table.write("p,a,b,mean\n")
        for _ in range(rows):
            p = chance.randrange(1, 1000) / 1000
            a = chance.randrange(1, 50)
            b = chance.randrange(1, 51 - a)
            table.write(f"{p},{a},{b},{mean_throws(p)[a][b]!r}\n")


def prepare(folder: Path) -> None:
    write_means(folder / "means.csv", ROWS)
    write_means(folder / "few-means.csv", ROWS // 10)
    mean_throws.cache_clear()


def checking(name: str) -> list[str]:
    return ["check", name, *QUERY, "--value", "mean", "--field", "throws"]


JOBS = [
    Job("check 100,000 two-box means, up to 50 counters", checking("means.csv"),
        target_seconds=5, prepare=prepare),
    Job("the same, with each probability as a double", [*checking("means.csv"), "--as-doubles"]),
    Job("check 10,000 two-box means", checking("few-means.csv"), tenfold=checking("means.csv")),
    Job("batch of 100,000 two-box means", ["batch", "means.csv", *QUERY]),
]
