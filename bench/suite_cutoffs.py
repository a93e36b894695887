"""Cutoffs, beside the paper's own method in R."""
import json
from typing import Optional

from jobs import PEERS, Job, Peer

PEER_TOLERANCE = 1e-6


def mostly_agrees(ours: str, theirs: str) -> bool:
    """R skips the two outer cutoffs, and loses some of those next to them."""
    cutoffs = [float(value["decimal"]) for value in json.loads(ours)["cutoffs"][1:-1]]
    roots = theirs.split()
    matches = sum(root != "NA" and abs(float(root) - cutoff) < PEER_TOLERANCE
                  for root, cutoff in zip(roots, cutoffs))
    return len(roots) == len(cutoffs) and matches >= 0.8 * len(cutoffs)


def decimals(counters: int, rule: str) -> list[str]:
    return f"cutoffs -n {counters} --by {rule} -d 30 --decimal-only -f json".split()


def exact(family: str, counters: int, rule: str, seconds: Optional[float] = None) -> Job:
    return Job(f"cutoffs of {family}, {counters} counters, {rule}, exact",
               f"cutoffs -p {family} -n {counters} --by {rule} -f json".split(),
               target_seconds=seconds)


JOBS = [
    *(Job(f"1000 cutoffs, {rule}, 30 digits", decimals(1000, rule), target_seconds=2,
          tenfold=decimals(10000, rule)) for rule in ("expectation", "common")),
    Job("200 cutoffs, expectation, 30 digits", decimals(200, "expectation"),
        peers=[Peer("R, hypergeo and uniroot", ["Rscript", str(PEERS / "cutoffs.R"), "200"],
                    agrees=mostly_agrees, target_speedup=100)]),
    exact("p,1-p", 100, "expectation"),
    exact("p,1-p", 30, "separate", 10),
    exact("p,(1-p)/2,(1-p)/2", 7, "common", 10),
    exact("1:x:x^2", 7, "common"),
    exact("1:x:x^2", 7, "separate"),
]
