"""Means, payoffs and critical points of given allocations."""
import os
import subprocess
import sys
from typing import Optional

from jobs import PEERS, Job, Peer

GP = ["gp", "-q", "-s", "200M", "--default", "parisizemax=8G", "--default", "debugmem=0"]
EMPTY = os.environ["ALICE_EMPTY"]  # `make bench` builds it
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


def formulas(call: str) -> Peer:
    return Peer("PARI/GP, our formulas", [*GP, str(PEERS / "formulas.gp")], f"print({call})",
                same_expression, 10)


def tenfold(allocation: str) -> str:
    return ",".join(str(10 * int(count)) for count in allocation.split(","))


def mean(p: str, a: str) -> list[str]:
    return ["expect", "-p", p, a, "-f", "expr"]


def payoff(p: str, a: str, b: str, throws: str = "separate", form: str = "expr") -> list[str]:
    return ["payoff", "-p", p, "--throws", throws, a, b, "-f", form]


DECIMALS = ["-d", "30", "--decimal-only"]


def separate_race(name: str, p: str, a: str, b: str, seconds: Optional[float],
                  peers: list[Peer]) -> Job:
    return Job(name, payoff(p, a, b), seconds, 500, peers,
               tenfold=payoff(p, tenfold(a), tenfold(b)))


def dice_formulas(a: str, b: str) -> Peer:
    return formulas(f"value_by_products({DICE}, [{a}], [{b}])")


def two_box_formulas(a: str, b: str) -> Peer:
    return formulas(f"value_by_shifts([p,1-p], [{a}], [{b}])")


def in_json(name: str, a: str, b: str, seconds: Optional[float]) -> Job:
    return Job(name, payoff("p", a, b, form="json"), seconds, 500,
               tenfold=payoff("p", tenfold(a), tenfold(b), form="json"))


def critical(a: str, b: str) -> list[str]:
    return ["critical", "-p", "p", "--by", "separate", a, b, "-d", "1000"]


JOBS = [
    Job("start-up: `--version`", ["--version"],
        peers=[Peer("an empty program that loads FLINT", [EMPTY], agrees=None),
               Peer("PARI/GP", GP, agrees=None)]),
    Job("exact mean, 2d6, 36 counters", mean("2d6", BEST_36), target_megabytes=500,
        tenfold=mean("2d6", tenfold(BEST_36)),
        peers=[recursion(f"mean_excess({DICE}/36, [{BEST_36}])", 2000, slow=True),
               formulas(f"mean_excess({DICE}, [{BEST_36}])")]),
    Job("exact mean, 2d6, 1000 counters", mean("2d6", BEST_1000), 2, 500,
        tenfold=mean("2d6", tenfold(BEST_1000)),
        peers=[formulas(f"mean_excess({DICE}, [{BEST_1000}])")]),
    separate_race("exact payoff, separate, 2d6, 11 counters", "2d6", BEST_11, RIVAL_11, None,
                  [recursion(f"separate_value({DICE}/36, [{BEST_11}], [{RIVAL_11}])", 10000, True),
                   dice_formulas(BEST_11, RIVAL_11)]),
    separate_race("exact payoff, separate, 2d6, 36 counters", "2d6", BEST_36, RIVAL_36, 0.3,
                  [dice_formulas(BEST_36, RIVAL_36)]),
    Job("the same with 360 counters", payoff("2d6", tenfold(BEST_36), tenfold(RIVAL_36)),
        peers=[dice_formulas(tenfold(BEST_36), tenfold(RIVAL_36))]),
    separate_race("closed form, separate, 7,3 v 5,5", "p", "7,3", "5,5", None,
                  [Peer("SymPy, the paper's recursion",
                        [sys.executable, str(PEERS / "recursion.py"), "7", "3", "5", "5"],
                        agrees=same_expression)]),
    separate_race("closed form, separate, 28,12 v 20,20", "p", "28,12", "20,20", None,
                  [recursion("separate_value([p,1-p], [28,12], [20,20])", 100),
                   two_box_formulas("28,12", "20,20")]),
    in_json("the same in JSON: four forms, each also factored", "28,12", "20,20", None),
    separate_race("closed form, separate, 70,30 v 50,50", "p", "70,30", "50,50", 2,
                  [two_box_formulas("70,30", "50,50")]),
    in_json("the same in JSON", "70,30", "50,50", 2),
    Job("closed form, separate, 140,60 v 100,100", payoff("p", "140,60", "100,100"),
        peers=[two_box_formulas("140,60", "100,100")]),
    separate_race("closed form, separate, three boxes, 2,1,0 v 1,1,1", "p1,p2,p3", "2,1,0", "1,1,1",
                  None, [recursion("separate_value([p1,p2,1-p1-p2], [2,1,0], [1,1,1])", 20),
                         formulas("value_by_shifts([p1,p2,1-p1-p2], [2,1,0], [1,1,1])")]),
    Job("30 digits of a mean, zipf:50, 300 counters", mean("zipf:50", ZIPF) + DECIMALS, 2, 500,
        tenfold=mean("zipf:50", tenfold(ZIPF)) + DECIMALS),
    *(Job(f"30 digits of a payoff, {throws}, zipf:50, 300 counters",
          payoff("zipf:50", ZIPF, ZIPF_RIVAL, throws) + DECIMALS, 2, 500,
          tenfold=payoff("zipf:50", tenfold(ZIPF), tenfold(ZIPF_RIVAL), throws) + DECIMALS)
      for throws in ("common", "separate")),
    Job("critical points, separate, 14,6 v 10,10, 1000 digits", critical("14,6", "10,10"),
        tenfold=critical("140,60", "100,100")),
]
