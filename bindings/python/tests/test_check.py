import json
import math
import random
import subprocess

import pandas
import pytest

import alice

QUERY = "expect -p {p} {a},0"


@pytest.mark.parametrize("flags, options", [
    ("", {}), ("--rtol 1e-16 --as-doubles", {"rtol": 1e-16, "as_doubles": True}),
    ("--as-printed", {"as_printed": True}), ("--rtol 0 --atol 1e-6", {"rtol": 0, "atol": 1e-6})])
def test_the_verdicts_are_the_programs(flags, options):
    chance = random.Random(1)
    table = pandas.DataFrame({"p": [chance.random() for _ in range(200)] + [2, 0, 0.5, math.nan],
                              "a": [chance.randint(1, 9) for _ in range(204)]})
    table["mean"] = [round(x, chance.randint(3, 18)) for x in table.a / table.p]
    table.loc[202, "mean"] = math.nan
    report = alice.check(table, QUERY, value="mean", field="throws", **options)
    theirs = json.loads(subprocess.run(
        [alice._core.program, "check", "-", "--query", QUERY, "--value", "mean", "--field",
         "throws", "-f", "json", *flags.split()], input=table.to_csv(), text=True,
        capture_output=True).stdout)
    assert [(row.ok, row.correct_digits, row.true and row.true.decimal) for row in report.rows] == [
        (row["ok"], row["correct_digits"], row["true"] and row["true"]["decimal"])
        for row in theirs["rows"]]
    assert (report.wrong, report.errors, report.worst + 2) == (
        theirs["wrong"], 2, theirs["worst"]["line"])
    assert 1 < report.wrong < 200 and list(report.frame().ok) == [row.ok for row in report.rows]


def test_a_function_over_a_grid():
    grid = {"p": [0.1, 0.7], "a": range(3)}
    alice.check(lambda p, a: a / p - a, QUERY, grid=grid).assert_ok()
    report = alice.check(lambda p, a: a * a / a / p, QUERY, grid=grid, field="throws")
    assert not report and (report.checked, report.wrong) == (6, 2)
    with pytest.raises(AssertionError, match="row 3: p=0.7 a=0 value=nan: the true value is 0"):
        report.assert_ok()


def test_lists_as_cells_and_native_options():
    assert alice.check([{"counts": (2, 1, 0), "value": 1634 / 567}], "expect {counts}",
                       p={"{x}": 0.7, "y": 0.2, "z": 0.1})


def test_a_row_that_is_not_judged_is_no_pass():
    report = alice.check({"p": [0.5, 1.5], "a": [1, 1], "value": [1, 1]}, QUERY)
    assert not report and repr(report).startswith("INCOMPLETE: 0 of 1")


@pytest.mark.parametrize("table, query", [
    ({"p": [], "a": [], "value": []}, QUERY), ({"p": [0.5], "value": [1]}, QUERY),
    ({"p": [0.5], "a": [1, 2], "value": [1]}, QUERY), ({"p": [0.5], "a": [1]}, QUERY),
    ({"p": [0.2], "value": [1]}, "expect -p 2{p} 1,1"), ({"value": [1]}, "expect -p 0.5 1,1"),
    ({"p": [0.5], "value": [1]}, "nothing {p}"), ({"p": [0.5], "value": [1]}, "expect 1,1 -p")])
def test_bad_questions(table, query):
    with pytest.raises(alice.InvalidError):
        alice.check(table, query)
