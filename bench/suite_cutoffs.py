"""Cutoffs, beside the paper's own method in R; and critical points and cutoffs in balls."""
import json
from typing import Optional, Sequence

from jobs import PEERS, Job, Peer

PEER_TOLERANCE = 1e-6


def mostly_agrees(ours: str, theirs: str) -> bool:
    """R skips the two outer cutoffs, and loses some of those next to them."""
    cutoffs = [float(value["decimal"]) for value in json.loads(ours)["cutoffs"][1:-1]]
    roots = theirs.split()
    matches = sum(root != "NA" and abs(float(root) - cutoff) < PEER_TOLERANCE
                  for root, cutoff in zip(roots, cutoffs))
    return len(roots) == len(cutoffs) and matches >= 0.8 * len(cutoffs)


def job(name: str, options: str, counters: int, seconds: Optional[float],
        peers: Sequence[Peer] = ()) -> Job:
    question = f"cutoffs {options} -f json -n".split()
    return Job(f"cutoffs of {name}, {counters} counters (then {10 * counters:,})",
               [*question, str(counters)], target_seconds=seconds, peers=peers,
               tenfold=[*question, str(10 * counters)])


def decimals(counters: int, rule: str, seconds: Optional[float] = None,
             peers: Sequence[Peer] = ()) -> Job:
    return job(f"p,1-p, {rule}, 30 digits", f"--by {rule} -d 30 --decimal-only", counters,
               seconds, peers)


def exact(family: str, counters: int, rule: str, seconds: Optional[float] = None) -> Job:
    return job(f"{family}, {rule}, exact", f"-p {family} --by {rule}", counters, seconds)


def in_balls(name: str, question: str, seconds: float) -> Job:
    return Job(f"in balls: {name}", f"{question} --decimal-only -d 20 -f json".split(),
               target_seconds=seconds, target_megabytes=1000)


def geometric(boxes: int) -> str:
    return ":".join(["1", "x"] + [f"x^{power}" for power in range(2, boxes)])


LOADED_SEVEN = "cutoffs -p 1:2:3:4:5:x:5:4:3:2:1 --range 3..12"

JOBS = [
    decimals(1000, "expectation", 2),
    decimals(1000, "common", 2),
    decimals(200, "expectation", peers=[
        Peer("R, hypergeo and uniroot", ["Rscript", str(PEERS / "cutoffs.R"), "200"],
             agrees=mostly_agrees, target_speedup=100)]),
    exact("p,1-p", 20, "expectation"),
    exact("p,1-p", 30, "separate", 10),
    exact("p,(1-p)/2,(1-p)/2", 7, "common", 10),
    exact("1:x:x^2", 7, "common"),
    exact("1:x:x^2", 7, "separate"),
    *(in_balls(f"critical, two boxes, 100,000 counters, {rule}",
               f"critical -p p --by {rule} 60000,40000 59999,40001", 0.5)
      for rule in ("expectation", "common")),
    in_balls("critical, two boxes, 1000 counters, separate",
             "critical -p p --by separate 600,400 599,401", 2),
    in_balls("cutoffs, two boxes, 300 counters, separate", "cutoffs -n 300 --by separate", 30),
    in_balls("critical, eight geometric boxes, 12 counters, separate",
             f"critical -p {geometric(8)} --by separate --range 0.3..0.95 "
             "5,3,2,1,1,0,0,0 4,3,2,1,1,1,0,0", 5),
    *(in_balls(f"cutoffs of a loaded seven, {counters} counters, {rule}",
               f"{LOADED_SEVEN} -n {counters} --by {rule}", 60)
      for rule, counters in (("expectation", 36), ("common", 11), ("separate", 11))),
    in_balls("cutoffs, six geometric boxes, 20 counters, expectation",
             f"cutoffs -p {geometric(6)} -n 20 --by expectation --range 0.2..0.95", 30),
]
