"""Formulas in general counts, for five boxes whose probabilities are symbols."""
from jobs import Job

FIVE = "-p p1,p2,p3,p4,p5"


def general(name: str, line: str) -> Job:
    return Job(f"general counts, {name}", [*line.split(), "--form", "short", "--format", "json"],
               target_seconds=0.5, target_megabytes=500)


JOBS = [
    general("mean and variance, n,4,3,2,1", f"expect {FIVE} n,4,3,2,1 --variance"),
    general("mean and variance, a,b,5,5,5", f"expect {FIVE} a,b,5,5,5 --variance"),
    general("common throws, a+n,b,3,2,1 v a,b+m,1,2,3",
            f"payoff {FIVE} --throws common a+n,b,3,2,1 a,b+m,1,2,3"),
    general("separate throws, n,2,1,1,1 v 3,2,1,1,1",
            f"payoff {FIVE} --throws separate n,2,1,1,1 3,2,1,1,1"),
    general("separate throws, n,2,2,2,2 v 2,2,2,2,2",
            f"payoff {FIVE} --throws separate n,2,2,2,2 2,2,2,2,2"),
    general("distribution to an excess of 10, a,b,c,d,e", f"pmf {FIVE} a,b,c,d,e --upto 10"),
]
