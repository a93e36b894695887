"""Prints the answer to a job of suite_bindings.py, and the seconds that it took."""
import sys
import time
import timeit

import alice

CALLS = 1000


def question() -> object:
    return alice.expect((9, 1, 0), p=[0.7, 0.2, 0.1]).rows[0].throws.fraction()


if sys.argv[1] == "question":
    print(question(), min(timeit.repeat(question, number=CALLS)) / CALLS, sep="\n")
else:
    import pandas
    table = pandas.read_csv("means.csv", float_precision="round_trip")
    began = time.perf_counter()
    report = alice.check(table, "expect -p {p} {a},{b}", value="mean", field="throws")
    seconds = time.perf_counter() - began
    print(repr(report).splitlines()[0], seconds, sep="\n")
