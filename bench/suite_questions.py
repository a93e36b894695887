"""Times, races of many and replies, beside a NumPy simulation of a million games."""
import json
import random
import sys
from typing import Callable, Sequence

from jobs import PEERS, Job, Peer

WEIGHTS = [1, 2, 3, 4, 5, 6, 5, 4, 3, 2, 1]
DICE = ":".join(map(str, WEIGHTS))
MEGABYTES = 1000
NOISE = 0.003  # six standard errors of a simulated chance
THROWS = ("common", "separate", "turns")


def classroom(players: int) -> list[str]:
    """Different allocations of 12 counters, each placed by a throw of the dice."""
    rng = random.Random(1)
    allocations: dict[str, None] = {}
    while len(allocations) < players:
        boxes = rng.choices(range(len(WEIGHTS)), WEIGHTS, k=12)
        allocations[",".join(str(boxes.count(box)) for box in range(len(WEIGHTS)))] = None
    return list(allocations)


def same_chances(rows: str, key: str) -> Callable[[str, str], bool]:
    def agrees(ours: str, theirs: str) -> bool:
        return all(abs(float(row[key]["decimal"]) - float(simulated)) < NOISE
                   for row, simulated in zip(json.loads(ours)[rows], theirs.split(), strict=True))
    return agrees


def same_median(ours: str, theirs: str) -> bool:
    median: int = json.loads(ours)["rows"][0]["throws"]
    return abs(median / float(theirs) - 1) < 3 * NOISE


def simulation(agrees: Callable[[str, str], bool], *arguments: str) -> list[Peer]:
    return [Peer("NumPy, a million games", [sys.executable, str(PEERS / "simulate.py"), *arguments],
                 agrees=agrees)]


def job(name: str, question: str, seconds: float, peers: Sequence[Peer] = ()) -> Job:
    return Job(name, [*question.split(), "-f", "json"], target_seconds=seconds,
               target_megabytes=MEGABYTES, peers=peers)


def times(name: str, weights: str, allocation: str, throws: int) -> list[Job]:
    game, played = f"-p {weights} {allocation}", (weights, "separate", allocation)
    return [job(f"quantile, {name}", f"quantile {game}", 0.5, simulation(same_median, *played)),
            job(f"cdf, {name}", f"cdf {game} --at {throws} --decimal-only", 0.5,
                simulation(same_chances("rows", "cdf"), *played, "--within", str(throws)))]


def race(players: int, throws: str, exact: bool, seconds: float) -> Job:
    allocations = classroom(players)
    line = f"race -p 2d6 --throws {throws} {' '.join(allocations)}"
    return job(f"race, 2d6, 12 counters, {players} players, {throws}{', exact' * exact}",
               line if exact else f"{line} --decimal-only", seconds,
               simulation(same_chances("players", "share"), DICE, throws, *allocations))


JOBS = [
    *times("2d6, 1000 counters", DICE, "20,50,80,111,150,178,150,111,80,50,20", 1300),
    *times("682 equal boxes", ":".join("1" * 682), ",".join("1" * 682), 5000),
    *times("one drop at 1e-9", "1:999999999", "1,0", 10**9),
    *(race(30, throws, False, 2) for throws in THROWS),
    race(6, "common", True, 1),
    *(job(f"reply, 2d6, 12 counters, 4 opponents, {throws}",
          f"reply -p 2d6 -n 12 --throws {throws} {' '.join(classroom(4))} --decimal-only", 10)
      for throws in THROWS),
    *(job(f"reply, 2d6, 36 counters, 1 opponent, {throws}",
          f"reply -p 2d6 -n 36 --throws {throws} {','.join(map(str, WEIGHTS))}", 0.5)
      for throws in THROWS),
    job("best -p 2d6 -n 100 --within 160", "best -p 2d6 -n 100 --within 160", 1),
]
