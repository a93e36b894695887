"""Plays a million games with NumPy: simulate.py WEIGHTS THROWS ALLOC... [--within TIME]

It prints the players' shares; or for one player the median number of throws, or her chance of being
clear in time. In Poisson time a box is cleared at a gamma variable, and the throws that fall in it
afterwards are Poisson, so no game is played throw by throw.
"""
import argparse

import numpy as np
from numpy.typing import NDArray

GAMES, BATCHES = 1_000_000, 50
Floats = NDArray[np.float64]
Counts = NDArray[np.int64]


def throws_to_clear(rng: np.random.Generator, p: Floats, counts: Counts, games: int) -> Counts:
    used = counts > 0
    cleared = rng.gamma(counts[used], 1 / p[used], (games, used.sum()))
    wasted = cleared.max(axis=1) - cleared @ p[used]
    throws: Counts = counts.sum() + rng.poisson(np.maximum(wasted, 0))
    return throws


def common_times(rng: np.random.Generator, p: Floats, allocs: Counts, games: int) -> Floats:
    times = np.zeros((len(allocs), games))
    for chance, counts in zip(p, allocs.T):
        waits = rng.exponential(1 / chance, (counts.max() + 1, games))
        waits[0] = 0
        times = np.maximum(times, waits.cumsum(axis=0)[counts])
    return times


def shares(rng: np.random.Generator, p: Floats, allocs: Counts, throws: str, games: int) -> Floats:
    if throws == "common":
        times = common_times(rng, p, allocs, games)
    else:
        times = np.array([throws_to_clear(rng, p, counts, games) for counts in allocs], dtype=float)
    if throws == "turns":
        times += np.arange(len(allocs))[:, None] / len(allocs)
    first = times == times.min(axis=0)
    result: Floats = (first / first.sum(axis=0)).mean(axis=1)
    return result


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("weights")
    parser.add_argument("throws")
    parser.add_argument("allocs", nargs="+")
    parser.add_argument("--within", type=float)
    options = parser.parse_args()
    p = np.array(options.weights.split(":"), dtype=float)
    p /= p.sum()
    allocs = np.array([text.split(",") for text in options.allocs], dtype=np.int64)
    rng, games = np.random.default_rng(1), GAMES // BATCHES
    if len(allocs) > 1:
        batches = [shares(rng, p, allocs, options.throws, games) for _ in range(BATCHES)]
        print(*np.mean(batches, axis=0))
        return
    throws = np.concatenate([throws_to_clear(rng, p, allocs[0], games) for _ in range(BATCHES)])
    print(np.median(throws) if options.within is None else np.mean(throws <= options.within))


if __name__ == "__main__":
    main()
