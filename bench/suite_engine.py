"""Means, payoffs and critical points of given allocations."""
import subprocess
import sys
from typing import Optional

from jobs import PEERS, Job, Peer

GP = ["gp", "-q", "-s", "200M", "--default", "parisizemax=8G", "--default", "debugmem=0"]
DICE = "[1,2,3,4,5,6,5,4,3,2,1]"
BEST_11, RIVAL_11 = "0,0,1,1,2,3,2,1,1,0,0", "0,0,1,1,2,2,2,2,1,0,0"
BEST_36, RIVAL_36 = "0,1,3,4,6,8,6,4,3,1,0", "1,2,3,4,5,6,5,4,3,2,1"
BEST_1000 = "22,51,82,113,144,176,144,113,82,51,22"
ZIPF_TAIL = ",9,8,7,6,6,5,5,5,4,4,4,4" + ",3" * 7 + ",2" * 17 + ",1" * 8
ZIPF, ZIPF_RIVAL = "77,32,21,16,13,11" + ZIPF_TAIL, "74,34,21,16,13,12" + ZIPF_TAIL


def same_expression(ours: str, theirs: str) -> bool:
    test = f"p3 = 1 - p1 - p2; print(({ours.strip()}) == ({theirs.strip()}))"
    return subprocess.run(GP, input=test, capture_output=True, text=True).stdout.strip() == "1"


def recursion(call: str, target: Optional[float] = None, slow: bool = False) -> Peer:
    return Peer("PARI/GP, the paper's recursion", [*GP, str(PEERS / "recursion.gp")],
                f"print({call})", same_expression, target, slow)


def formulas(call: str, slow: bool = False) -> Peer:
    return Peer("PARI/GP, our formulas", [*GP, str(PEERS / "formulas.gp")], f"print({call})",
                same_expression, 10, slow)


def tenfold(allocation: str) -> str:
    return ",".join(str(10 * int(count)) for count in allocation.split(","))


def mean(p: str, a: str) -> list[str]:
    return ["expect", "-p", p, a, "-f", "expr"]


def payoff(p: str, a: str, b: str, throws: str = "separate", form: str = "expr") -> list[str]:
    return ["payoff", "-p", p, "--throws", throws, a, b, "-f", form]


DECIMALS = ["-d", "30", "--decimal-only"]

JOBS = [
    Job("start-up: `--version`", ["--version"]),
    Job("exact mean, 2d6, 36 counters", mean("2d6", BEST_36), target_megabytes=500,
        tenfold=mean("2d6", tenfold(BEST_36)),
        peers=[recursion(f"mean_excess({DICE}/36, [{BEST_36}])", 2000, slow=True),
               formulas(f"mean_excess({DICE}, [{BEST_36}])")]),
    Job("exact mean, 2d6, 1000 counters", mean("2d6", BEST_1000), 2, 500,
        peers=[formulas(f"mean_excess({DICE}, [{BEST_1000}])")]),
    Job("exact payoff, separate, 2d6, 11 counters", payoff("2d6", BEST_11, RIVAL_11),
        target_megabytes=500, tenfold=payoff("2d6", tenfold(BEST_11), tenfold(RIVAL_11)),
        peers=[recursion(f"separate_value({DICE}/36, [{BEST_11}], [{RIVAL_11}])", 10000, slow=True),
               formulas(f"value_by_products({DICE}, [{BEST_11}], [{RIVAL_11}])")]),
    Job("exact payoff, separate, 2d6, 36 counters", payoff("2d6", BEST_36, RIVAL_36), 0.3, 500,
        tenfold=payoff("2d6", tenfold(BEST_36), tenfold(RIVAL_36)),
        peers=[formulas(f"value_by_products({DICE}, [{BEST_36}], [{RIVAL_36}])")]),
    Job("closed form, separate, 7,3 v 5,5", payoff("p", "7,3", "5,5"),
        tenfold=payoff("p", "70,30", "50,50"),
        peers=[Peer("SymPy, the paper's recursion",
                    [sys.executable, str(PEERS / "recursion.py"), "7", "3", "5", "5"],
                    agrees=same_expression)]),
    Job("closed form, separate, 28,12 v 20,20", payoff("p", "28,12", "20,20"), target_megabytes=500,
        peers=[recursion("separate_value([p,1-p], [28,12], [20,20])", 100),
               formulas("value_by_shifts([p,1-p], [28,12], [20,20])")]),
    Job("the same in JSON: four forms, each also factored",
        payoff("p", "28,12", "20,20", form="json")),
    Job("closed form, separate, 70,30 v 50,50", payoff("p", "70,30", "50,50"), 2, 500,
        peers=[formulas("value_by_shifts([p,1-p], [70,30], [50,50])")]),
    Job("the same in JSON", payoff("p", "70,30", "50,50", form="json"), 2, 500),
    Job("closed form, separate, three boxes, 2,1,0 v 1,1,1", payoff("p1,p2,p3", "2,1,0", "1,1,1"),
        peers=[recursion("separate_value([p1,p2,1-p1-p2], [2,1,0], [1,1,1])", 20),
               formulas("value_by_shifts([p1,p2,1-p1-p2], [2,1,0], [1,1,1])")]),
    Job("30 digits of a mean, zipf:50, 300 counters", mean("zipf:50", ZIPF) + DECIMALS, 2, 500,
        tenfold=mean("zipf:50", tenfold(ZIPF)) + DECIMALS),
    *(Job(f"30 digits of a payoff, {throws}, zipf:50, 300 counters",
          payoff("zipf:50", ZIPF, ZIPF_RIVAL, throws) + DECIMALS, 2, 500,
          tenfold=payoff("zipf:50", tenfold(ZIPF), tenfold(ZIPF_RIVAL), throws) + DECIMALS)
      for throws in ("common", "separate")),
    Job("critical points, separate, 14,6 v 10,10, 1000 digits",
        ["critical", "-p", "p", "--by", "separate", "14,6", "10,10", "-d", "1000"]),
]
