"""Cutoffs, beside the paper's own method in R."""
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
]
