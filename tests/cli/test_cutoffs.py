"""The cutoffs command."""
import csv
import io
import math
import re
import subprocess
import unittest
from fractions import Fraction

from harness import AliceTest, needs

TWINS = "cutoffs -p p,(1-p)/2,(1-p)/2 -n 7 --by common"


def evaluate(expression, p):
    exact = re.sub(r"(?<![\d^])\d+", r"Fraction(\g<0>)", expression).replace("^", "**")
    return eval(exact, {"Fraction": Fraction, "p": p})


def ends(value):
    return Fraction(value["lower"]), Fraction(value["upper"])


def at_least(r, n, p):
    top, rest = p.numerator, p.denominator - p.numerator
    total = sum(math.comb(n, k) * top**k * rest**(n - k) for k in range(r, n + 1))
    return Fraction(total, p.denominator**n)


class Misses(AliceTest):
    def test_each_interval_has_the_play_that_a_search_finds(self):
        for family, rule in [("p,1/3", "common"), ("p,1/3", "expectation"), ("p,1/3", "separate"),
                             ("p/4,0,(1-p)/4", "separate"), ("p", "separate")]:
            answer = self.json(f"cutoffs --misses -p {family} -n 4 --by {rule}")
            for interval in answer["intervals"]:
                low, high = (Fraction(interval[end]["decimal"]) for end in ("from", "to"))
                self.assertLessEqual(high, Fraction("0.6667") if "/3" in family else 1)
                for p in (low + (high - low) * Fraction(k, 100) for k in (1, 99)):
                    game = f"--misses -p {family.replace('p', f'({p})')} -n 4"
                    best = (self.json(f"best {game}")["optimal"] if rule == "expectation" else
                            [play["allocation"] for play in
                             self.json(f"solve {game} --throws {rule}")["strategy"]])
                    self.assertCountEqual([play["allocation"] for play in interval["strategy"]],
                                          best)

    def test_critical_points_are_those_with_an_empty_box(self):
        for rule in "expectation", "common", "separate":
            missing = self.json(f"critical --misses -p p,1/3 --by {rule} 2,1 1,2")
            whole = self.json(f"critical -p p,1/3,2/3-p --by {rule} 2,1,0 1,2,0")
            for field in "zeros", "extrema":
                self.assertEqual(missing[field], whole[field])
            self.assertEqual(*([(row["from"], row["to"], row["sign"]) for row in each["intervals"]]
                               for each in (missing, whole)))

    def test_a_boundary_needs_the_whole_triangle(self):
        self.assert_refused(2, "sum to 1", "boundary --misses -p x,y,1-x-y-x*y --by common "
                                           "2,1,0 1,1,1")


class Cutoffs(AliceTest):
    def test_five_counters_with_common_throws(self):
        answer = self.json("cutoffs -n 5 --by common -d 14")
        self.assertEqual([each["support"] for each in answer["intervals"]],
                         [[[r, 5 - r]] for r in range(6)])
        self.assertEqual([each["decimal"] for each in answer["cutoffs"][3:]],
                         ["0.68618982954430", "0.87055056329612"])
        self.assertEqual(answer["cutoffs"][2]["exact"], "1/2")
        self.assertEqual(answer["cutoffs"][4]["polynomial"], "2*p^5-1")

    def test_each_polynomial_changes_sign_between_its_bounds(self):
        for value in self.json("cutoffs -n 6 --by separate")["cutoffs"]:
            lower, upper = (evaluate(value["polynomial"], end) for end in ends(value))
            self.assertLess(lower * upper, 0)

    def test_many_counters_against_exact_binomial_sums(self):
        for rule, level in ("common", lambda p: Fraction(1, 2)), ("expectation", lambda p: 1 - p):
            cutoffs = self.json(f"cutoffs -n 300 --by {rule} -d 25 --decimal-only")["cutoffs"]
            self.assertEqual(len(cutoffs), 300)
            for r in 1, 2, 77, 150, 151, 300:
                self.assertNotIn("polynomial", cutoffs[r - 1])
                lower, upper = ends(cutoffs[r - 1])
                self.assertLess(upper - lower, Fraction(1, 10**24))
                self.assertLess(at_least(r, 300, lower), level(lower))
                self.assertGreater(at_least(r, 300, upper), level(upper))

    def test_the_papers_mixed_strategy(self):
        p = Fraction(3, 4)
        interval, = (each for each in self.json(TWINS)["intervals"]
                     if ends(each["from"])[1] < p < ends(each["to"])[0])
        shares = {}
        for play in interval["strategy"]:
            first = play["allocation"][0]
            shares[first] = shares.get(first, 0) + evaluate(play["probability"]["exact"], p)
        self.assertEqual(sum(shares.values()), 1)
        self.assertEqual({first: f"{float(share):.5f}" for first, share in shares.items()},
                         {7: "0.15763", 6: "0.18913", 5: "0.65323"})

    def test_a_range_with_a_gap_and_no_ends(self):
        answer = self.json("cutoffs -p 1:x^2-1 -n 1 --by common")
        self.assertEqual([each["polynomial"] for each in answer["cutoffs"]], ["x^2-2"] * 2)
        first, middle, last = answer["intervals"]
        self.assertEqual((first["from"], last["to"], first["gaps"]), (None, None, []))
        self.assertEqual([(gap["from"]["exact"], gap["to"]["exact"]) for gap in middle["gaps"]],
                         [("-1", "1")])

    def test_csv_has_a_row_for_each_allocation_played(self):
        rows = list(csv.DictReader(io.StringIO(self.text(TWINS + " -f csv"))))
        self.assertEqual([(int(row["interval"]), re.findall(r"\d+", row["allocation"]))
                          for row in rows],
                         [(number, list(map(str, allocation)))
                          for number, each in enumerate(self.json(TWINS)["intervals"], 1)
                          for allocation in each["support"]])

    @needs("pdflatex")
    def test_latex_compiles_within_the_margins(self):
        tables = self.text(TWINS + " -f latex") + self.text(
            "cutoffs -p 1:x_1^2-1 -n 3 --by expectation -f latex")
        (self.folder / "paper.tex").write_text(
            r"\documentclass{article}\usepackage{amsmath}\begin{document}"
            f"\n{tables}\n" r"\end{document}")
        run = subprocess.run(["pdflatex", "-halt-on-error", "paper.tex"], cwd=self.folder,
                             stdin=subprocess.DEVNULL, capture_output=True, text=True)
        self.assertEqual(run.returncode, 0, run.stdout)
        self.assertNotIn("Overfull", run.stdout)

    def test_threads_change_nothing(self):
        for line in TWINS, "cutoffs -n 60 --by expectation":
            self.assertEqual(self.text(line, "-f", "json", "--threads", 1),
                             self.text(line, "-f", "json", "--threads", 3))

    def test_refusals(self):
        self.assert_refused(2, "--by", "cutoffs -n 3")
        self.assert_refused(2, "symbol", "cutoffs -p 0.4 -n 3 --by common")
        self.assert_refused(2, "symbol", "cutoffs -p p1,p2,p3 -n 3 --by common")
        self.assert_refused(3, "--decimal-only", "cutoffs -n 5000 --by common")
        self.assert_refused(3, "--effort", "cutoffs -n 500 --by separate")


class Ranges(AliceTest):
    def test_a_range_clips_the_whole_answer(self):
        for rule in "expectation", "common", "separate":
            whole = self.json(f"cutoffs -n 5 --by {rule}")
            part = self.json(f"cutoffs -n 5 --by {rule} --range 0.25..1/2")
            self.assertEqual([part["range"][end]["exact"] for end in ("from", "to")],
                             ["1/4", "1/2"])
            self.assertEqual([each["decimal"] for each in part["cutoffs"]],
                             [whole["cutoffs"][1]["decimal"]])
            self.assertEqual([each["support"] for each in part["intervals"]], [[[1, 4]], [[2, 3]]])
            self.assertEqual(part["intervals"][-1]["to"]["exact"], "1/2")

    def test_the_ends_of_a_range_belong_to_it(self):
        for stretch, sign in ("0.5..2", 1), ("0..0.5", -1):
            answer = self.json(f"critical -p p --by common 1,0 0,1 --range {stretch}")
            self.assertEqual([zero["exact"] for zero in answer["zeros"]], ["1/2"])
            self.assertEqual([each["sign"] for each in answer["intervals"]], [sign])
            answer = self.json(f"critical -p 1:4*x*(1-x) --by common 1,0 0,1 --range {stretch}")
            self.assertEqual(answer["multiplicities"], [2])
            self.assertEqual([each["kind"] for each in answer["extrema"]], ["minimum"])

    def test_bad_ranges(self):
        for stretch in "0.5", "0...5", "..1", "0.6..0.4", "0.5..1/2", "a..b", "0..1..2":
            self.assert_refused(2, "--range", f"cutoffs -n 3 --by common --range {stretch}")
        self.assert_refused(2, "in that range", "critical -p p --by common 1,0 0,1 --range 1..2")


class PastTheClosedForms(AliceTest):
    SEVEN = "1:2:3:4:5:{}:5:4:3:2:1"

    def optimal(self, family, x, counters, rule):
        game = f"-p {family.format(f'({x})')} -n {counters} --decimal-only"
        if rule == "expectation":
            return self.json(f"best {game}")["optimal"]
        return [play["allocation"]
                for play in self.json(f"solve {game} --throws {rule}")["strategy"]]

    def test_labels_are_those_of_a_search_inside_and_beside_each_cutoff(self):
        for family, counters, rule, stretch in [
                (self.SEVEN, 36, "expectation", "3..4.5"), (self.SEVEN, 11, "common", "8..10"),
                (self.SEVEN, 11, "separate", "3.5..5.5"),
                ("{0},1-{0}", 120, "separate", "0.49..0.51")]:
            answer = self.json(f"cutoffs -p {family.format('x')} -n {counters} --by {rule} "
                               f"--range {stretch} --decimal-only -d 20")
            self.assertGreater(len(answer["cutoffs"]), 1)
            for interval in answer["intervals"]:
                low, high = (Fraction(interval[end]["decimal"]) for end in ("from", "to"))
                self.assertEqual([play["probability"] is None for play in interval["strategy"]],
                                 [len(interval["support"]) > 1] * len(interval["support"]))
                for x in low + Fraction(1, 10**15), (4 * low + 3 * high) / 7, \
                        high - Fraction(1, 10**15):
                    found = self.optimal(family, x, counters, rule)
                    if family == self.SEVEN:
                        found = [max(each, each[::-1]) for each in found]
                    self.assertCountEqual(interval["support"], found)

    def test_a_zero_is_a_change_of_sign(self):
        line = "--throws separate 300,200 299,201 --decimal-only"
        answer = self.json(f"critical -p p {line} -d 25")
        self.assertIsNone(answer["extrema"])
        self.assertEqual([each["sign"] for each in answer["intervals"]], [-1, 1])
        zero, = answer["zeros"]
        for sign in -1, 1:
            p = Fraction(zero["decimal"]) + sign * Fraction(1, 2 * 10**25)
            self.assertGreater(
                sign * Fraction(self.json(f"payoff -p {p} {line}")["value"]["decimal"]), 0)

    def test_a_rational_zero_is_recognised(self):
        zero, = self.json("critical -p 1:x --by common 3000,2999 2999,3000 --decimal-only")["zeros"]
        self.assertEqual(Fraction(zero["lower"]), 1)
        self.assertEqual(Fraction(zero["upper"]), 1)

    def test_players_who_never_finish_draw(self):
        answer = self.json("critical -p p,1-p,0 --by separate 900,0,1 901,0,1 --decimal-only")
        self.assertTrue(answer["identically_zero"])

    def test_check_and_plot_follow(self):
        query = "critical -p p --by mean {a},2000 2999,2001"
        for given, status in ("0.598170089", 0), ("0.59818", 1):
            self.text("check - --value zero --as-printed --query", query,
                      stdin=f"a,zero\n3000,{given}\n", status=status)
        for line in (f"cutoffs -p {self.SEVEN.format('x')} -n 11 --by common --range 8..10",
                     "critical -p p --by common 30000,20000 29999,20001 --range 0.59..0.61"):
            run = self.run_alice(f"plot {line} -o figure.svg")
            self.skip_without_cairo(run.stderr)
            self.assertEqual(run.returncode, 0, run.stderr)

    def test_refusals_name_the_way_out(self):
        dice = f"cutoffs -p {self.SEVEN.format('x')} -n 11 --by separate"
        self.assert_refused(3, "--range", f"{dice} --decimal-only")
        self.assert_refused(3, "--range", f"{dice} --decimal-only --range 0..5")
        self.assert_refused(3, "--decimal-only", f"{dice} --range 3..5")
        self.assert_refused(3, "--effort", "cutoffs -n 5000 --by separate --decimal-only")


if __name__ == "__main__":
    unittest.main()
