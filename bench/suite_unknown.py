"""Unknown probabilities, after 360 throws in the proportions of two dice."""
from jobs import Job

COUNTS = "observed:10,20,30,40,50,60,50,40,30,20,10"
EVEN, PEAKED = "1,2,3,4,5,6,5,4,3,2,1", "0,2,3,4,6,7,5,4,3,2,0"


def job(name: str, question: str, seconds: float) -> Job:
    return Job(f"{name}, observed counts", [*question.split(), "-p", COUNTS, "-f", "json"],
               target_seconds=seconds, target_megabytes=1000)


JOBS = [
    job("exact mean of 36 counters", f"expect {EVEN}", 0.1),
    job("exact payoff of 36 counters", f"payoff --throws common {EVEN} {PEAKED}", 0.1),
    job("best of 100 counters", "best -n 100", 1),
    job("best of 1000 counters, decimals", "best -n 1000 --decimal-only", 20),
    job("solve 11 counters", "solve -n 11 --throws common", 1),
    job("solve 36 counters, decimals", "solve -n 36 --throws common --decimal-only", 20),
]
