"""Reads printed.ini, and holds what is printed against what alice answers."""
import configparser
import itertools
import re
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any, Optional

from formula import evaluate
from program import Program

DATA = Path(__file__).with_name("printed.ini")
OMITTED = "-"
# The special functions in a formula may be decimals.
FORMULA_TOLERANCE = Fraction(1, 10**35)

Claim = configparser.SectionProxy


@dataclass(frozen=True)
class Finding:
    """One printed value, or a formula's value at one point, beside one member of an answer."""
    command: str
    path: str
    printed: str
    member: Any
    agrees: bool


def read_claims() -> list[Claim]:
    parser = configparser.ConfigParser(interpolation=configparser.ExtendedInterpolation())
    parser.read_string(DATA.read_text(encoding="utf-8"))
    return [parser[name] for name in parser.sections()]


def enclosure(member: Any) -> tuple[Fraction, Fraction]:
    if not isinstance(member, dict):
        return Fraction(member), Fraction(member)
    if "exact" in member:
        return Fraction(member["exact"]), Fraction(member["exact"])
    return Fraction(member["lower"]), Fraction(member["upper"])


def lies_between(member: Any, least: Optional[Fraction], most: Optional[Fraction]) -> bool:
    """Strictly, with None for no bound."""
    lower, upper = enclosure(member)
    if (least is not None and upper <= least) or (most is not None and lower >= most):
        return False
    if (least is None or lower > least) and (most is None or upper < most):
        return True
    raise ValueError(f"{member} is too wide to be compared with {least} and {most}")


def matches(member: Any, printed: str) -> bool:
    """A decimal must be the value rounded to the places it shows; anything else is exact."""
    if printed == OMITTED:
        return False
    if printed.startswith(">="):
        return not lies_between(member, None, Fraction(printed[2:]))
    if printed.startswith(">"):
        return lies_between(member, Fraction(printed[1:]), None)
    if printed.startswith("<"):
        return lies_between(member, None, Fraction(printed[1:]))
    if "." in printed:
        half = Fraction(1, 2 * 10**len(printed.partition(".")[2]))
        return lies_between(member, Fraction(printed) - half, Fraction(printed) + half)
    if isinstance(member, dict):
        return enclosure(member) == (Fraction(printed), Fraction(printed))
    return printed == (",".join(map(str, member)) if isinstance(member, list)
                       else str(member).lower())


def compare_values(alice: Program, command: str, fields: str, printed: str) -> list[Finding]:
    """A lone printed value stands for every member."""
    members = [each for pattern in fields.split()
               for each in alice.members(command, pattern).items()]
    values = printed.split()
    if len(values) == 1:
        values *= len(members)
    if not members or len(values) != len(members):
        raise ValueError(f"alice {command} has {len(members)} of {fields}, not {len(values)}")
    return [Finding(command, path, value, member, matches(member, value))
            for (path, member), value in zip(members, values)]


def grid(claim: Claim) -> list[dict[str, str]]:
    """Every choice from the lines of `at`, each of the form `x|y in 1|2 3|4`."""
    axes = []
    for line in claim["at"].strip().splitlines():
        names, choices = line.split(" in ")
        axes.append([list(zip(names.split("|"), each.split("|"))) for each in choices.split()])
    return [dict(itertools.chain(*chosen)) for chosen in itertools.product(*axes)]


def compare_formula(alice: Program, claim: Claim, formula: str, point: dict[str, str]) -> Finding:
    command = re.sub(r"\{(.*?)\}",
                     lambda slot: point.get(slot[1]) or str(evaluate(alice, slot[1], point)),
                     claim["command"])
    (path, member), = alice.members(command, claim["fields"]).items()
    value = evaluate(alice, formula, point)
    error = abs(value - evaluate(alice, member["exact"], point))
    return Finding(command, path, str(value), member, error < FORMULA_TOLERANCE)


def compare(alice: Program, claim: Claim, key: str = "printed") -> list[Finding]:
    """The claim as it is printed, or with key="corrected" as it should be."""
    if "at" in claim:
        return [compare_formula(alice, claim, claim[key], point) for point in grid(claim)]
    return compare_values(alice, claim["command"], claim["fields"], claim[key])


def is_correction(claim: Claim) -> bool:
    return "corrected" in claim


def discrepancies(alice: Program, claim: Claim) -> list[Finding]:
    """What a correction rests on: all its values, or its formula at the first point."""
    return compare(alice, claim)[:1 if "at" in claim else None]


def faults(alice: Program, claim: Claim) -> list[str]:
    """Whatever alice does not confirm, of the agreements and of the disagreements."""
    right = compare(alice, claim, "corrected" if is_correction(claim) else "printed")
    wrong = discrepancies(alice, claim) if is_correction(claim) else []
    return [f"[{claim.name}] alice {each.command}: {each.path} is {each.member}, which "
            f"{'agrees' if each.agrees else 'disagrees'} with {each.printed}"
            for findings, expected in ((right, True), (wrong, False))
            for each in findings if each.agrees != expected]
