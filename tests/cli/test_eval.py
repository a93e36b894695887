"""`alice eval`. The long decimals agree with PARI/GP or mpmath at a much higher precision."""
import unittest
from fractions import Fraction
from math import comb

from harness import AliceTest

DECIMALS = {
    "hyp2f1 10 -900 10.5 0.99": "1.9185370579660766480e-24",
    "hyp2f1 100 100 300 -0.5": "3.9504259145399753180e-7",
    "hyp2f1 1/3 2/3 1 0.99": "2.1813526420418225343",
    "betaincinv 4 99997 0.999995": "0.00019478415788928876790",
    "hyp2f1 1/2 1/2 1 1-1e-100": "74.176102288553380461",
    "hyp2f1 1/3 2/3 1+1e-40 0.999999": "4.7169910322911688520",
    "hyp2f1 1/3 4/3 1/7 -1e50": "-2.6082732921182044784e-17",
    "hyp2f1 1/2 1/3 -5+1e-30 0.3": "-8.9005611247012997990e26",
    "hyp2f1 -1000.5 1000.25 2/7 0.3": "-4.7350553854648389127",
    "hyp2f1 1/3 1/7 1e30 -1e20": "0.99999999999523809524",
    "hyp2f1 1/7 2/5 7/9 1": "1.3851990171641893797",
    "betainc 1e6 1e6 0.499": "0.0023388494069315231061",
    "betainc 1e11 1e11 0.49999": "1.8720486771317566580e-19",
    "betainc 1e15 1/2 1-1e-8": "2.5744105079916096014e-4342949",
    "betainc 5000 1/2 0.7": "4.5026417290694338387e-777",
    "betainc 3 1e-50 0.999": "5.4097547789821370521e-50",
    "betaincinv 2.5 3.5 1e-1000": "3.8511325649700921963e-401",
    "betaincinv 1e6 1e6 0.3": "0.49981459640390092761",
    "betaincinv 1e-9 5 0.3": "6.5295351927775285541e-522878747",
}

EXACT = {
    "betaincinv 5 5 1/2": "1/2",
    "betainc 1000000 1000000 1/2": "1/2",
    "betainc 1/2 1/2 3/4": "2/3",
    "betainc 1/2 2 1/4": "11/16",
    "betainc 2.5 7.5 0": "0",
    "betaincinv 2.5 7.5 1": "1",
    "betaincinv 1/2 2 11/16": "1/4",
    "betaincinv 1/1000 1 1/2": f"1/{2 ** 1000}",
    "hyp2f1 -2 3 -2 1/2": "4",
    "hyp2f1 -1 1 1 7": "-6",
    "hyp2f1 1/3 1/5 1/7 0": "1",
    "hyp2f1 1/2 1/3 1/3 3/4": "2",
    "hyp2f1 2 1/3 1/3 3": "1/4",
    "hyp2f1 1 1/3 7/3 1": "4/3",
    "hyp2f1 1/2 1 2 3/4": "4/3",
    "hyp2f1 2 1/2 1/4 7/2": "3/10",
}

ZEROS = ["hyp2f1 -1 2 1 1/2", "hyp2f1 -5001 1/3 2/3 2", "hyp2f1 2/3 7/3 -2/3 -1",
         "hyp2f1 4/3 -5/2 1/3 1", "hyp2f1 3/2 -3/2 1/2 1/4", "hyp2f1 7/3 -4/3 -7/3 1/2"]

TIES = {
    "hyp2f1 -1 1 1 0.875 -d 2": "0.12",
    "hyp2f1 -1 1 1 0.865 -d 2": "0.14",
    "hyp2f1 1/2 1 2 -48 -d 1": "0.2",
    "hyp2f1 1/2 1 2 -48+1e-200 -d 1": "0.3",
    "betainc 1/2 2 1/4 -d 3": "0.688",
    "betaincinv 2 2 5/32 -d 1": "0.2",
    "betaincinv 2 2 5/32+1e-300 -d 1": "0.3",
    "betaincinv 1/2 1/2 2/3 -d 1": "0.8",
}


class Eval(AliceTest):
    def value(self, line):
        return self.json("eval " + line)["value"]

    def test_hard_arguments(self):
        for line, expected in DECIMALS.items():
            for mode in ("", "--decimal-only"):
                with self.subTest(line=line, mode=mode):
                    self.assertEqual(self.value(f"{line} -d 20 {mode}")["decimal"], expected)

    def test_exact_values(self):
        for line, expected in EXACT.items():
            with self.subTest(line=line):
                self.assertEqual(self.value(line)["exact"], expected)

    def test_zeros_need_no_exact_mode(self):
        for line in ZEROS:
            with self.subTest(line=line):
                self.assertEqual(self.value(line + " --decimal-only")["decimal"], "0")

    def test_ties_go_to_even(self):
        for line, expected in TIES.items():
            with self.subTest(line=line):
                self.assertEqual(self.value(line + " --decimal-only")["decimal"], expected)

    def test_a_binomial_tail(self):
        x = Fraction(3, 10)
        tail = sum(comb(499, k) * x ** k * (1 - x) ** (499 - k) for k in range(200, 500))
        self.assertEqual(Fraction(self.value("betainc 200 300 0.3")["exact"]), tail)

    def test_an_algebraic_inverse_has_its_polynomial(self):
        value = self.value("betaincinv 2 1 1/2")
        self.assertEqual(value["polynomial"], "2*x^2-1")
        self.assertLess(Fraction(value["lower"]) ** 2, Fraction(1, 2))
        self.assertGreater(Fraction(value["upper"]) ** 2, Fraction(1, 2))

    def test_many_digits_begin_with_fewer(self):
        for line in ("hyp2f1 1/3 2/3 1 0.99", "betainc 1/3 2/7 0.3", "betaincinv 1/3 2/7 0.3"):
            many, few = (self.value(f"{line} -d {d}")["decimal"] for d in (3000, 1500))
            self.assertEqual(many[:1490], few[:1490])
            self.assertGreater(len(many), 3000)

    def test_refusals(self):
        for status, cause, line in [
            (2, "undefined", "hyp2f1 1 1 -2 0.5"),
            (2, "undefined", "hyp2f1 -3 1 -2 0.5"),
            (2, "diverges", "hyp2f1 1 1 2 1"),
            (2, "not real", "hyp2f1 1 1 2 2"),
            (2, "not real", "hyp2f1 1/2 1/3 1/3 5"),
            (2, "a > 0", "betainc 0 1 0.5"),
            (2, "x <= 1", "betainc 1 1 1.5"),
            (2, "y <= 1", "betaincinv 1 1 -0.5"),
            (2, "function is needed", ""),
            (2, "no function", "gamma 1"),
            (2, "takes 4 numbers", "hyp2f1 1 2 3"),
            (2, "X: ", "betainc 1 1 1/0"),
            (3, "work allowed", "hyp2f1 1e400 1e400 1 0.5"),
            (3, "told from 0", "hyp2f1 3/4 -3/4 1/2 3/4"),
        ]:
            with self.subTest(line=line):
                self.assert_refused(status, cause, "eval " + line)


if __name__ == "__main__":
    unittest.main()
