"""Special functions, two boxes with very many counters, and saddle points."""
from dataclasses import replace
from decimal import Decimal

from jobs import Job, Peer


def same_number(ours: str, theirs: str) -> bool:
    """PARI/GP does not promise its last digits, so they may differ."""
    mine, other = Decimal(ours.strip()), Decimal(theirs.replace(" ", "").strip())
    return abs(mine - other) <= abs(mine).scaleb(3 - len(mine.as_tuple().digits))


def gp(digits: int, expression: str) -> Peer:
    script = f"default(realprecision, {digits + 10});\nprint({expression})\n"
    return Peer("PARI/GP", ["gp", "-q", "-f", "-s", "500M"], stdin=script, agrees=same_number)


def decimal(line: str, digits: int) -> list[str]:
    return [*line.split(), "--decimal-only", "--digits", str(digits), "--format", "expr"]


# The paper's formula, with each 2F1 summed as a series of positive terms.
MEAN = ("my(part = (a, b, p) -> my(t = 1., s = 1., k = 0);"
        " until(t < s * 1e-45, t *= (a + b + 1 + k) * (2 + k) * p / ((a + 2 + k) * (1 + k));"
        " s += t; k++);"
        " s * exp(lngamma(a + b + 1) - lngamma(a + 2) - lngamma(b)"
        " + (a + 1) * log(p) + b * log(1 - p)));"
        " part(400000, 600000, 2/5) + part(600000, 400000, 3/5)")
INVERSE = ("solve(x = 1e-4, 3e-4, sum(k = 0, 3, binomial(10^5, k) * x^k"
           " * (1 - x)^(10^5 - k)) - 5 / 10^6)")

JOBS = [
    Job("two-box mean, 10^6 counters, 30 digits", decimal("expect -p 0.4 400000,600000", 30),
        target_seconds=1, peers=[gp(30, f"(() -> {MEAN})()")],
        tenfold=decimal("expect -p 0.4 4000000,6000000", 30)),
    Job("2F1(1/3, 2/3; 1; 0.99), 3,000 digits", decimal("eval hyp2f1 1/3 2/3 1 0.99", 3000),
        peers=[gp(3000, "hypergeom([1/3, 2/3], [1], 99/100)")],
        tenfold=decimal("eval hyp2f1 1/3 2/3 1 0.99", 30000)),
    *(Job(f"inverse beta in a far tail, {digits:,} digits",
          decimal("eval betaincinv 4 99997 0.999995", digits),
          peers=[replace(gp(digits, INVERSE), target_speedup=speedup)])
      for digits, speedup in ((1000, 1), (10000, 3))),
    Job("beta function with parameters of 3e16 and 3e18",
        decimal("eval betainc 3.1622776601699636e16 3.130654883566682e18 0.010000000000005001", 15),
        target_seconds=0.1),
    Job("the mean of 1000001,1 to 7 digits, just beside a tie",
        decimal("expect -p 0.4 1000001,1", 7), target_seconds=0.1),
    Job("separate throws, 100000,0 v 1,0, with a win of 7e-47713",
        "payoff -p 0.5 --throws separate 100000,0 1,0 --decimal-only".split(), target_seconds=1,
        tenfold="payoff -p 0.5 --throws separate 1000000,0 1,0 --decimal-only".split()),
    Job("saddle point, 10 counters each, 30 digits", decimal("saddle -p p -q q 7,3 6,4", 30),
        tenfold=decimal("saddle -p p -q q 7,3 6,4", 300)),
    Job("critical points with their polynomials, separate, 3,1 v 2,2",
        ["critical", "-p", "p", "--by", "separate", "3,1", "2,2", "--format", "json"],
        tenfold=["critical", "-p", "p", "--by", "separate", "30,10", "20,20", "--format", "json"]),
]
