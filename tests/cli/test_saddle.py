"""`alice saddle`."""
import unittest
from fractions import Fraction

from harness import AliceTest


class Saddle(AliceTest):
    def exact_points(self, line):
        return [tuple(point[key]["exact"] for key in ("p", "q", "value"))
                for point in self.json("saddle " + line)["saddles"]]

    def test_the_papers_example(self):
        self.assertEqual(self.exact_points("-p p -q q 2,0 1,1"), [("1", "1/2", "1/2")])
        self.assertEqual(self.exact_points("-p y -q x 1,1 0,2"), [("1/2", "0", "-1/2")])

    def test_equally_likely_boxes_are_best_for_an_even_allocation(self):
        line = "-p p,(1-p)/2,(1-p)/2 -q q,(1-q)/2,(1-q)/2 1,1,1 1,1,1"
        self.assertEqual(self.exact_points(line), [("1/3", "1/3", "0")])

    def test_a_family_that_folds_back_has_several(self):
        points = self.exact_points("-p 1-2*p*(1-p) -q q 2,0 1,1")
        self.assertEqual(points, [("0", "1/2", "1/2"), ("1", "1/2", "1/2")])

    def test_a_sure_win_leaves_the_loser_indifferent(self):
        line = "-p p -q q 1,0 1,1"
        self.assertEqual(self.exact_points(line), [("1", "0", "1"), ("1", "1", "1")])
        self.assertEqual(self.json("saddle " + line)["indifferent"], {"p": False, "q": True})
        self.assertIn("0 <= q <= 1", self.text("saddle " + line))
        self.assertEqual(len(self.exact_points("-p p -q q 0,0 1,1")), 4)

    def test_a_fair_game_has_value_zero(self):
        (same,) = self.json("saddle -p p -q q 2,1 2,1")["saddles"]
        (mirror,) = self.json("saddle -p p -q q 2,1 1,2")["saddles"]
        self.assertEqual((same["value"]["exact"], mirror["value"]["exact"]), ("0", "0"))
        self.assertEqual(same["p"]["polynomial"], same["q"]["polynomial"].replace("q", "p"))
        self.assertEqual(Fraction(same["q"]["decimal"]) + Fraction(mirror["q"]["decimal"]), 1)

    def test_a_game_is_still_fair_in_other_symbols(self):
        (plain,) = self.json("saddle -p p -q q 2,1 2,1")["saddles"]
        p = float(plain["p"]["decimal"])
        for family, q in [("1:q", 1 / p - 1), ("q^2,1-q^2", p ** 0.5),
                          ("(1+q)/2,(1-q)/2", 2 * p - 1)]:
            (point,) = self.json(f"saddle -p p -q {family} 2,1 2,1")["saddles"]
            self.assertEqual((point["value"]["exact"], point["p"]), ("0", plain["p"]))
            self.assertAlmostEqual(float(point["q"]["decimal"]), q, 13)
            self.assertIn("polynomial", point["q"])

    def test_a_miss_is_an_empty_box(self):
        for p, q, a, b in [("p", "q", "2", "2"), ("p", "q/2", "1", "2"),
                           ("p/2,(1-p)/2", "q/3,1-q", "2,1", "1,1"),
                           ("1/(2+p)", "q/2,(1-q)/2", "2", "1,1")]:
            with self.subTest(p=p, q=q):
                rest = [f"{x},1-({x.replace(',', '+')})" for x in (p, q)]
                self.assertEqual(self.json(f"saddle --misses -p {p} -q {q} {a} {b}")["saddles"],
                                 self.json("saddle -p {} -q {} {},0 {},0".format(*rest, a, b))
                                 ["saddles"])
        self.assert_refused(2, "that of a miss", "saddle --misses -p p,1/2 -q q,1-q 1,1 1,1")

    def test_polynomials_change_sign_across_their_intervals(self):
        (point,) = self.json("saddle -p p -q q 2,1 3,1")["saddles"]
        (quick,) = self.json("saddle -p p -q q 2,1 3,1 --decimal-only")["saddles"]
        for key in "pq":
            self.assertEqual(point[key]["decimal"], quick[key]["decimal"])
            polynomial = point[key]["polynomial"].replace("^", "**")
            low, high = (eval(polynomial, {key: Fraction(point[key][end])})
                         for end in ("lower", "upper"))
            self.assertLess(low * high, 0)

    def test_refusals(self):
        for cause, line in [
            ("different symbols", "-p p -q p 2,0 1,1"),
            ("exactly one symbol", "-p 0.4 -q q 2,0 1,1"),
            ("exactly one symbol", "-p p1,p2,p3 -q q,q,1-2*q 1,1,1 1,1,1"),
            ("0 < p < 1", "-p 2*p -q q 2,0 1,1"),
            ("never finishes", "-p p,1-p,0 -q q,1-q,0 1,1,1 1,1,0"),
            ("-q", "-p p 2,0 1,1"),
        ]:
            with self.subTest(line=line):
                self.assert_refused(2, cause, "saddle " + line)


if __name__ == "__main__":
    unittest.main()
