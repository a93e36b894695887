"""Closed forms in many symbols.

The recursion gives one fraction, so the peers run only on the small jobs.
"""
import subprocess
import sys
from typing import Optional

from jobs import PEERS, Job, Peer
from suite_engine import GP


def short(name: str, rule: str, hands: list[str], seconds: Optional[float] = None) -> Job:
    boxes = hands[0].count(",") + 1
    names = [f"p{i + 1}" for i in range(boxes)]
    question = ["expect"] if rule == "mean" else ["payoff", "--throws", rule]
    arguments = [*question, "-p", ",".join(names), *hands, "--form", "short"]
    if seconds:
        return Job(name, [*arguments, "-f", "json"], seconds, 500)
    last = f"{names[-1]} = 1 - {' - '.join(names[:-1])}"

    def agrees(ours: str, theirs: str) -> bool:
        test = f"{last}; print(({ours.strip()}) == ({theirs.strip()}))"
        return subprocess.run(GP, input=test, capture_output=True, text=True).stdout.strip() == "1"

    peers = [Peer("SymPy, the paper's recursion",
                  [sys.executable, str(PEERS / "many_symbols.py"), rule, *hands], agrees=agrees)]
    if rule != "common":
        call = "mean_excess" if rule == "mean" else "separate_value"
        lists = ", ".join(f"[{each}]" for each in [",".join(names), *hands])
        peers.append(Peer("PARI/GP, the paper's recursion", [*GP, str(PEERS / "recursion.gp")],
                          f"{last}; print({call}({lists}))", agrees))
    return Job(name, [*arguments, "-f", "expr"], peers=peers)


JOBS = [
    short("mean, 4 symbols, one counter each", "mean", ["1,1,1,1"]),
    short("common throws, 4 symbols, 4 counters each", "common", ["2,1,1,0", "1,1,1,1"]),
    short("separate throws, 3 symbols, 2 counters each", "separate", ["1,1,0", "1,0,1"]),
    short("mean, 6 symbols, one counter each", "mean", [",".join("1" * 6)], 0.05),
    short("mean, 12 symbols, one counter each", "mean", [",".join("1" * 12)], 1),
    short("mean, 8 symbols, 3,2,2,1,1,1,1,1", "mean", ["3,2,2,1,1,1,1,1"], 1),
    short("common throws, 8 symbols, 10 counters each", "common",
          ["3,2,1,1,1,1,1,0", "2,2,1,1,1,1,1,1"], 1),
    short("the same, with no box shared", "common", ["3,3,2,2,0,0,0,0", "0,0,0,0,3,3,2,2"], 1),
    short("separate throws, 5 symbols, 5 counters each", "separate",
          ["2,1,1,1,0", "1,1,1,1,1"], 5),
]
