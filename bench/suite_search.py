"""Proved optimal play, beside exhaustive evaluation in floats where that finishes."""
import json
import re
import sys
from dataclasses import replace
from typing import Optional, Sequence

from jobs import PEERS, Job, Peer

DICE = "1:2:3:4:5:6:5:4:3:2:1"
MEGABYTES = 1000


def same_allocations(ours: str, theirs: str) -> bool:
    answer = json.loads(ours)
    used = answer.get("optimal") or [row["allocation"] for row in answer["strategy"]]
    return {",".join(map(str, allocation)) for allocation in used} == set(theirs.split())


def exhaustive(weights: str, counters: int, rule: str) -> list[Peer]:
    command = [sys.executable, str(PEERS / "exhaustive.py"), weights, str(counters), rule]
    return [Peer("NumPy, every allocation", command, agrees=same_allocations,
                 slow=rule == "separate")]


def job(question: str, seconds: Optional[float], peers: Sequence[Peer] = ()) -> Job:
    """Ten times the size is ten times the counters, with a certificate in a file of its own."""
    larger = re.sub(r"-n \d+", r"\g<0>0", question).replace(".json", "-tenfold.json")
    return Job(question, [*question.split(), "-f", "json"], target_seconds=seconds,
               target_megabytes=MEGABYTES, peers=peers, tenfold=[*larger.split(), "-f", "json"])


JOBS = [
    job("best -p 2d6 -n 11", 0.1, exhaustive(DICE, 11, "expectation")),
    job("solve -p 2d6 -n 11 --throws common", 0.1, exhaustive(DICE, 11, "common")),
    job("solve -p 2d6 -n 11 --throws separate", 0.1, exhaustive(DICE, 11, "separate")),
    job("best -p 2d6 -n 1000 --decimal-only", 2),
    job("best -p zipf:50 -n 300 --decimal-only", 5),
    job("best -p 2d6 -n 36 --certificate mean.json", None),
    job("verify mean.json", None),
    job("solve -p 2d6 -n 36 --throws common --certificate proof.json", 2),
    # The search for 360 counters takes too long, so there is no larger proof to verify.
    replace(job("verify proof.json", 30), tenfold=None),
    job("solve -p 2d6 -n 60 --throws common", 10),
    job("solve -p 6:3:1 -n 100 --throws common", 1, exhaustive("6:3:1", 100, "common")),
    job("solve -p 2d6 -n 100 --throws separate", 10),
    *(replace(job(f"{question} --decimal-only", seconds), tenfold=None) for question, seconds in [
        ("solve -p d20 -n 2 --opponent-counters 3 --throws common", 0.5),
        ("solve -p uniform:10 -n 5 --opponent-counters 6 --throws common", 0.5),
        ("solve -p 6:3:1 -n 1000 --throws common", 1),
        ("solve -p 6:3:1 -n 3000 --throws common", 20),
        ("solve -p 2d6 -n 144 --throws common", 5),
        ("solve -p 2d6 -n 200 --throws common", 60),
        ("best -p zipf:50 -n 3000", 5),
        ("best -p 0.4 -n 1000000000", 0.1)]),
]
