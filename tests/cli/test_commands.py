"""expect, pmf, payoff, matrix and critical: their answers in JSON, and what they refuse."""
import unittest
from fractions import Fraction

from harness import AliceTest


def exact(value):
    return Fraction(value["exact"])


class Expect(AliceTest):
    def test_one_counter_waits_a_geometric_time(self):
        row, = self.json("expect -p 1/4 1,0 --variance")["rows"]
        self.assertEqual(row["allocation"], [1, 0])
        self.assertEqual([exact(row[key]) for key in ("excess", "throws", "variance")], [3, 4, 12])
        self.assertEqual(set(row["excess"]), {"exact", "decimal"})

    def test_counters_list_the_sorted_allocations_in_the_users_order(self):
        rows = self.json("expect -p 1:2:7 -n 3")["rows"]
        self.assertEqual([row["allocation"] for row in rows], [[1, 1, 1], [0, 1, 2], [0, 0, 3]])
        self.assertNotIn("variance", rows[0])

    def test_decimal_only_has_bounds_and_nothing_exact(self):
        value = self.json("expect -p 0.7,0.2,0.1 10,0,0 --decimal-only")["rows"][0]["excess"]
        self.assertEqual(set(value), {"decimal", "lower", "upper"})
        self.assertEqual(value["decimal"], "4.28571428571429")
        self.assertTrue(Fraction(value["lower"]) <= Fraction(30, 7) <= Fraction(value["upper"]))

    def test_an_infinite_mean(self):
        self.assertEqual(self.json("expect -p 1,0 1,1")["rows"][0]["throws"],
                         {"exact": "inf", "decimal": "inf"})

    def test_symbols_outlast_decimal_only(self):
        value = self.json("expect -p p 1,0 --decimal-only")["rows"][0]["throws"]
        self.assertEqual(value, {"exact": "1/p", "factored": "1/p", "short": "1/p"})


class Races(AliceTest):
    def test_pmf(self):
        rows = self.json("pmf -p 1/3 1,0 --upto 2")["rows"]
        self.assertEqual([(row["excess"], row["pmf"]["exact"], row["cdf"]["exact"])
                          for row in rows],
                         [(0, "1/3", "1/3"), (1, "2/9", "5/9"), (2, "4/27", "19/27")])

    def test_payoff_with_two_distributions(self):
        answer = self.json("payoff -p 1/2 -q 1/3 --throws separate 1,0 1,0")
        self.assertEqual([answer[key]["exact"] for key in ("value", "win", "draw", "loss")],
                         ["1/4", "1/2", "1/4", "1/4"])

    def test_matrix_holds_the_payoffs(self):
        game = "-p 0.4 -q 0.7 --throws separate"
        answer = self.json(f"matrix {game} -n 2")
        self.assertEqual(answer["strategies"], [[2, 0], [1, 1], [0, 2]])
        self.assertEqual(answer["values"][0][2], self.json(f"payoff {game} 2,0 0,2")["value"])
        self.assertEqual(self.json("matrix -p 0.4 --throws common -n 2 --sorted")["strategies"],
                         [[1, 1], [0, 2]])


class Critical(AliceTest):
    QUINTIC = "critical -p p --by separate 2,0 1,1"

    def test_the_papers_quintic(self):
        answer = self.json(self.QUINTIC, "-d", 21)
        zero, = answer["zeros"]
        self.assertEqual(zero["decimal"], "0.643387040153420820598")
        self.assertEqual(zero["polynomial"], "p^5-4*p^3+3*p^2-2*p+1")
        self.assertEqual([each["kind"] for each in answer["extrema"]], ["minimum"])
        self.assertEqual([each["ahead"] for each in answer["intervals"]], [[1, 1], [2, 0]])
        self.assertFalse(answer["identically_zero"])

    def test_text_says_who_is_ahead(self):
        self.assertIn("<1,1> is ahead for 0 < p < 0.6434\n<2,0> is ahead for 0.6434 < p < 1\n",
                      self.text(self.QUINTIC, "-d", 4))

    def test_a_rational_zero_has_a_polynomial_too(self):
        zero, = self.json("critical -p p --by common 1,0 0,1")["zeros"]
        self.assertEqual((zero["exact"], zero["polynomial"]), ("1/2", "2*p-1"))

    def test_decimal_only_drops_polynomials(self):
        for form in ("text", "json", "csv", "latex"):
            self.assertNotIn("polynomial", self.text(self.QUINTIC, "--decimal-only", "-f", form))

    def test_an_advantage_that_is_identically_zero(self):
        line = "critical -p p/2,p/2,1-p --by separate 1,0,0 0,1,0"
        answer = self.json(line)
        self.assertEqual((answer["identically_zero"], answer["zeros"]), (True, []))
        for form in ("text", "csv"):
            self.assertIn("identically zero", " ".join(self.text(line, "-f", form).split()))


class Refusals(AliceTest):
    def test_bad_input(self):
        for cause, line in [
            ("-p P is missing", "expect 1,1"),
            ("give an allocation", "expect -p 0.4"),
            ("not both", "expect -p 0.4 -n 2 1,1"),
            ("99/100", "expect -p 0.33,0.33,0.33 1,1,1"),
            ("-1,2", "expect -p 0.4 -1,2"),
            ("'2.5' is not a whole number", "expect -p 0.4 -n 2.5"),
            ("--upto R is missing", "pmf -p 0.4 1,1"),
            ("one allocation", "pmf -p 0.4 --upto 1 1,1 2,0"),
            ("--throws T is missing", "payoff -p 0.4 1,1 2,0"),
            ("'expectation' is not common or", "payoff -p 0.4 --throws expectation 1,1 2,0"),
            ("-q goes only with", "payoff -p 0.4 -q 0.5 --throws common 1,1 2,0"),
            ("two allocations", "payoff -p 0.4 --throws common 1,1"),
            ("numbers only", "matrix -p p --throws common -n 2 -f lrs"),
            ("--sorted goes with -n", "matrix -p 0.4 --throws common --sorted 1,1"),
            ("symbol", "critical -p 0.4 --by common 1,1 2,0"),
        ]:
            with self.subTest(line):
                self.assert_refused(2, cause, line)

    def test_limits(self):
        for way_out, line in [
            ("solve", "matrix -p 2d6 -n 1000 --throws common"),
            ("at most 100000", "expect -p 0.4 1,1 -d 100001"),
            ("at most 100000", "pmf -p 0.4 1,1 --upto 1e30"),
            ("--decimal-only", "expect -p zipf:50 " + ",".join(["6"] * 50)),
            ("--effort", "payoff -p p --throws separate 70,30 50,50 --effort 1e-9"),
        ]:
            with self.subTest(line):
                self.assert_refused(3, way_out, line)


if __name__ == "__main__":
    unittest.main()
